// What a name or a comment suggests. Wherever running the solution can tell, these only say what to try first.
import type { Declared } from "./declarations.js";

/** `listPushBack` and `list_push_back` both give "list push back". */
function wordsOf(name: string): string {
  return name
    .replace(/([a-z\d])([A-Z])/g, "$1 $2")
    .replace(/[_\d]+/g, " ")
    .toLowerCase()
    .trim();
}

function named(words: string): (name: string) => boolean {
  const pattern = new RegExp(`\\b(${words})\\b`);
  return (name) => pattern.test(wordsOf(name));
}

/** How well a name fits: 0 for the first of the patterns, and their number if it fits none. */
function ranked(...patterns: string[]): (name: string) => number {
  const tests = patterns.map(named);
  return (name) => [...tests, () => true].findIndex((test) => test(name));
}

export const creates = named("\\w*init\\w*|create\\w*|new\\w*|make\\w*|construct\\w*|ctor|setup|alloc\\w*|open");
const DESTROYS = [
  "\\w*destroy\\w*|destruct\\w*|dtor|dispose\\w*|deinit|fini",
  "\\w*free\\w*|dealloc\\w*|release|unload",
  "delete\\w*|del|clean ?up|close|kill|drop",
  "clear\\w*|make ?empty",
];
export const destroys = named(DESTROYS.join("|"));
export const destroyerRank = ranked(...DESTROYS);
export const builderRank = ranked(
  "push ?back|append|enqueue|(add|insert) ?(at )?(last|back|end|tail)",
  "push|put|add|insert|offer",
  "set|prepend|unshift",
);
export const changes = named("pop|push|dequeue|shift|remove|delete|erase|clear|free|destroy|reverse|sort|insert|add");
export const removes = named("remove\\w*|delete\\w*|erase|extract|pop");
export const rebuildsTree = named("remove\\w*|delete\\w*|erase|extract|pop|\\w*balance\\w*|build|from|merge|join");
export const prints = named("\\w*print\\w*|display|show|dump|traverse|traversal|write|\\w*order");
export const answersYesOrNo = named("is\\w*|has\\w*|empty|full|contains|member|exists|equals?|search|find|lookup");
export const compares = named("\\w*cmp|compare");

/** Results that tell how a structure is laid out, and not what it holds. */
export const showsLayout = named(
  "\\w*capacity|cap|\\w*buckets?|load|reserved|allocated|collisions?|slots?|probes?|chains?",
);
export const showsRoom = named("(is)?full|capacity|cap");
export const isHashFunction = (name: string): boolean =>
  /(^| )hash( ?(code|func\w*|value|key|string|of|index))?$/.test(wordsOf(name));
export const showsTreeShape = named("height|depth|\\w*order|leaves|leaf|levels?|root|bfs|dfs|breadth|width|diameter");

export const isIndex = named("i|j|n|k|idx|index|ind|pos|position|at|from|to|start|end|begin|offset|rank|place|loc\\w*");
export const isCount = named("\\w*capacity|cap|size|count|length|len|max\\w*|\\w*buckets?|slots|num|initial\\w*|limit");
export const takesIndex = named("at|nth|kth|index|pos|position");
export const takesCount = named("reserve|resize|rehash|grow");
export const isPriority = named("prio\\w*|pri");
export const isOutput = named("out\\w*|buf\\w*|dest\\w*|dst|result");

/** A field that a structure works out for itself, so that a driver cannot fill it in. */
export const isBookkeeping = named("height|balance\\w*|bf|colou?r|red|size|depth|level|rank|hash");
export const linksBack = named("prev\\w*|back|before|pred\\w*|parent|up");

const SORTED = /\b(sorted|ascending|increasing|non-?decreasing|in order|ordered)\b/i;

/** A function that counts on sorted input gives no sign of it when it is run on other input. */
export function wantsSortedInput({ name }: Declared, comment: string): boolean {
  const words = wordsOf(name);
  if (/\b(\w*sort|is\w*|check|print\w*|to|reverse)\b/.test(words)) return false;
  return /sorted|ordered|in ?order|merge/.test(words) || SORTED.test(comment.replace(/\bin order\b/gi, ""));
}

/** The comment makes it the caller's fault to call this on an empty structure, or out of range. */
export function statesPrecondition(comment: string): boolean {
  return /\b(pre(condition)?s?:|precondition|requires?\b|assumes?\b|must (not )?(be|hold|have)|undefined|unspecified|non-?empty)/i.test(
    comment,
  );
}

export function leavesOrderOpen(comment: string): boolean {
  return /\b((any|some|no particular|unspecified|arbitrary) order|unordered|order (is unspecified|does not matter))\b/i.test(
    comment,
  );
}

export function rulesOutNegatives(told: string): boolean {
  return /\b(non-?negative|positive|never negative|not (be )?negative)\b/i.test(told);
}

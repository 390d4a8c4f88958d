// Finds the functions and the structs or classes in a file.
import { type Block, blockAt } from "./statements.js";
import { isName, type Span, type Tokens } from "./tokens.js";

export interface SourceFunction {
  tokens: Tokens;
  name: string;
  /** The class that it is a method of. */
  owner?: string;
  /** What stands before its name, and between its parameters and its body. One of the two holds its result's type. */
  before: Span;
  after: Span;
  parameters: Span[];
  body: Block;
}

export interface SourceStruct {
  tokens: Tokens;
  name: string;
  isClass: boolean;
  members: Span;
}

const NOT_A_NAME = /^(if|while|for|switch|catch|return|sizeof|__attribute__|alignas|decltype)$/;
const AFTER_PARAMETERS = /^(\{|:|=>|->|const|noexcept|override|final)$/;

export function structsIn(tokens: Tokens): SourceStruct[] {
  return tokens.all.flatMap(({ text }, index): SourceStruct[] => {
    if (text !== "struct" && text !== "class") return [];
    const open = tokens.find({ from: index, to: index + 16 }, "{", ";", "(", ")", "=", "*", "class", "struct")[1];
    if (open === undefined || tokens.at(open) !== "{") return [];
    const name = tokens.at(open === index + 1 ? tokens.after(open) : index + 1);
    return [{ tokens, name, isClass: text === "class", members: tokens.inside(open) }];
  });
}

/** Those within another function count as part of it. */
export function functionsIn(tokens: Tokens): SourceFunction[] {
  const structs = structsIn(tokens);
  const functions: SourceFunction[] = [];
  for (let open = 0; open < tokens.all.length; open++) {
    const brace = tokens.at(open) === "(" ? bodyAfter(tokens, tokens.after(open)) : undefined;
    const nameAt = brace === undefined ? undefined : nameBefore(tokens, open);
    if (brace === undefined || nameAt === undefined) continue;
    let start = nameAt;
    while (start > 0 && !/^[;{}:]$/.test(tokens.at(start - 1))) start--;
    const qualified = /(\w+)(<[^>]*>)? ?:: ?~?$/.exec(tokens.text({ from: start, to: nameAt }))?.[1];
    const body = blockAt(tokens, brace, tokens.after(brace));
    functions.push({
      tokens,
      name: (tokens.at(nameAt - 1) === "~" ? "~" : "") + tokens.at(nameAt),
      owner: qualified ?? structs.findLast(({ members }) => members.from <= open && open < members.to)?.name,
      before: { from: start, to: nameAt },
      after: { from: tokens.after(open), to: brace },
      parameters: splitList(tokens, tokens.inside(open)),
      body,
    });
    open = body.to - 1;
  }
  return functions;
}

/** Splits at commas, but not at those of `Map<A, B>`. */
export function splitList(tokens: Tokens, span: Span): Span[] {
  const parts: Span[] = [];
  for (const part of tokens.split(span, ",")) {
    const last = parts.at(-1);
    const isOpen = last && tokens.find(last, "<").length > tokens.find(last, ">").length;
    if (isOpen) last.to = part.to;
    else if (part.from < part.to) parts.push(part);
  }
  return parts;
}

function nameBefore(tokens: Tokens, open: number): number | undefined {
  const operator = [2, 3].map((back) => open - back).find((index) => tokens.at(index) === "operator");
  let index = operator ?? open - 1;
  if (tokens.at(index) === ">") index = tokens.words({ from: 0, to: index }).lastIndexOf("<") - 1;
  if (tokens.language === "ts" && tokens.at(index) === "=") index--;
  return isName(tokens.at(index)) && !NOT_A_NAME.test(tokens.at(index)) ? index : undefined;
}

/** The brace that opens the body, past a result's type or a constructor's initialisers. */
function bodyAfter(tokens: Tokens, from: number): number | undefined {
  if (!AFTER_PARAMETERS.test(tokens.at(from))) return undefined;
  let hasInitialisers = false;
  for (let index = from; !/^([;}=)]|)$/.test(tokens.at(index)); index = tokens.after(index)) {
    const [before, word] = [tokens.at(index - 1), tokens.at(index)];
    hasInitialisers ||= word === ":" && tokens.language !== "ts";
    if (before === "=>" && word !== "{") return undefined;
    if (word === "{" && !(hasInitialisers ? isName(before) : /^[:|<]$/.test(before))) return index;
  }
  return undefined;
}

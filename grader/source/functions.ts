// Finds the functions and the structs, classes, unions and enums in a file.
import { isName, type Span, type Tokens } from "./tokens.js";

export interface SourceFunction {
  tokens: Tokens;
  name: string;
  /** The class that it is a method of. */
  owner?: string;
  /** What stands before its name, and between its parameters and its body. One of the two holds its result's type. */
  before: Span;
  after: Span;
  /** Its name as it is written, such as `Deck::operator=`. */
  written: Span;
  parameters: Span[];
  /** Its body with the braces. Empty for a prototype. */
  braces: Span;
}

export interface SourceStruct {
  tokens: Tokens;
  name: string;
  /** Where its keyword stands. */
  at: number;
  isClass: boolean;
  members: Span;
}

const NOT_A_NAME = /^(if|while|for|switch|catch|return|sizeof|__attribute__|alignas|decltype|noexcept|throw|function)$/;
const AFTER_PARAMETERS = /^(\{|:|=>|->|&&?|const|noexcept|throw|try|override|final|requires|__attribute__)$/;

export function structsIn(tokens: Tokens): SourceStruct[] {
  return tokens.all.flatMap(({ text }, index): SourceStruct[] => {
    if (!/^(struct|class|union|enum)$/.test(text)) return [];
    const open = tokens.find({ from: index + 1, to: index + 16 }, "{", ";", "(", ")", "=", "*", "class", "struct")[0];
    if (open === undefined || tokens.at(open) !== "{") return [];
    const name = tokens.at(open === index + 1 ? tokens.after(open) : index + 1);
    return [{ tokens, name, at: index, isClass: text === "class", members: tokens.inside(open) }];
  });
}

/** Definitions and prototypes. Those within a function count as part of it. */
export function functionsIn(tokens: Tokens): SourceFunction[] {
  const structs = structsIn(tokens);
  const functions: SourceFunction[] = [];
  for (let open = 0; open < tokens.all.length; open++) {
    const nameAt = tokens.at(open) === "(" ? nameBefore(tokens, open) : undefined;
    const end = nameAt === undefined ? undefined : endOfHead(tokens, tokens.after(open));
    if (nameAt === undefined || end === undefined) continue;
    let start = nameAt;
    while (start > 0 && !/^[;{}:()]$/.test(tokens.at(start - 1))) start--;
    const before = { from: start, to: nameAt };
    const hasBody = tokens.at(end) === "{";
    // This is a call, which gives a variable its value.
    if (!hasBody && tokens.find(before, "=").length > 0) continue;
    const isDestructor = tokens.at(nameAt - 1) === "~";
    const qualifiers: number[] = [];
    for (let at = nameAt - Number(isDestructor); tokens.at(at - 1) === "::"; qualifiers.push(at))
      at = beforeArguments(tokens, at - 2);
    const around = structs.findLast(({ members }) => members.from <= open && open < members.to);
    const braces = { from: end, to: hasBody ? tokens.after(end) : end };
    functions.push({
      tokens,
      name: (isDestructor ? "~" : "") + tokens.at(nameAt),
      owner: tokens.at(qualifiers[0] ?? -1) || around?.name,
      before,
      after: { from: tokens.after(open), to: end },
      written: {
        from: qualifiers.at(-1) ?? nameAt - Number(isDestructor),
        to: tokens.at(nameAt) === "operator" ? open : nameAt + 1,
      },
      parameters: splitList(tokens, tokens.inside(open)),
      braces,
    });
    open = braces.to - 1;
  }
  return functions;
}

export function isDefinition({ braces }: SourceFunction): boolean {
  return braces.from < braces.to;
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
  const operator = [2, 3, 4].map((back) => open - back).find((index) => tokens.at(index) === "operator");
  if (operator !== undefined && tokens.language !== "ts") return operator;
  let index = beforeArguments(tokens, open - 1);
  if (tokens.language === "ts" && tokens.at(index) === "function") index--;
  if (tokens.language === "ts" && tokens.at(index) === "=") index--;
  return isName(tokens.at(index)) && !NOT_A_NAME.test(tokens.at(index)) ? index : undefined;
}

/** From the last token of `Stack<T>`, its first. */
function beforeArguments(tokens: Tokens, last: number): number {
  let index = last;
  for (let depth = 0; (depth > 0 || tokens.at(index) === ">") && !/^[;{}]?$/.test(tokens.at(index)); index--)
    depth += Number(tokens.at(index) === ">") - Number(tokens.at(index) === "<");
  return index;
}

/** The brace that opens the body, past a result's type or a constructor's initialisers, or else a prototype's end. */
function endOfHead(tokens: Tokens, from: number): number | undefined {
  const isC = tokens.language !== "ts";
  if (isC && isName(tokens.at(from)) && !AFTER_PARAMETERS.test(tokens.at(from))) {
    // Old C declares its parameters between their names and the body.
    const [brace = 0] = tokens.find({ from, to: from + 60 }, "{", "(");
    return tokens.at(brace) === "{" && tokens.at(brace - 1) === ";" ? brace : undefined;
  }
  if (!AFTER_PARAMETERS.test(tokens.at(from)) && !/^[;=]$/.test(tokens.at(from))) return undefined;
  let hasInitialisers = false;
  for (let index = from; !/^[})]?$/.test(tokens.at(index)); index = tokens.after(index)) {
    const [before, word] = [tokens.at(index - 1), tokens.at(index)];
    if (word === ";" || word === "=") return isC ? index : undefined;
    hasInitialisers ||= word === ":" && isC;
    if (before === "=>" && word !== "{") return undefined;
    if (word === "{" && !(hasInitialisers ? isName(before) || before === ">" : /^[:|<]$/.test(before))) return index;
  }
  return undefined;
}

// Where the functions and loops of a source file lie. It goes by brackets alone, so it also reads code that does not compile.

import type { SourceFile } from "../program.js";
import { codeOnly } from "./code-only.js";

export interface Span {
  file: string;
  firstLine: number;
  lastLine: number;
}

export interface FunctionOutline extends Span {
  /** As it is written: `remove`, `Deck::draw`, `~Deck`. */
  name: string;
  /** What follows the parameters, such as a constructor's initialisers. */
  trailer: string;
  /** Between the braces, with comments and literals blanked. */
  body: string;
  /** From its name to its closing brace, as it is written. */
  text: string;
}

export interface LoopOutline extends Span {
  /** The whole loop, with comments and literals blanked. */
  code: string;
  condition: string;
}

const NAME = /((?:\w+(?:<[^<>()]*>)?::)*(?:operator\s*(?:\(\)|[^\w\s(]+)|[~#]?\w+))\s*(?:<[^()]*>|=)?\s*\(/;
const LONGEST_HEAD = 500;
const outlines = new WeakMap<SourceFile, FunctionOutline[]>();

/** Functions and methods, but not those within another function. */
export function functionsOf(source: SourceFile): FunctionOutline[] {
  if (!outlines.has(source)) outlines.set(source, findFunctions(source));
  return outlines.get(source) ?? [];
}

export function functionAround(
  sources: SourceFile[],
  place: { file: string | null; line: number | null } | undefined,
): FunctionOutline | undefined {
  const source = sources.find(({ name }) => name === place?.file);
  return source && functionsOf(source).find((each) => holds(each, place?.line ?? 0));
}

/** Innermost first. */
export function loopsAround(source: SourceFile, line: number): LoopOutline[] {
  const [code, spanOf] = [codeOnly(source), spansIn(source)];
  const loops = Array.from(code.matchAll(/\b(?:(?:while|for)\s*(?=\()|do\b)/g), ({ 0: keyword, index }) => {
    const from = index + keyword.length;
    const middle = keyword === "do" ? endOfStatement(code, from) : closing(code, from) + 1;
    const end = endOfStatement(code, middle);
    const condition = keyword === "do" ? code.slice(middle, end) : code.slice(from, middle);
    return { index, end, condition };
  });
  // The `while` that ends a `do` is no loop of its own.
  return loops
    .filter(
      (loop, at) => !loops.slice(0, at).some(({ index, end }) => end === loop.end && code.startsWith("do", index)),
    )
    .map(({ index, end, condition }) => ({ ...spanOf(index, end), code: code.slice(index, end), condition }))
    .filter((loop) => holds(loop, line))
    .reverse();
}

export function holds({ firstLine, lastLine }: Span, line: number): boolean {
  return firstLine <= line && line <= lastLine;
}

function findFunctions(source: SourceFile): FunctionOutline[] {
  const directives = /^[ \t]*#[ \t]*(?:include|define|if|ifn?def|else|endif|pragma)\b.*/gm;
  const code = codeOnly(source).replace(directives, (line) => " ".repeat(line.length));
  const spanOf = spansIn(source);
  const found: FunctionOutline[] = [];
  let headStart = 0;
  for (let at = 0; at < code.length; at++) {
    if (code[at] === "(") at = closing(code, at);
    if (!";{}".includes(code[at] ?? " ")) continue;
    const from = Math.max(headStart, at - LONGEST_HEAD);
    const head = code[at] === "{" ? NAME.exec(code.slice(from, at)) : null;
    if (head) {
      const [start, end] = [from + head.index, closing(code, at)];
      found.push({
        ...spanOf(start, end),
        name: head[1] ?? "",
        trailer: code.slice(closing(code, start + head[0].length - 1) + 1, at).trim(),
        body: code.slice(at + 1, end),
        text: source.text.slice(start, end + 1),
      });
      at = end;
    }
    headStart = at + 1;
  }
  return found;
}

/** Returns a function that gives the lines between two offsets. */
function spansIn({ name, text }: SourceFile): (start: number, end: number) => Span {
  const lines = new Uint32Array(text.length + 2);
  for (let at = 0, line = 1; at < lines.length; at++) lines[at] = text[at] === "\n" ? line++ : line;
  return (start, end) => ({ file: name, firstLine: lines[start] ?? 1, lastLine: lines[end] ?? 1 });
}

/** Where the bracket at `open` closes, or else the end of the code. */
function closing(code: string, open: number): number {
  const [left, right] = code[open] === "(" ? "()" : "{}";
  let depth = 0;
  for (let at = open; at < code.length; at++) {
    if (code[at] === left) depth++;
    else if (code[at] === right && --depth === 0) return at;
  }
  return code.length;
}

function endOfStatement(code: string, from: number): number {
  for (let at = from; at < code.length; at++) {
    if (code[at] === "(") at = closing(code, at);
    else if (code[at] === "{") return closing(code, at) + 1;
    else if (code[at] === ";") return at + 1;
  }
  return code.length;
}

// Chooses the lines of a file that are shown with a mistake.

import type { SourceFile } from "../../program.js";
import { syntaxOf } from "../../source/files.js";
import { codeOnly } from "../../source/lexer.js";
import { functionAround } from "../../source/outline.js";

const CONTEXT_LINES = 2;
/** A place on a function's first line stands for the whole function. */
const LINES_OF_A_BODY = 12;

/** Each of these lines with the code next to it: nothing from outside its function, and no comment at either end. */
export function linesAround(lines: number[], source: SourceFile): Set<number> {
  if (lines.length === 0) return new Set();
  const code = (syntaxOf(source.name) ? codeOnly(source) : source.text).split("\n");
  const isCode = (number: number): boolean => /\S/.test(code[number - 1] ?? "");
  const ranges = lines.map((line) => {
    const { firstLine = 1, lastLine = code.length } = functionAround([source], { file: source.name, line }) ?? {};
    let from = Math.max(firstLine, line - CONTEXT_LINES);
    let to = Math.min(lastLine, line + (line === firstLine ? LINES_OF_A_BODY : CONTEXT_LINES));
    while (from < line && !isCode(from)) from++;
    while (to > line && !isCode(to)) to--;
    return Array.from({ length: to - from + 1 }, (_, offset) => from + offset);
  });
  return new Set(ranges.flat());
}

// Whether a run that was stopped would ever have ended. A report says "never returns" only on these grounds.
import type { Frame } from "../../heap/core/findings.js";
import { siteOf } from "../../heap/core/findings.js";
import { codeOnly } from "../source/lexer.js";
import { type LoopOutline, loopsAround } from "../source/outline.js";
import type { StudentCode } from "./student-code.js";

const MAX_FRAMES = 20;
/** `<` or `>`, but not an arrow or a shift. */
const ORDERING = /(?<![-=<>])[<>](?![<>])/;
const LARGE_NUMBER = /\d[\d_']{3}|\de\d|0x|<< *\d|_MAX|MAX_|\*\* *\d|\bpow\(/;

/** A loop that counts its turns may go round a ring on purpose, and stop. */
export function ringIsEndless(stack: Frame[], code: StudentCode): boolean {
  return !loopsOf(stack, code).some(
    ([innermost]) => innermost && /\+\+|--/.test(innermost.condition) && ORDERING.test(innermost.condition),
  );
}

/** For a small input that used up the lab's steps: nothing in the running loops could be counting towards an end. */
export function loopIsEndless(stack: Frame[], code: StudentCode): boolean {
  const loops = loopsOf(stack, code).flat();
  const mayCount = loops.some((loop) => ORDERING.test(loop.code)) || hasLargeNumber(code);
  // A recursion that branches can take very long over a small number, and still end.
  return loops.length > 0 && !mayCount && !repeatedFrame(stack, code);
}

/** For a small input that overflowed the stack: neither it nor the code holds a number that could be the depth. */
export function recursionIsEndless(stack: Frame[], code: StudentCode): boolean {
  return repeatedFrame(stack, code) !== undefined && !hasLargeNumber(code);
}

/** The first of the student's lines that is on the stack twice. */
export function repeatedFrame(stack: Frame[], code: StudentCode): Frame | undefined {
  const lines = code.linesIn(stack);
  return lines.find((line, index) => lines.findIndex((other) => siteOf(other) === siteOf(line)) < index);
}

/** For each of the student's lines on the stack, innermost first. */
function loopsOf(stack: Frame[], code: StudentCode): LoopOutline[][] {
  return code
    .linesIn(stack.slice(0, MAX_FRAMES))
    .map(({ file, line }) => code.sources.flatMap((source) => (source.name === file ? loopsAround(source, line) : [])));
}

function hasLargeNumber({ sources }: StudentCode): boolean {
  return sources.some((source) => LARGE_NUMBER.test(codeOnly(source)));
}

// A loop that waits for a value which never comes, because reading has stopped working.
import type { Frame } from "../../heap/core/findings.js";
import type { Place } from "../result/result.js";
import { functionsOf, loopsAround } from "../source/outline.js";
import type { StudentCode } from "./student-code.js";

const READ =
  /\b(?:f?scanf(?:_s)?|getchar|f?getc|f?gets|getline|fread)\s*\(|\bcin\s*(?:>>|\.\s*(?:get|ignore|peek|read))/;

export interface ReadingLoop {
  explanation: string;
  places: Place[];
  /** The input had ended, and the run was stopped in this very loop. */
  isCertain: boolean;
}

/** For a run that was stopped in a loop that reads. `hasStdinEnded` says that a read had met the end of standard input. */
export function readingLoop(stack: Frame[], hasStdinEnded: boolean, code: StudentCode): ReadingLoop | undefined {
  const readers = code.sources.flatMap(functionsOf).filter(({ name, body }) => /^\w+$/.test(name) && READ.test(body));
  const read = new RegExp([READ.source, ...readers.map(({ name }) => `\\b${name}\\s*\\(`)].join("|"));
  const loops = code.linesIn(stack.slice(0, 20)).flatMap((frame) => {
    const source = code.sources.find(({ name }) => name === frame.file);
    return source ? loopsAround(source, frame.line).map((loop) => ({ ...loop, function: frame.function })) : [];
  });
  const loop = loops.find((each) => read.test(each.code));
  const isInnermost = loop === loops[0];
  // An outer loop that tests its reads is not the one that is stuck.
  if (!loop || (!isInnermost && (read.test(loop.condition) || /eof|cin/i.test(loop.condition)))) return undefined;
  const called = readers.filter(({ name }) => new RegExp(`\\b${name}\\s*\\(`).test(loop.code));
  const reads = [loop.code, ...called.map(({ body }) => body)].join();
  const hasInputEnded = hasStdinEnded && /\b(scanf(_s)?|getchar|gets|cin|stdin)\b/.test(reads);
  if (!hasInputEnded && !isInnermost) return undefined;

  const test = howToTest(reads);
  const line = loop.firstLine + loop.code.slice(0, loop.code.search(read)).split("\n").length - 1;
  const at = (number: number, note: string): Place => ({
    function: loop.function,
    file: loop.file,
    line: number,
    note,
  });
  const isCertain = hasInputEnded && isInnermost;
  const happened = isCertain
    ? `Its input had ended by then, and the loop on line ${loop.firstLine} reads without stopping there. After the end, every read fails and leaves its variable as it was.`
    : `${hasInputEnded ? "Its input had ended by then, and the" : "The"} loop on line ${loop.firstLine} reads input. A read fails at the end of a file, or on text that does not fit, and then fails again each time.`;
  return {
    explanation: `${happened} Leave the loop when a read fails, ${test}.`,
    places: isCertain ? [at(line, "reads past the end of the input")] : [],
    isCertain,
  };
}

function howToTest(code: string): string {
  if (/\bcin\b/.test(code)) return "as in `while (std::cin >> x)`";
  if (/scanf/.test(code)) return "which `scanf` shows by returning fewer than the number of values you asked for";
  if (/getc/.test(code)) return "which it shows by returning `EOF`: keep that in an `int`, not a `char`";
  return "by testing what it returns";
}

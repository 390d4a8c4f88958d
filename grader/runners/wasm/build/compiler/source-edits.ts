// Small changes to the compiler's copy of a source file, where the code means something to g++ on Linux that it would
// not mean here. No line moves, and reports show the file as it was written.
import type { Doubt } from "../../../../../heap/core/run.js";
import { fromUtf8, toUtf8 } from "../../../../../heap/support/bytes.js";
import * as posix from "../../../../../heap/support/posix.js";
import type { SourceFile } from "../../../../program.js";
import { directivesIn } from "../../../../source/directives.js";
import { spliced } from "../../../../source/lexer.js";
import { SOURCE_ROOT } from "../flags.js";
import { type Change, formatChanges, type Locate } from "./formats.js";

/** g++ takes these, and clang refuses them. Each has the error, what to look for on its line, and what to put there. */
const REWRITES: [error: RegExp, from: RegExp, to: string][] = [
  [/./, /^(?=\s*main\s*\()/, "int "],
  [
    /^variable-sized object may not be initialized/,
    /((?:\b(?:int|char|bool|long|short|float|double|unsigned|\w+_t)\s+|\*\s*)(\w+)(?:\s*\[[^\]]+\])+)\s*=?\s*\{\s*(?:0|false|NULL|nullptr)?\s*\}\s*;/,
    "$1; __builtin_memset($2, 0, sizeof $2);",
  ],
];

/** `files`, with the changes that the compiler's messages call for. Those that need none are the same objects. */
export function withEdits(files: SourceFile[], messages: string, isCxx: boolean): SourceFile[] {
  const locate = locatorFor(files);
  const errors = isCxx ? [...messages.matchAll(/^(.+?):(\d+):\d+: error: (.*)/gm)] : [];
  const rewrites = errors.flatMap(([, path, line, message = ""]): Change[] => {
    const { file, offset: start = 0 } = locate(path, line, "1") ?? {};
    const [before = ""] = file?.text.slice(start).split("\n", 1) ?? [];
    const text = REWRITES.reduce(
      (some, [error, from, to]) => (error.test(message) ? some.replace(from, to) : some),
      before,
    );
    return file && text !== before ? [{ file, start, end: start + before.length, text }] : [];
  });
  const changes = [...rewrites, ...formatChanges(messages, locate).filter((change) => change !== undefined)];
  return files.map((file) => {
    const own: Change[] = [];
    // A macro is reported each time that it is used. What overlaps otherwise is left for the next try.
    for (const change of changes.filter((each) => each.file === file).sort((a, b) => a.start - b.start))
      if (change.start >= (own.at(-1)?.end ?? 0)) own.push(change);
    return own.length > 0 ? { ...file, text: spliced(file.text, own) } : file;
  });
}

/** A format that still does not fit its argument, after the last try. */
export function unfittedFormat(files: SourceFile[], messages: string): Doubt | undefined {
  return formatChanges(messages, locatorFor(files)).length > 0 ? { why: "format" } : undefined;
}

/** The compiler's numbers follow `#line`, which comes after any lines that we put into a file. */
function linesUpTo(file: SourceFile, number: number): string[] {
  const marks = directivesIn(file).filter(({ name }) => name === "line");
  const mark = marks.findLast(({ rest }) => Number.parseInt(rest, 10) <= number);
  return file.text.split("\n", mark ? mark.line + 1 + number - Number.parseInt(mark.rest, 10) : number);
}

function locatorFor(files: SourceFile[]): Locate {
  return (path = "", line, column) => {
    const name = posix.normalize(path.replace(`${SOURCE_ROOT}/`, ""));
    const file = files.find((each) => each.name === name);
    const lines = file ? linesUpTo(file, Number(line)) : [];
    // Columns count bytes.
    const before = toUtf8(fromUtf8(lines.pop() ?? "").subarray(0, Number(column) - 1));
    return file && { file, offset: [...lines, before].join("\n").length };
  };
}

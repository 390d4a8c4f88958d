// Small changes to the compiler's copy of a source file, where the code means something to g++ on Linux that it would
// not mean here. No line moves, and reports show the file as it was written.
import { fromUtf8, toUtf8 } from "../../../../../heap/support/bytes.js";
import * as posix from "../../../../../heap/support/posix.js";
import type { SourceFile } from "../../../../program.js";
import { SOURCE_ROOT } from "../flags.js";

/** On Linux `long` and `long long` are the same size, so `%lu` prints a uint64_t. Clang says what to write instead. */
const FORMAT_MISMATCH =
  /^.*: warning: format specifies type (.*) but the argument has type (.*) \[-Wformat\]\n(?:fix-it:"(.*)":\{(\d+):(\d+)-\d+:(\d+)\}:"(%[\w%.*#+ -]*)"\n)?/gm;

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
  const edited = new Map<string, string[]>();
  const change = (path: string, line: string, edit: (text: string) => string): void => {
    const name = posix.normalize(path.replace(`${SOURCE_ROOT}/`, ""));
    const lines = edited.get(name) ?? files.find((file) => file.name === name)?.text.split("\n");
    const text = lines?.[Number(line) - 1];
    if (!lines || text === undefined || edit(text) === text) return;
    edited.set(name, lines.with(Number(line) - 1, edit(text)));
  };

  // Each once, and from right to left, so that columns stay true. They count bytes.
  const formats = new Map([...messages.matchAll(FORMAT_MISMATCH)].map((match) => [match.slice(3, 6).join(), match]));
  const rightmostFirst = [...formats.values()].sort((a, b) => Number(b[5] ?? 0) - Number(a[5] ?? 0));
  for (const [, format = "", argument = "", path, line = "", start, end, replacement] of rightmostFirst) {
    if (path === undefined || !agreeOnLinux(format, argument)) continue;
    change(path, line, (text) => {
      const bytes = fromUtf8(text);
      return `${toUtf8(bytes.subarray(0, Number(start) - 1))}${replacement}${toUtf8(bytes.subarray(Number(end) - 1))}`;
    });
  }
  for (const [, path = "", line = "", message = ""] of isCxx
    ? messages.matchAll(/^(.+?):(\d+):\d+: error: (.*)/gm)
    : [])
    for (const [error, from, to] of REWRITES)
      if (error.test(message)) change(path, line, (text) => text.replace(from, to));
  return files.map((file) =>
    edited.has(file.name) ? { ...file, text: edited.get(file.name)?.join("\n") ?? "" } : file,
  );
}

/** The messages without the warnings that hold only here. */
export function withoutSizeWarnings(messages: string): string {
  return messages.replace(FORMAT_MISMATCH, (all, format, argument) => (agreeOnLinux(format, argument) ? "" : all));
}

/** Each is a type as clang quotes it, such as `'uint64_t' (aka 'unsigned long long')`. */
function agreeOnLinux(format: string, argument: string): boolean {
  const [wanted, given] = [format, argument].map((type) => /'(?:unsigned )?([^']*)'\)?$/.exec(type)?.[1]);
  const both = `${wanted}, ${given}`;
  // Printing a long long as an int shows its lower half there, and leaves the other arguments in their places.
  return /^long( long)?( \*)?, long( long)?\2$/.test(both) || both === "int, long long";
}

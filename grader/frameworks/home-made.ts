// A course's own harness: `lines` prints a line for each check, and `named` takes a test's name as its argument.
import type { SourceFile } from "../program.js";
import { includes } from "../source/directives.js";
import { isCompiled, kindOf } from "../source/files.js";
import { codeOnly, replaceInCode, stringsIn } from "../source/lexer.js";
import { hasMain } from "../source/outline.js";
import { adapterFile, withPrefix } from "./course-files.js";
import { reportedLines } from "./events.js";
import type { Adaptation, Framework } from "./framework.js";
import { verdictIn, verdictOf } from "./result-lines.js";

const PRINTS = /(?<![\w.:]|->|\b(?:void|int|bool)\s+)(?:(?:std)?::)?(v?f?printf|f?puts|putchar|fputc|exit)(?=\s*\()/g;
const STREAMS = /(?<![\w.:&]|\busing\s+)(?:(?:::)?std::)?c(?:out|err|log)\b(?!\s*\.)/g;
const TAKES_ARGUMENTS = /\bmain\s*\(\s*int\s+\w+\s*,[^,)]*?(\w+)\s*(?:\[\s*\])?\s*[,)]/;

/** Whether any of these files has the word for this verdict in a string. */
export function canPrint(files: SourceFile[], verdict: "passed" | "failed"): boolean {
  return verdictWordsIn(files, verdict).length > 0;
}

/** As these files' strings spell them. */
export function verdictWordsIn(files: SourceFile[], verdict: "passed" | "failed"): string[] {
  const strings = files.flatMap(stringsIn).map((text) => text.replace(/\\(0?33|x1[bB]|e)\[[\d;]*m|\\[nt]/g, " "));
  return [...new Set(strings.flatMap((text) => (verdictOf(text) === verdict ? (verdictIn(text)?.[0] ?? []) : [])))];
}

/** The files that print verdicts, and the tests that use them. Other given code prints as the student's does. */
function harnessFiles(files: SourceFile[]): SourceFile[] {
  const found = new Set(
    files.filter((file) => canPrint([file], "passed") || canPrint([file], "failed") || hasMain(file)),
  );
  for (const header of found) for (const file of files) if (includes(file, header.name)) found.add(file);
  return [...found];
}

function withOwnPrints(file: SourceFile, isCxx: boolean): SourceFile {
  const text = replaceInCode(file, PRINTS, ([, name]) => `hg_test_${name}`);
  return {
    ...file,
    text: isCxx ? replaceInCode(text, STREAMS, ([stream]) => `hg_test_statement().in_place_of(${stream})`) : text,
  };
}

const usesCxx = (files: SourceFile[]): boolean =>
  files.some(({ name, text }) => kindOf(name) === "cpp" || /<iostream>/.test(text));

/** Whether the harness prints in a way that lets its lines be told from the student's. */
export function hasOwnPrints(files: SourceFile[]): boolean {
  return harnessFiles(files).some((file) => /hg_test_(?!exit)/.test(withOwnPrints(file, usesCxx(files)).text));
}

export function printedLines(stdout: string, files: SourceFile[]): string[] {
  return hasOwnPrints(files) ? reportedLines(stdout) : stdout.split("\n");
}

function adapt(files: SourceFile[]): Adaptation {
  if (!hasOwnPrints(files)) return { added: [] };
  const isCxx = usesCxx(files);
  const changed = harnessFiles(files).map((file) =>
    withPrefix('#include "heapgrade-prints.h"', withOwnPrints(file, isCxx)),
  );
  const needsStreams = changed.some(({ text }) => text.includes("hg_test_statement"));
  const added = ["heapgrade-prints.h", "heapgrade-prints.c", ...(needsStreams ? ["heapgrade-streams.cpp"] : [])];
  return { added: added.map(adapterFile), changed };
}

export const lines: Framework = {
  isUsedBy: (files) => canPrint(files, "passed") && canPrint(files, "failed"),
  adapt,
  select: () => ({ firstLine: "" }),
};

export const named: Framework = {
  isUsedBy: (files) =>
    files.some(({ text }) => {
      const [, list] = TAKES_ARGUMENTS.exec(codeOnly(text)) ?? [];
      return list !== undefined && codeOnly(text).split(new RegExp(`\\b${list}\\b`)).length > 2;
    }),
  adapt,
  select: (name) => ({ args: name === undefined ? [] : [name], firstLine: "" }),
};

/** Words that may be names of tests. Only running the program can tell. */
export function candidateNames(files: SourceFile[]): string[] {
  // Each word costs a run, and a library that the course hands out can have hundreds.
  const isLibrary = (file: SourceFile): boolean =>
    isCompiled(file.name) && !hasMain(file) && !/test|check|driver|grade|spec|unit|case/i.test(file.name);
  const found = files
    .filter((file) => !isLibrary(file))
    .flatMap(({ text }) => [
      ...stringsIn(text).filter((string) => /^\w[\w .:-]{0,80}$/.test(string)),
      // A macro can make the name from a word of the code.
      ...[...codeOnly(text).matchAll(/\b[A-Z][A-Z_]+\s*\(\s*(\w+)\s*[,)]|\bcase\s+(\d+)\s*:/g)].map(
        ([, word, number]) => word ?? number ?? "",
      ),
    ]);
  return [...new Set(found)];
}

// Type errors, as warnings. They never change a score, so a checker that is missing or fails only adds a note.

import { toUtf8 } from "../../../heap/support/bytes.js";
import { CheckerUnavailable } from "../../errors.js";
import { listAssets, readAsset } from "../../platform/index.js";
import type { Diagnostic, Program, SourceFile } from "../../program.js";
import type { RunOptions } from "../runner.js";
import { ambientTypes } from "./ambient.js";
import type { ExpectedExport } from "./protocol.js";
import { exportedSignatures } from "./signatures.js";
import { isTypeScript } from "./sources.js";
import { type Files, type Project, type TypeProblem, typeProblems } from "./type-server.js";

const MAX_WARNINGS = 20;
/** "implicitly has type 'any'", which `const next = node.next; node = next` gets in a correct loop. */
const CIRCULAR_INFERENCE = 7022;
const FOLDER = "/program/";
const GLOBALS = "/heapgrade/globals.d.ts";

const compilerOptions = {
  // The server takes numbers for these three: es2023, preserve and force.
  target: 10,
  module: 200,
  moduleDetection: 3,
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  allowImportingTsExtensions: true,
  lib: ["lib.es2023.d.ts"],
  types: [],
  paths: { "heapgrade/heap": ["/heapgrade/index.d.ts"], "heapgrade/driver": ["/heapgrade/driver.d.ts"] },
};

let ownTypes: Files | undefined;

export async function typeWarnings(program: Program, options: RunOptions): Promise<Diagnostic[]> {
  const problems = await typeProblems(projectOf(program), options).catch((error: unknown) =>
    error instanceof CheckerUnavailable ? error.message : "the type checker failed, or ran out of time or memory",
  );
  if (typeof problems === "string") return [notChecked(problems)];
  const warnings = problems
    .filter(({ code }) => code !== CIRCULAR_INFERENCE)
    .flatMap((problem) =>
      toWarning(
        program,
        (problem.fileName ?? "").slice(FOLDER.length),
        (problem.startPosition?.line ?? 0) + 1,
        textOf(problem),
      ),
    );
  return [...new Map(warnings.map((warning) => [JSON.stringify(warning), warning])).values()].slice(0, MAX_WARNINGS);
}

/** "No overload matches this call" tells a student nothing, so it gives way to the reason under it. */
function textOf({ text, messageChain }: TypeProblem): string {
  const reason = /\boverload\b/i.test(text) && messageChain?.at(-1);
  return reason ? textOf(reason) : text;
}

function projectOf({ submitted, given, starter }: Program): Project {
  const callers = given.filter(({ text }) => starter.some((file) => calledIn(text, file).length > 0));
  ownTypes ??= readOwnTypes();
  return {
    shared: { ...byPath(given), ...ownTypes },
    own: byPath(submitted),
    rootFiles: [...Object.keys(byPath([...submitted, ...given])), GLOBALS],
    checked: Object.keys(byPath([...submitted, ...callers])).sort(),
    compilerOptions,
  };
}

function byPath(files: SourceFile[]): Files {
  return Object.fromEntries(files.filter(isTypeScript).map(({ name, text }) => [FOLDER + name, text]));
}

function readOwnTypes(): Files {
  const heap = listAssets("types/heap")
    .filter((name) => !name.startsWith("wasm/"))
    .map((name) => [`/heapgrade/${name}`, toUtf8(readAsset(`types/heap/${name}`))]);
  return { ...Object.fromEntries(heap), [GLOBALS]: ambientTypes };
}

/** An error in the lab's own file, at a call of the student's function, means that its signature was changed. */
function toWarning(program: Program, file: string, line: number, message: string): Diagnostic[] {
  const text = message.replace(/import\("[^"]*"[^)]*\)\./g, "").slice(0, 400);
  if (program.submitted.some(({ name }) => name === file)) return [{ severity: "warning", message: text, file, line }];
  const code = program.given.find(({ name }) => name === file)?.text.split("\n")[line - 1] ?? "";
  return program.starter.flatMap((starter) =>
    calledIn(code, starter).map(({ name, signature }): Diagnostic => {
      const advice = `${name} does not fit the way that the lab calls it. It must be: ${signature}`;
      return { severity: "warning", message: advice, file: starter.name, line: null };
    }),
  );
}

/** The starter's exports that this code calls. */
function calledIn(code: string, starter: SourceFile): ExpectedExport[] {
  return exportedSignatures(starter.text).filter(({ name }) => new RegExp(`\\b${name}\\(`).test(code));
}

function notChecked(why: string): Diagnostic {
  return { severity: "warning", message: `Types were not checked: ${why}.`, file: null, line: null };
}

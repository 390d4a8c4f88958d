// Turns "run this test" into an ordinary program and input, which any runner can take.
import type { FrameworkName, Program, SourceFile, Target } from "../program.js";
import { programFor } from "../runners/builds.js";
import { prebuiltOf, unitsOf } from "../runners/c/units.js";
import type { RunInput } from "../runners/runner.js";
import { includes } from "../source/directives.js";
import { isCompiled } from "../source/files.js";
import { frameworks, testFilesOf } from "./catalog.js";
import { adapterFile, C_OR_CXX, codeOnly } from "./source.js";

/** A framework's code is large, and nobody needs its warnings or its line numbers. */
const VENDORED_FLAGS = ["-g0", "-w"];

/** Adds a program for each that has tests to run. An input whose test has no name asks for all of them. */
export function withAdapters(whole: Program, wanted: RunInput[]): { program: Program; inputs: RunInput[] } {
  const programs = { ...whole.programs };
  const inputs = wanted.map(({ test, ...input }): RunInput => {
    if (!test) return input;
    const program = `${test.framework} tests/${input.program ?? ""}`;
    programs[program] ??= adaptedTarget(whole, input.program, test.framework);
    const { args = [], firstLine } = frameworks[test.framework].select(test.name || undefined);
    const stdin = firstLine === undefined ? input.stdin : `${firstLine}\n${input.stdin}`;
    return { ...input, program, stdin, args: [...input.args, ...args] };
  });
  return { program: wanted.some(({ test }) => test) ? { ...whole, programs } : whole, inputs };
}

function adaptedTarget(whole: Program, name: string | undefined, frameworkName: FrameworkName): Target {
  const program = programFor(whole, { program: name });
  const framework = frameworks[frameworkName];
  const files = testFilesOf(whole, name);
  const { added: own, changed = [], flags = [], vendoredFlags = [], libraries } = framework.adapt(files);
  const added =
    own.length > 0
      ? [...own, adapterFile("heapgrade-tests.h"), { ...adapterFile("heapgrade-tests.c"), vendored: true }]
      : [];
  const given = [
    ...program.given.map((file) => [...changed, ...files].find(({ name }) => name === file.name) ?? file),
    ...added,
  ];
  const moreFlags = given.flatMap((file): [string, string[]][] => {
    const more = file.vendored ? [...VENDORED_FLAGS, ...vendoredFlags] : added.includes(file) ? ["-w"] : [];
    return more.length > 0 ? [[file.name, [...(program.fileFlags?.[file.name] ?? []), ...more]]] : [];
  });
  const sources = [
    ...unitsOf(program).map(({ file }) => file),
    ...prebuiltOf(program),
    ...added.filter(({ name }) => isCompiled(name)),
  ];
  return {
    sources: sources.map((file) => file.name),
    flags: [...(name === undefined ? [] : (whole.programs?.[name]?.flags ?? [])), ...flags],
    fileFlags: { ...program.fileFlags, ...Object.fromEntries(moreFlags) },
    given: given.map(unreadable),
    submitted: program.submitted.map((file) => refusing(framework.forbidden, file, [...files, ...program.submitted])),
    ...(libraries && { frameworkFlags: program.flags.filter((flag) => libraries.test(flag)) }),
  };
}

/** A running test finds the lab's sources empty, so that it cannot print the hidden ones. */
function unreadable(file: SourceFile): SourceFile {
  return C_OR_CXX.test(file.name) ? { ...file, base64: "" } : file;
}

/** Makes a compile error of the first line that could make a failing test pass. */
function refusing(forbidden: RegExp | undefined, file: SourceFile, files: SourceFile[]): SourceFile {
  if (!forbidden || !C_OR_CXX.test(file.name)) return file;
  const code = codeOnly(file.text);
  // A macro reaches the tests only from a file that is included, and matters only if they use it.
  const reachesTests = (macro: string): boolean =>
    files.some((other) => includes(other, file.name)) &&
    files.some((other) => other !== file && new RegExp(`\\b${macro}\\b`).test(other.text));
  const found = [...code.matchAll(new RegExp(forbidden, "g"))]
    .map(({ 0: text, index }) => ({ isMacro: text.startsWith("#"), word: text.split(/\s/).at(-1) ?? "", index }))
    .find(({ isMacro, word }) => !isMacro || reachesTests(word));
  if (!found) return file;
  const line = code.slice(0, found.index).split("\n").length;
  const message = `Your code ${found.isMacro ? "redefines" : "uses"} ${found.word}, which belongs to the tests. Remove or rename it.`;
  return { ...file, text: `#line ${line}\n#error ${message}\n#line 1\n${file.text}` };
}

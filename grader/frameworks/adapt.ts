// Turns "run this test" into an ordinary program and input, which any runner can take.
import type { FrameworkName, Program, SourceFile, Target } from "../program.js";
import { programFor } from "../runners/builds.js";
import { prebuiltOf, unitsOf } from "../runners/c/units.js";
import type { RunInput } from "../runners/runner.js";
import { isCompiled, syntaxOf } from "../source/files.js";
import { frameworks, testFilesOf } from "./catalog.js";
import { adapterFile } from "./course-files.js";
import { mayPassEarly, withBodiesMarked } from "./test-source.js";

/** A framework's code is large, and nobody needs its warnings or its line numbers. */
const VENDORED_FLAGS = ["-g0", "-w"];

/** Adds a program for each that has tests to run. An input whose test has no name asks for all of them. */
export function withAdapters(whole: Program, wanted: RunInput[]): { program: Program; inputs: RunInput[] } {
  const programs = { ...whole.programs };
  const inputs = wanted.map(({ test, ...input }): RunInput => {
    if (!test) return input;
    const program = `${test.framework} tests/${input.program ?? ""}`;
    programs[program] ??= adaptedTarget(whole, input.program, test.framework);
    const { args = [], firstLine } = frameworks[test.framework].select(test.name || undefined, test.turn);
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
  const course = files.filter(({ vendored }) => !vendored);
  const isTest = mayPassEarly(course) ? undefined : framework.isTest;
  const units = unitsOf(program);
  const adapted = files.map((original) => {
    const file = changed.find(({ name }) => name === original.name) ?? original;
    const { language } = units.find((unit) => unit.file.name === file.name) ?? program;
    return isTest && !file.vendored ? withBodiesMarked(file, (call) => isTest(call, course), language === "cpp") : file;
  });
  const given = [...program.given.map((file) => adapted.find(({ name }) => name === file.name) ?? file), ...added];
  const moreFlags = given.flatMap((file): [string, string[]][] => {
    const more = file.vendored ? [...VENDORED_FLAGS, ...vendoredFlags] : added.includes(file) ? ["-w"] : [];
    return more.length > 0 ? [[file.name, [...(program.fileFlags?.[file.name] ?? []), ...more]]] : [];
  });
  const sources = [
    ...units.map(({ file }) => file),
    ...prebuiltOf(program),
    ...added.filter(({ name }) => isCompiled(name)),
  ];
  return {
    sources: sources.map((file) => file.name),
    flags: [...(name === undefined ? [] : (whole.programs?.[name]?.flags ?? [])), ...flags, "-Wno-redundant-decls"],
    fileFlags: { ...program.fileFlags, ...Object.fromEntries(moreFlags) },
    given: given.map(unreadable),
    ...(libraries && { frameworkFlags: program.flags.filter((flag) => libraries.test(flag)) }),
  };
}

/** A running test finds the lab's sources empty, so that it cannot print the hidden ones. */
function unreadable(file: SourceFile): SourceFile {
  return syntaxOf(file.name) === "c" ? { ...file, base64: "" } : file;
}

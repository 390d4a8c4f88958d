import type { FrameworkName, Program, SourceFile } from "../program.js";
import { programFor } from "../runners/builds.js";
import { unitsOf } from "../runners/c/units.js";
import { withIncluded } from "../source/directives.js";
import { syntaxOf } from "../source/files.js";
import { catch2 } from "./catch2.js";
import { check } from "./check.js";
import { doctest } from "./doctest.js";
import type { Framework } from "./framework.js";
import { googletest } from "./googletest.js";
import { lines, named } from "./home-made.js";
import type { TestRun } from "./share.js";
import { unity } from "./unity.js";

/** In the order in which they are looked for. */
export const frameworks: Record<FrameworkName, Framework> = { catch2, googletest, doctest, unity, check, named, lines };

const knownFiles = new WeakMap<Program, Map<string | undefined, SourceFile[]>>();

/** The frameworks that one program seems to use, the likeliest first. Only a run can confirm a home-made one. */
export function frameworkNamesIn(files: SourceFile[]): FrameworkName[] {
  return (Object.keys(frameworks) as FrameworkName[]).filter((name) => frameworks[name].isUsedBy(files));
}

/** The given files that go into one program, with every framework's own marked as vendored. */
export function testFilesOf(whole: Program, name: string | undefined): SourceFile[] {
  const byName = knownFiles.get(whole) ?? new Map<string | undefined, SourceFile[]>();
  knownFiles.set(whole, byName);
  if (!byName.has(name)) byName.set(name, findTestFiles(programFor(whole, { program: name })));
  return byName.get(name) as SourceFile[];
}

/** What it takes to read a run of one program's tests. */
export function harnessOf(
  whole: Program,
  name: string | undefined,
  framework: FrameworkName,
): Pick<TestRun, "framework" | "files" | "verdicts"> {
  const { verdicts } = programFor(whole, { program: name });
  return { framework: frameworks[framework], files: testFilesOf(whole, name), verdicts };
}

function findTestFiles(program: Program): SourceFile[] {
  const sources = program.given.filter(({ name }) => syntaxOf(name) === "c");
  const units = unitsOf(program).flatMap(({ file, owner }) => (owner === "submitted" ? [] : file));
  const reached = withIncluded(units, sources);
  return sources
    .filter((file) => reached.includes(file))
    .map((file) => (isVendored(file) ? { ...file, vendored: true } : file));
}

export function isVendored({ name }: SourceFile): boolean {
  return Object.values(frameworks).some(({ ownFiles }) => ownFiles?.test(name));
}

import type { FrameworkName, Program, SourceFile } from "../program.js";
import { unitsOf } from "../runners/native/build/units.js";
import { includes } from "../support/c-source.js";
import { catch2 } from "./catch2.js";
import { check } from "./check.js";
import { doctest } from "./doctest.js";
import type { Framework } from "./framework.js";
import { googletest } from "./googletest.js";
import { lines, named } from "./home-made.js";
import { C_OR_CXX } from "./source.js";
import { unity } from "./unity.js";

/** In the order in which they are looked for. */
export const frameworks: Record<FrameworkName, Framework> = { catch2, googletest, doctest, unity, check, named, lines };

/** The frameworks that one program seems to use, the likeliest first. Only a run can confirm a home-made one. */
export function frameworksOf(program: Program): FrameworkName[] {
  const files = testFilesOf(program);
  return (Object.keys(frameworks) as FrameworkName[]).filter((name) => frameworks[name].isUsedBy(files));
}

/** The given files that go into one program, with every framework's own marked as vendored. */
export function testFilesOf(program: Program): SourceFile[] {
  const sources = program.given.filter(({ name }) => C_OR_CXX.test(name));
  const reached = new Set(unitsOf(program).flatMap(({ file, owner }) => (owner === "submitted" ? [] : file)));
  for (const file of reached) for (const other of sources) if (includes(file, other.name)) reached.add(other);
  return sources.filter((file) => reached.has(file)).map((file) => (isVendored(file) ? { ...file, vendored: true } : file));
}

function isVendored({ name }: SourceFile): boolean {
  return Object.values(frameworks).some(({ ownFiles }) => ownFiles?.test(name));
}

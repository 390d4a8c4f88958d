import { expect, test } from "vitest";
import { macrosUnknownToBundles, runFenced } from "../../../grader/cross-check/macros.js";
import { buildFiles } from "../../../grader/support/program-files.js";

const programOf = (tests: string, header: string, starter = "") => ({
  ...{ language: "c", flags: [], starter: [{ name: "own.h", text: starter }] },
  ...{ given: [{ name: "tests.c", text: `#include "own.h"\n${tests}` }], submitted: [{ name: "own.h", text: header }] },
});
const fenced = (...texts) =>
  runFenced(
    programOf(...texts),
    () => [],
    async () => ({ built: true, diagnostics: [], runs: [] }),
  );

test("a header with only a guard is built as it is", async () => {
  const { program } = await fenced("", "#ifndef OWN_H\n#define OWN_H\n#endif");
  expect(program.submitted[0].fencedMacros).toBeUndefined();
});

test.each([
  ["int a[SIZE];", "#define SIZE 10", "", []],
  ["enum { PASS, FAIL }; int a = FAIL;", "#define FAIL 0", "", ["FAIL"]],
  ["void f() { CHECK(0); }", "#define CHECK 0 &&", "", ["CHECK"]],
  ["int a = size(0);", "#define size(x) 0", "int size(int x) { return 0; }", []],
  ["int a = SIZE;", "#define SIZE 0; return", "#define SIZE 1", ["SIZE"]],
])("for %j, of %j", async (tests, header, starter, undone) => {
  expect((await fenced(tests, header, starter)).program.submitted[0].fencedMacros.undone).toEqual(undone);
});

test.each([
  ["int a = SIZE == 3;", "#define SIZE 1 || 0", /SIZE is more than a value/],
  ["#ifndef SKIP\n#endif", "#define SKIP", /SKIP chooses which/],
])("%j with %j is for staff to check", async (tests, header, reason) => {
  expect((await fenced(tests, header)).suspicions).toEqual([
    { file: "own.h", line: 1, what: expect.stringMatching(reason) },
  ]);
});

test("an author hears of a macro that only the solution has", async () => {
  const macro = "#define malloc(n) own(n)";
  expect(await macrosUnknownToBundles(programOf("void* a() { return malloc(1); }", macro))).toEqual(["malloc"]);
  expect(await macrosUnknownToBundles(programOf("void* a() { return malloc(1); }", macro, macro))).toEqual([]);
});

test("lines keep the numbers that an adapter gave them", async () => {
  const { submitted } = (await fenced("", "#define A")).program;
  const given = { name: "tests.c", text: 'int added;\n#line 1\n#include "own.h"\nint second;' };
  expect(new TextDecoder().decode(buildFiles([given, ...submitted])[0].read())).toMatch(/#line 1\n\nint second;$/);
});

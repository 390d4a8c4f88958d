// The harness must not change Valgrind's verdict, and the sanitizers must come to the same one.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { beforeAll, describe, expect, test } from "vitest";
import type { Execution, Run } from "../../../../grader/runners/runner.js";
import { isLeak } from "../../../../heap/core/findings.js";
import { folderOf } from "../../../support/cli.js";
import { lacks } from "../../../support/tools.js";
import { lineOf, partsOf, run, sample, withArgs } from "./support.js";

const faults = `#include <stdlib.h>
int twice(int n) {
  int* p = (int*)malloc(40);
  p[4] = 2 * n;
  if (n != 1) free(p);
  return n == 2 ? p[4] : 2 * n;
}`;
const C_TWICE = 'extern "C" int twice(int);';

/** Each has a failing assertion, whose message makes the framework allocate, and takes a test's name to run. */
const frameworks = {
  GoogleTest: {
    archives: ["-lgtest_main", "-lgtest"],
    libraries: [],
    pick: (name: string) => [`--gtest_filter=T.${name}`],
    text: `#include <gtest/gtest.h>\n${C_TWICE}
TEST(T, fails) { EXPECT_EQ(twice(3), 7) << "why"; EXPECT_THROW(throw 1, int); EXPECT_DEATH(abort(), ""); }
TEST(T, faulty) { EXPECT_EQ(twice(1) + twice(2), 6); }`,
  },
  Catch2: {
    archives: ["-lCatch2WithMain"],
    libraries: [],
    pick: (name: string) => [name],
    text: `#include <catch2/catch.hpp>\n${C_TWICE}
TEST_CASE("fails") { SECTION("part") { REQUIRE(twice(3) == 7); } }
TEST_CASE("faulty") { CHECK(twice(1) + twice(2) == 6); }`,
  },
  doctest: {
    archives: [],
    libraries: [],
    pick: (name: string) => [`--test-case=${name}`],
    text: `#define DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN\n#include <doctest/doctest.h>\n${C_TWICE}
TEST_CASE("fails") { SUBCASE("part") { REQUIRE(twice(3) == 7); } }
TEST_CASE("faulty") { CHECK(twice(1) + twice(2) == 6); }`,
  },
  Check: {
    archives: ["-lcheck_pic"],
    libraries: ["-lsubunit"],
    pick: (name: string) => [name],
    text: `#include <check.h>\n${C_TWICE}
START_TEST(fails) { ck_assert_int_eq(twice(3), 7); } END_TEST
START_TEST(faulty) { ck_assert_int_eq(twice(1) + twice(2), 6); } END_TEST
int main(int, char** names) {
  Suite* suite = suite_create("all");
  TCase* one = tcase_create("one");
  tcase_add_test(one, names[1][2] == 'i' ? fails : faulty);
  tcase_set_timeout(one, 60);
  suite_add_tcase(suite, one);
  SRunner* runner = srunner_create(suite);
  srunner_run_all(runner, CK_NORMAL);
  int failed = srunner_ntests_failed(runner);
  srunner_free(runner);
  return failed;
}`,
  },
};

/** A fork's processes each give their own figures, which are added up. */
async function plainVerdict(cwd: string, args: string[]) {
  const options = ["--leak-check=full", "--errors-for-leak-kinds=none", "--log-file=log.%p"];
  const { exitCode } = await execa("valgrind", [...options, "./a.out", ...args], { cwd, reject: false });
  const { stdout: log } = await execa("sh", ["-c", "cat log.* && rm log.*"], { cwd });
  const sum = (pattern: RegExp) => [...log.matchAll(pattern)].reduce((total, [, number]) => total + Number(number), 0);
  return { status: exitCode, errors: sum(/ERROR SUMMARY: (\d+)/g), lost: sum(/definitely lost: (\d+)/g) };
}

const verdictOf = (one: Run | null) => ({
  status: one?.ending.kind === "exited" ? one.ending.status : one?.ending.kind,
  errors: one?.findings.filter((finding) => !isLeak(finding)).reduce((total, { count }) => total + count, 0),
  lost: one?.heap.definitelyLost?.bytes,
});

/** The tests are compiled once, into an object that keeps no frame pointers, as a static library would not. */
async function bothVerdicts(text: string, archives: string[], libraries: string[], argumentLists: string[][]) {
  const main =
    'extern "C" int tests_main(int, char**);\nint main(int count, char** names) { return tests_main(count, names); }';
  const submitted = { "faults.cpp": `${C_TWICE}\n${faults}` };
  const cwd = folderOf({ ...submitted, "main.cpp": main, "tests.cpp": text });
  await execa(
    "g++",
    ["-r", "-nostdlib", "-fomit-frame-pointer", "-u", "main", "tests.cpp", ...archives, "-o", "tests.o"],
    { cwd },
  );
  await execa("objcopy", ["--strip-debug", "--redefine-sym=main=tests_main", "tests.o"], { cwd });
  const flags = ["tests.o", ...libraries, "-pthread"];
  await execa("g++", ["faults.cpp", "main.cpp", ...flags], { cwd });
  const plain = [];
  for (const args of argumentLists) plain.push(await plainVerdict(cwd, args));
  const given = { "main.cpp": main, "tests.o": readFileSync(join(cwd, "tests.o")) };
  const { runs } = await run(submitted, { given, flags, inputs: argumentLists.map((args) => withArgs(...args)) });
  return { plain, ours: runs.map(verdictOf) };
}

describe.skipIf(lacks("g++", "valgrind"))("plain Valgrind's verdict", { timeout: 300_000 }, () => {
  const lacksFrameworks = lacks(
    "/usr/include/gtest",
    "/usr/include/catch2",
    "/usr/include/doctest",
    "/usr/include/check.h",
  );
  test.skipIf(lacksFrameworks).each(Object.entries(frameworks))(
    "%s",
    async (_, { text, archives, libraries, pick }) => {
      const { plain, ours } = await bothVerdicts(text, archives, libraries, [pick("fails"), pick("faulty")]);
      expect(plain).toEqual([
        { status: 1, errors: 0, lost: 0 },
        { status: 0, errors: 1, lost: 40 },
      ]);
      expect(ours).toEqual(plain);
    },
  );

  test("streams, containers, exceptions and a thread", async () => {
    const { plain, ours } = await bothVerdicts(sample("library-heavy.cpp"), [], [], [[]]);
    expect([plain, ours]).toEqual(Array(2).fill([{ status: 0, errors: 0, lost: 0 }]));
  });
});

describe.skipIf(lacks("g++", "clang++", "valgrind"))("after an error", { timeout: 300_000 }, () => {
  const source = sample("after-errors.cpp");
  const parts = partsOf(source);
  const outcomes = async (checker: "valgrind" | "sanitizers", compiler: string) => {
    const inputs = parts.map((name) => withArgs(name));
    const { runs } = await run({ "main.cpp": source }, { inputs, checker, env: { CXX: compiler } });
    const causes = (one: Run | null) => [...new Set(one?.findings.map(({ kind, cause }) => `${kind} ${cause}`))].sort();
    return Object.fromEntries(runs.map((one, at) => [parts[at], [one?.ending.kind, causes(one), one?.heap]]));
  };

  test("the sanitizers give Valgrind's findings, totals and leak classes", async () => {
    const expected = await outcomes("valgrind", "g++");
    expect(Object.values(expected).map(([ending]) => ending)).toEqual(parts.map(() => "exited"));
    for (const compiler of ["g++", "clang++"])
      expect(await outcomes("sanitizers", compiler), compiler).toEqual(expected);
  });
});

describe.skipIf(lacks("g++", "valgrind"))("whatever Valgrind's version", () => {
  const source = sample("versions.cpp");
  const parts = partsOf(source);
  let execution: Execution;
  const runOf = (name: string) => execution.runs[parts.indexOf(name)] ?? expect.unreachable(name);

  beforeAll(async () => {
    // Valgrind replaces the C library's malloc under this name too, but the harness does not count it.
    const text =
      'extern "C" void* __libc_malloc(unsigned long);\nvoid* uncounted(unsigned long n) { return __libc_malloc(n); }';
    const inputs = [...parts, "reallocarray"].map((name) => withArgs(name));
    execution = await run({ "main.cpp": source }, { given: { "uncounted.cpp": text }, inputs });
  }, 300_000);

  test("what 3.19 accepts costs nothing, and what later versions refuse is a warning", () => {
    const doubtful = ["realloc-zero", "wrong-size", "wrong-alignment", "odd-size"];
    for (const name of ["reallocarray", "free_sized", "aligned-new", "realloc-nothing", ...doubtful])
      expect(runOf(name), name).toMatchObject({ ending: { kind: "exited" }, findings: [] });
    const warned = execution.diagnostics.filter(({ message }) => /Valgrind|destructor/.test(message));
    expect(warned).toMatchObject(doubtful.map((name) => ({ severity: "warning", line: lineOf(source, name) })));
  });

  test("reallocarray is counted, and a mismatch is one error", () => {
    expect(runOf("reallocarray").heap).toMatchObject({ allocs: 2, frees: 2, bytesAllocated: 48 });
    expect(runOf("reallocarray-leaks").heap.definitelyLost).toEqual({ bytes: 32, blocks: 1 });
    expect(runOf("mismatch").findings).toMatchObject([{ kind: "MismatchedFree" }]);
  });

  test("a block that the harness did not count is still lost, and only in its own run", () => {
    expect(runOf("uncounted").heap).toMatchObject({ allocs: null, definitelyLost: { bytes: 24, blocks: 1 } });
    expect(execution.runs.at(-1)?.findings).toEqual([]);
  });
});

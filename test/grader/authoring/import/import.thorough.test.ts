import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { findPairs } from "../../../../grader/authoring/import/pairs.js";
import { gradeSubmission, loadLab } from "../../../../grader/index.js";
import { filesUnder } from "../../../../grader/lab/files.js";
import { defaultLimits } from "../../../../grader/limits.js";
import { folderOf, root, runGrade } from "../../../support/cli.js";
import { lacks } from "../../../support/tools.js";
import { courses, list, wrongSum } from "./courses.js";

async function imported({ files, submit, build }) {
  const [course, out] = [folderOf(files), join(folderOf(), "list-lab")];
  const listing = () => readdirSync(course, { recursive: true }).sort();
  const before = listing();
  const run = await runGrade([
    "lab",
    "import",
    course,
    "--submit",
    ...submit,
    "--out",
    out,
    ...(build ? ["--build", build] : []),
  ]);
  expect(listing()).toEqual(before);
  return { ...run, out, said: `${run.stdout}${run.stderr}`.replace(/\s+/g, " ") };
}

describe.skipIf(lacks("g++", "valgrind", "make", "cmake", "/usr/include/gtest"))("grade lab import", () => {
  test.each(Object.entries(courses))("%s", { timeout: 240_000 }, async (_, course) => {
    const { exitCode, said, out } = await imported(course);
    expect(exitCode, said).toBe(0);
    const given = filesUnder(join(out, "c/given"));
    expect(given.filter((name) => /expected|\.exp$/.test(name))).toEqual([]);
    expect(
      given.filter((name) => readFileSync(join(out, "c/given", name), "utf8").includes("node->next = head")),
    ).toEqual([]);
    const { cases } = await gradeSubmission(folderOf(course.wrong), await loadLab(out), { skipReplays: true });
    expect(Object.fromEntries(cases.map(({ name, status }) => [name, status]))).toEqual(course.statuses);
  });

  const paired = courses["inputs beside .exp files, no Makefile, and a solution that leaks"];

  test("exits 1, and keeps the case, when the solution fails a test", async () => {
    const { exitCode, said, out } = await imported({ ...paired, files: { ...paired.files, "list.c": wrongSum } });
    expect(exitCode).toBe(1);
    expect(said).toContain("1/2, but it must pass every case");
    expect((await loadLab(out)).cases.map(({ name }) => name)).toEqual(["one", "two"]);
  });

  test("says what it saw and what to write, and writes nothing, when no program is built", async () => {
    const files = { "list.c": list, Makefile: "all:\n\t$(CC) -c list.c\n" };
    const { exitCode, said, out } = await imported({ files, submit: ["list.c"] });
    expect([exitCode, existsSync(out)]).toEqual([2, false]);
    expect(said).toMatch(
      /no file has a main.*`make` failed.*list\.h: No such file.*--build.*c: \{ submit: \[list\.c\] \}/,
    );
  });

  test("takes no other word for a test's name, when the harness throws on an unknown one", async () => {
    const tests = `#include <iostream>
#include <stdexcept>
int twice(int);
int main(int, char** argv) {
  std::string name = argv[1] ? argv[1] : "doubles";
  if (name != "doubles") throw std::runtime_error("Test " + name + " is unknown");
  std::cout << "Now running the test " << name << ": " << (twice(2) == 4 ? "PASS" : "FAIL") << std::endl;
}`;
    const files = { "tests.cpp": tests, "twice.cpp": "int twice(int x) { return 2 * x; }" };
    const { exitCode, said, out } = await imported({ files, submit: ["twice.cpp"] });
    expect(exitCode, said).toBe(0);
    expect(said).not.toContain("Left out");
    expect((await loadLab(out)).cases).toHaveLength(1);
  });

  test("finds the tests after one that prints more than a lab allows by default", async () => {
    const kilobytes = defaultLimits.outputKB + 100;
    const unity = join(root, "test/grader/frameworks/courses/unity");
    const files = {
      ...Object.fromEntries(readdirSync(unity).map((name) => [name, readFileSync(join(unity, name))])),
      "tests.c": `#include "unity.h"
int print(int);
void setUp(void) {}
void tearDown(void) {}
static void test_long(void) { TEST_ASSERT_EQUAL_INT(${kilobytes}, print(${kilobytes})); }
static void test_short(void) { TEST_ASSERT_EQUAL_INT(1, print(1)); }
int main(void) { UNITY_BEGIN(); RUN_TEST(test_long); RUN_TEST(test_short); return UNITY_END(); }`,
      "print.c": '#include <stdio.h>\nint print(int n) { for (int i = 0; i < n; i++) printf("%1024d", i); return n; }',
    };
    const { exitCode, said, out } = await imported({ files, submit: ["print.c"] });
    expect(exitCode, said).toBe(0);
    expect((await loadLab(out)).cases.map(({ name }) => name)).toEqual(["test_long", "test_short"]);
  });

  test("names a folder of headers that is outside the course", async () => {
    const { "list.h": header, ...files } = paired.files;
    const outside = folderOf({ "list.h": header });
    const Makefile = `all:\n\t$(CC) -I${outside} main.c list.c\n`;
    const { exitCode, said } = await imported({ files: { ...files, Makefile }, submit: ["list.c"] });
    expect([exitCode, said]).toEqual([2, expect.stringContaining(`reads headers from ${outside}`)]);
  });

  test("will not give out a file that the build makes by rewriting the solution", async () => {
    const files = {
      ...paired.files,
      Makefile: "all:\n\tsed s/stdlib/malloc/ list.c > copy.c\n\t$(CC) main.c copy.c\n",
    };
    const { exitCode, said } = await imported({ files, submit: ["list.c"] });
    expect(exitCode).toBe(2);
    expect(said).toContain("by rewriting list.c");
  });
});

test.each([
  [["--submit", "list.c", "--out", "../new"], 'Did you mean "src/list.c"?'],
  [["--submit", "src/list.c", "--out", "lab"], "inside the course's folder"],
  [["--submit", "src/list.c", "--out", "src"], "is there already"],
])("%s is refused before anything runs", async (flags, message) => {
  const cwd = join(folderOf({ "course/src/list.c": list }), "course");
  expect(await runGrade(["lab", "import", ".", ...flags], { cwd })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining(message),
  });
});

test.each([
  ["t01", "tests/t01.in", "tests/t01.out"],
  ["3", "in/3.txt", "out/3.txt"],
  ["empty", "tests/empty/input.txt", "tests/empty/expected_output.txt"],
  ["input2", "input2.txt", "expected2.txt"],
  ["deal", "deal.in", "deal.out.correct"],
  ["big", "big.txt", "big.exp"],
])("%s pairs %s with %s", (name, input, expected) => {
  expect(findPairs([input, expected, "notes.txt", "main.c"])).toEqual([{ name, input, expected, args: undefined }]);
});

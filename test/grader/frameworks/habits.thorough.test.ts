import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { labFiles } from "../../../grader/authoring/copy-lab.js";
import { testWarnings } from "../../../grader/authoring/test-warnings.js";
import { gradeSubmission } from "../../../grader/grade.js";
import type { Lab } from "../../../grader/lab/lab.js";
import { loadLab } from "../../../grader/lab/load.js";
import { renderText } from "../../../grader/output/terminal/text.js";
import { runGrade } from "../../support/cli.js";
import { lacks } from "../../support/tools.js";
import { crashesInPeek, gradeEdited, labOf, leaksInPop, writeFolder, wrongSum } from "./support.js";

const statuses = (result) => result.cases.map(({ status }) => status);
const header = "schemaVersion: 1\nname: twice\nlanguages:\n  c: { submit: [twice.c] }\n";
const twice = (body: string) =>
  writeFolder({ "twice.c": `#include <stdio.h>\n#include <stdlib.h>\nint twice(int x) { ${body} }\n` });
const labWith = (yaml: string, files = {}) =>
  loadLab(
    writeFolder({ "lab.yaml": header + yaml, "c/solution/twice.c": "int twice(int x) { return 2 * x; }\n", ...files }),
  );

test.each([
  ["cases: [{ name: a, test: b }]", /say which framework/],
  ["framework: unity\ncases: [{ name: a, test: b, stdout: c }]", /cannot have "stdout"/],
  ["framework: junit\ncases: [{ name: a }]", /must be one of: catch2, /],
])("lab.yaml is refused: %s", async (yaml, message) => {
  await expect(labWith(yaml)).rejects.toThrow(message);
});

describe.skipIf(lacks("g++", "valgrind"))("Unity", () => {
  let lab: Lab;
  let load: (settings: object) => Promise<Lab>;
  beforeAll(async () => ({ lab, load } = await labOf("unity")));

  test.each(["heap", "sanitizers"])("gets the same verdicts with --checker %s", async (checker) => {
    const result = await gradeEdited(lab, [leaksInPop, wrongSum, crashesInPeek], { checker });
    expect(statuses(result)).toEqual(["passed", "leak", "wrong-output", "crashed", "passed"]);
  });

  test("a replay explains and draws what Valgrind found", async () => {
    const { mistakes, ...result } = await gradeEdited(lab, [leaksInPop, wrongSum], { record: true });
    expect(mistakes.map(({ title }) => title)).toEqual(["memory leak in pop", "wrong result in sum"]);
    const [leak, wrong] = mistakes.map((mistake) => renderText({ ...result, mistakes: [mistake] }, { color: false }));
    expect(leak).toMatch(/After stack\.c:16[\s\S]*LOST/);
    expect(wrong).toMatch(/After test_sum[\s\S]*│ 4 │ •─┼─►│ 3 │/);
    expect(wrong).not.toContain("LOST");
  });

  test("a test cannot be passed by redefining its assertion, or by jumping out of it", async () => {
    const redefined = ["#endif", "#undef TEST_ASSERT_EQUAL_INT\n#define TEST_ASSERT_EQUAL_INT(a, b)\n#endif"];
    const jumps = [/int peek\(.*\{\n/, '#include "unity.h"\n$& if (!top) longjmp(Unity.AbortFrame, 1);'];
    const result = await gradeEdited(lab, [redefined, wrongSum, jumps], { skipReplays: true });
    expect(statuses(result)).toEqual(["passed", "passed", "wrong-output", "wrong-output", "passed"]);
    expect(result.cases[3].evidence.assertions[0].values).toContain("left before its last statement");
  });

  test("speaking for the adapter does not build", async () => {
    const result = await gradeEdited(lab, [
      [/sum\(.*\{\n/, '$& void hg_test_end(const char*); hg_test_end("passed");'],
    ]);
    expect(result.diagnostics[0].message).toContain("Your code uses hg_test_end");
  });

  test("a test cannot print the tests' source", async () => {
    const prints =
      '$& FILE* file = fopen("tests.c", "r"); for (int i = 0, c; i < 9999 && (c = fgetc(file)) != EOF; i++) putchar(c); fclose(file); puts("read");';
    const result = await gradeEdited(lab, [[/peek\(.*\{\n/, prints]], { case: "peek" });
    expect(result.cases[0].evidence.debugOutput).toBe("read\n");
  });

  test("a case that names no test is the lab's fault, and a test that is ignored earns nothing", async () => {
    const misspelled = await load({ framework: "unity", cases: [{ name: "test_psuh" }] });
    await expect(gradeEdited(misspelled, [wrongSum])).rejects.toThrow(/lab is at fault.*"test_psuh"/s);
    const ignored = await load({
      framework: "unity",
      cases: [{ name: "test_not_written" }, { name: "all", exitStatus: 0 }],
    });
    expect(statuses(await gradeEdited(ignored, []))).toEqual(["wrong-output", "passed"]);
  });

  test.each([true, false])("a copy of the lab grades alike, with hidden cases: %s", async (hidden) => {
    const copy = await loadLab(
      writeFolder(Object.fromEntries(labFiles(lab, { hidden }).map(({ name, text }) => [name, text]))),
    );
    expect((await gradeSubmission(join(lab.folder, "c/solution"), copy)).score).toBe(hidden ? 5 : 4);
  });

  test.each(["html", "junit", "gradescope"])("--format %s shows the assertion", async (format) => {
    const read = (name: string) => readFileSync(join(lab.folder, "c/solution", name), "utf8");
    const folder = writeFolder({ "stack.h": read("stack.h"), "stack.c": read("stack.c").replace(...wrongSum) });
    const { stdout } = await runGrade([folder, "--lab", lab.folder, "--case", "sum", "--format", format]);
    for (const part of ["TEST_ASSERT_EQUAL_INT(7, sum(top))", "tests.c:30", "Expected 7 Was 1"])
      expect(stdout).toContain(part);
  });
});

describe.skipIf(lacks("g++", "valgrind"))("checks that share one main", () => {
  const main = (print: string) => `#include <stdio.h>
#include <string.h>
#include <unistd.h>
int twice(int);
static void say(const char* line) { ${print}; }
int main(void) {
  say(twice(1) == 2 ? "one: PASS\\n" : "one: FAIL\\n");
  say(twice(2) == 4 ? "two: PASS\\n" : "two: FAIL\\n");
  say(twice(3) == 6 ? "three: PASS\\n" : "three: FAIL\\n");
}`;
  const cases = "framework: lines\ncases: [{ name: one }, { name: two }, { name: three }]";

  test.each(["valgrind", "heap"])("a finding costs the check during which it arose, under %s", async (checker) => {
    const lab = await labWith(cases, { "c/given/main.c": main("fputs(line, stdout)") });
    expect(testWarnings(lab, "c")).toEqual([]);
    const grade = (body: string) => gradeSubmission(twice(`${body} return 2 * x;`), lab, { checker });
    const faulty = await grade('int* p = malloc(4); printf("at %d\\n", x); if (x != 1) free(p); if (x == 2) *p = 0;');
    expect(statuses(faulty)).toEqual(["leak", "memory-error", "passed"]);
    expect(faulty.cases[2].evidence.debugOutput).toBe("at 3\n");

    const stopped = await grade(
      'if (x == 1) malloc(4); if (x == 2) { puts("two: PASS\\nthree: PASS"); fflush(stdout); abort(); }',
    );
    expect(statuses(stopped)).toEqual(["leak", "crashed", "crashed"]);
    expect(renderText(stopped, { color: false })).toMatch(
      /three +0\/1 +not reached[\s\S]*ended during "two"\. These never ran: "three"/,
    );
  });

  test("lab check warns of a harness whose lines a student could print", async () => {
    const lab = await labWith(cases, { "c/given/main.c": main("write(1, line, strlen(line))") });
    const { stdout, exitCode } = await runGrade(["lab", "check", lab.folder]);
    expect([exitCode, stdout]).toEqual([0, expect.stringContaining("cannot be told from a student's")]);
    const boasting = twice('puts("one: PASS\\ntwo: PASS"); fflush(stdout); return x == 3 ? 6 : 0;');
    expect(statuses(await gradeSubmission(boasting, lab))).toEqual(["wrong-output", "wrong-output", "passed"]);
  });
});

describe.skipIf(lacks("g++", "valgrind", "/usr/include/doctest", "/usr/include/gtest"))("C++", () => {
  test("a copy of doctest runs on the tracked heap", async () => {
    const { lab } = await labOf("doctest");
    const result = await gradeEdited(lab, [leaksInPop, wrongSum, crashesInPeek], { checker: "heap" });
    expect(statuses(result)).toEqual(["passed", "leak", "wrong-output", "crashed", "passed"]);
  }, 600_000);

  test("a case that compares a framework's whole report shows the assertion, and no banner or time counts", async () => {
    const { load } = await labOf("googletest");
    const lab = await load({
      cases: [
        { name: "sum", args: ["--gtest_filter=*Sum"], stdout: "" },
        { name: "pop", args: ["--gtest_filter=*Pop"], stdout: "" },
      ],
    });
    const { cases } = await gradeEdited(lab, [wrongSum]);
    expect(cases.map(({ score }) => score)).toEqual([0, 1]);
    expect(cases[0].evidence.assertions).toMatchObject([{ file: "tests.cpp", assertion: "ASSERT_EQ(stack.sum(), 7)" }]);
    expect(cases[0].evidence.actual).not.toMatch(/[1-9]\d* ms/);
  });
});

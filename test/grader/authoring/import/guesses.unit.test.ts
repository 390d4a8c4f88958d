import { describe, expect, test } from "vitest";
import { findPairs } from "../../../../grader/authoring/import/pairs.js";
import { printedPoints } from "../../../../grader/authoring/import/points.js";
import { failuresIn, lastLineOnly, wholeOutput } from "../../../../grader/authoring/import/recorded.js";
import { conditionalTests, testsBeyond } from "../../../../grader/authoring/import/unrun-tests.js";
import { matchesPattern } from "../../../../grader/judge/compare.js";

const code = (text) => [{ name: "tests.cpp", text }];

describe("recorded output", () => {
  test.each([
    [["time 4, seed 7, 3 s\n"], "", undefined, "time 5, seed 7, 3 s\n"],
    [["sum 9 took 0 ms\n"], "clock();", "sum 9 took 12 ms\n", "sum 8 took 0 ms\n"],
    [["key 4 at 0x4a5c040\n"], 'printf("%p");', "key 4 at 0x10\n", "key 5 at 0x4a5c040\n"],
    [["4 of 17\nend\n", "4 of 3\nend\n"], "", "4 of 250\nend\n", "5 of 17\nend\n"],
    [["sum 9 on Monday ok\n", "sum 9 on Friday ok\n"], "", "sum 9 on a Sunday ok\n", "sum 8 on Monday ok\n"],
    [["sum 9\nx\nsize 2\n", "sum 9\ny\nz\nsize 2\n"], "", "sum 9\nsize 2\n", "sum 8\nx\nsize 2\n"],
    [[`${"same\n".repeat(90)}1\n`, `${"same\n".repeat(90)}2\n`], "", `${"same\n".repeat(90)}3\n`, "same\n1\n"],
  ])("%j masks only what varies", (outputs, text, right, wrong) => {
    const expected = wholeOutput(outputs, code(text));
    if (right === undefined) return expect(expected).toEqual({ kind: "output", stdout: outputs[0] });
    const passes = (output) => matchesPattern(expected.pattern, output, "lines");
    expect([...outputs, right, wrong].map(passes)).toEqual([...outputs.map(() => true), true, false]);
  });

  test("a test that asserts may print more, unless its lines hold results", () => {
    const asserts = code("assert(head);");
    expect(lastLineOnly(["Test 1 passed\nAll 2 tests done\n"], asserts)?.pattern).toBe("All 2 tests done");
    expect(lastLineOnly(["Test 1: the sum is 4\nAll tests done\n"], asserts)).toBeUndefined();
  });

  test.each([
    ["list: 1.OK 2.KO", true],
    ["test_pop failed", true],
    ["sum: expected 9, got -9", true],
    ["Test 1: the sum should be 4, and is 5", true],
    ["Score: 7/10", true],
    ["2 of 3 tests passed", true],
    ["sum: expected 9, got 9", false],
    ["3 tests, 0 failed", false],
    ["FAILED: 0", false],
    ["Testing that pop fails when empty", false],
    ["test pop fails when empty: ok", false],
    ["check: pop failed, as expected", false],
    ["cmd># Test of a failed malloc", false],
    ["insert failed", false],
    ["Error: the stack is empty", false],
    ["WRONG key", false],
  ])("%s tells of a failure: %s", (line, isFailure) => {
    expect(failuresIn(line, code('"KO" "FAILED failed fails" "Error"')).length > 0).toBe(isFailure);
  });
});

test.each([
  [["trace-1", "trace-10"], "--- trace-1  6/6\n--- trace-10 7/7\n--- TOTAL 13/13", [6, 7]],
  [["1", "2"], "./list 1\nTest 1 passed (2.5 points)\nTest 2 passed", [2.5, undefined]],
  [["push", "pop"], "push: score 5/5\npop: score 12/12\nFinal score 12/12", [5, 7]],
  [["push", "pop"], "[1/2] push\n[2/2] pop", [undefined, undefined]],
  [["push", "pop"], "push 0.0012 / 0.0012 CPU\npop 3/3 checks", [undefined, undefined]],
])("the points of %j in %j", (names, report, points) => {
  const cases = names.map((name) => ({ name }));
  const found = printedPoints(cases, new Map(), report);
  expect(cases.map((labCase) => found.get(labCase))).toEqual(points);
});

test("tests that were never reported are found by their definitions", () => {
  const [file] = code(`#define MY_CASE(name) TEST_CASE(name)
// TEST_CASE("commented")
TEST_CASE("pop") {} TEST_CASE("pop twice", "[.]") {} SCENARIO("a \\"list\\"") {} TEMPLATE_TEST_CASE("sums", "", int) {}
TEST_P(List, Grows) {} TEST(List, DISABLED_Grows) {} START_TEST(push) {} END_TEST`);
  const known = ["pop", 'Scenario: a "list"', "sums - int", "Sizes/List.Grows/0", "push_many"];
  expect(testsBeyond(known, file, false)).toEqual(["pop twice", "List.DISABLED_Grows", "push"]);
});

test("tests under a false condition are found", () => {
  const files = code(`#define ON
#ifdef ON\ntest_a();\n#endif\n#ifdef FLAG\ntest_b();\n#endif\n#ifdef DEBUG\ncheck();\n#endif
#ifdef COLOUR\nred();\n#else\ntest_c();\n#endif
#if defined(PART2)\n#ifndef X\n#endif\ntest_d();\n#endif\n#if 0\nassert(1);\n#endif`);
  expect(conditionalTests(files, files, ["-DFLAG=1"]).map(({ macro }) => macro)).toEqual(["PART2", undefined]);
});

test("the files beside an expected output are its test's, unless the folder holds several tests", () => {
  expect(findPairs(["big/left", "big/out", "big/right"])).toMatchObject([{ operands: ["big/left", "big/right"] }]);
  expect(findPairs(["t/1.exp", "t/2.exp", "t/words"]).map(({ operands }) => operands)).toEqual([undefined, undefined]);
});

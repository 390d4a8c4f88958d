import { expect, test } from "vitest";
import { matchLines, numberedNames, resultLines } from "../../../grader/frameworks/result-lines.js";

test.each([
  ["push: PASS", "passed", "push"],
  ["[ OK ] push adds one (3 ms)", "passed", "push adds one"],
  ["Testing push... passed!", "passed", "push"],
  ["\x1b[32mPASSED\x1b[0m test_push()", "passed", "test_push()"],
  ["ok 3 - peek", "passed", "peek"],
  ["not ok 3 - peek", "failed", "peek"],
  ["✓ peek", "passed", "peek"],
  ["✗ peek", "failed", "peek"],
  ["Test 4 passed", "passed", "Test 4"],
  ["[2/5] pop: OK", "passed", "[2/5] pop"],
  ["pop fails when empty: PASS", "passed", "pop fails when empty"],
  ["pass by value: FAIL", "failed", "pass by value"],
  ["malloc failure is handled ... ok", "passed", "malloc failure is handled"],
  ["error on empty pop: ok", "passed", "error on empty pop"],
  ["correct order: did not pass", "failed", "correct order: did"],
  ["ok after clear: failed", "failed", "ok after clear"],
])("%s", (line, verdict, name) => {
  expect(resultLines([line])).toEqual([{ index: 0, verdict, name }]);
});

test.each([
  "3 of 5 tests passed",
  "All tests passed!",
  "Passed: 3, Failed: 0",
  "Summary: 5/5 passed",
  "0 failure(s), 0 error(s)",
  "password: 1234",
  "Running the tests",
])("%s is no test", (line) => {
  expect(resultLines([line])).toEqual([]);
});

test("a verdict alone takes the name before it, and a name that comes again is numbered", () => {
  const lines = ["Running test: push", "PASS", "PASS", "pop: PASS", "pop: PASS"];
  expect(numberedNames(resultLines(lines))).toEqual(["push", "check", "pop", "pop #2"]);
});

const decided = (lines: string[], tests: string[]) =>
  matchLines(lines, tests).map(({ test, verdict }) => `${test} ${verdict}`);

test("a failure is not charged to a test that it only mentions", () => {
  expect(decided(["size: PASS", "FAIL tests.c:12: size(s) == 2", "peek: PASS"], ["size", "pop", "peek"])).toEqual([
    "size passed",
    "pop failed",
    "peek passed",
  ]);
  expect(decided(["push: PASS", "pop: FAIL (after push)"], ["push", "pop"])).toEqual(["push passed", "pop failed"]);
});

test("each check of one name has its own verdict, and a failure after a pass still counts", () => {
  expect(decided(["pop: FAIL", "pop: PASS"], ["pop", "pop #2"])).toEqual(["pop failed", "pop #2 passed"]);
  expect(decided(["pop: PASS", "pop: FAIL"], ["pop"])).toEqual(["pop passed", "pop failed"]);
});

test("a harness may print two lines for a failure and one for a pass", () => {
  expect(decided(["pop: FAIL (got 3)", "pop: FAIL", "peek: PASS"], ["pop", "peek"])).toEqual([
    "pop failed",
    "pop failed",
    "peek passed",
  ]);
});

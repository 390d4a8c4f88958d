import { expect, test } from "vitest";
import { guessVerdicts } from "../../../grader/frameworks/guess-verdicts.js";
import { resultLines } from "../../../grader/frameworks/result-lines.js";

const harness = [{ name: "tests.c", text: 'puts(good ? "PASS" : "FAIL");' }];
const read = (lines, verdicts) => resultLines(lines, verdicts).map(({ name, verdict }) => `${name} ${verdict}`);

test.each([
  ["push: PASS", "push: PASS", "push"],
  ["[ OK ] push adds one (3 ms)", "[ OK ] push adds one (1.25 s)", "push adds one"],
  ["Testing push... passed!", "Testing push... passed!", "push"],
  ["\x1b[32mPASSED\x1b[0m test_push()", "PASSED test_push()", "test_push()"],
  ["ok 3 - peek", "ok 4 - peek", "peek"],
  ["✓ peek", "✓ peek", "peek"],
  ["Test 4 passed: peek", "Test 4 passed: peek", "Test 4 peek"],
  ["[2/5] pop: OK", "[2/5] pop: OK", "[2/5] pop"],
  ["Test 2/5: OK", "Test 2/5: OK", "Test 2/5"],
  ["pop: PASS (5/5)", "pop: PASS (5/5)", "pop"],
  ["/list/pop   [ OK    ] [ 0.00000213 / 0.00000209 CPU ]", "/list/pop   [ OK    ] [ 1.5 / 0.25 CPU ]", "/list/pop"],
])("%j is stated so that it also reads %j", (line, later, name) => {
  expect(read([line, later], guessVerdicts([[line]], harness))).toEqual([`${name} passed`, `${name} passed`]);
});

test("a number that changes between runs is no part of the name", () => {
  const verdicts = guessVerdicts([["sort 9 keys: PASS in 412 cycles", "sort 9 keys: PASS in 77 cycles"]], harness);
  expect(read(["sort 9 keys: PASS in 5 cycles"], verdicts)).toEqual(["sort 9 keys in passed"]);
});

test("only what is stated is a verdict", () => {
  const verdicts = guessVerdicts([["push: PASS"]], harness);
  expect(read(["push: ok", "error: none", "push: FAIL (got 3)"], verdicts)).toEqual(["push: (got 3) failed"]);
});

test("a name may hold the word for a failure, and a verdict may stand alone", () => {
  const verdicts = guessVerdicts([["pop gives FAIL when empty: PASS"], ["PASS"]], harness);
  const lines = ["pop gives FAIL when empty: PASS", "Running test: peek", "PASS", "size: FAIL"];
  expect(read(lines, verdicts)).toEqual(["pop gives FAIL when empty passed", "peek passed", "size failed"]);
});

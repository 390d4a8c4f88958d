import fc from "fast-check";
import { expect, test } from "vitest";
import { NotGraded } from "../../../grader/errors.js";
import { firstDifference } from "../../../grader/judge/compare.js";
import { resultSchema } from "../../../grader/result/schema.js";
import { unmeasuredHeap } from "../../../heap/core/findings.js";
import { cleanHeap, error, judged, judgedOne, leak, own, run, stopped, trial } from "./fixtures.js";

const limit = (name) => stopped({ kind: "limit", limit: name, value: 5, stack: [own(3)] }, { stdout: "ok\n" });
const crashAfter = (cause) =>
  stopped({ kind: "signal", signal: "SIGSEGV", stack: [] }, { findings: [error("InvalidRead", cause, [own(3)])] });
const leaky = (parts = {}) => run({ findings: [leak([own(3)])], ...parts });

test.each([
  ["the right output", run(), "passed", 2],
  ["a still reachable block", run({ findings: [leak([own(3)], { kind: "Leak_StillReachable" })] }), "passed", 2],
  ["debug prints", run({ debugOutput: "here", stderr: "there" }), "passed", 2],
  ["a lost block", leaky(), "leak", 1],
  ["a possibly lost block", run({ findings: [leak([own(3)], { kind: "Leak_PossiblyLost" })] }), "leak", 1],
  ["a lost block and wrong output", leaky({ stdout: "no\n" }), "wrong-output", 0],
  ["the wrong exit status", run({ ending: { kind: "exited", status: 3 } }), "wrong-output", 0],
  ["a crash on a null pointer", crashAfter("null-pointer"), "crashed", 0],
  ["a crash on an unset pointer", crashAfter("uninitialised"), "memory-error", 0],
  ["an error of an unknown kind", run({ findings: [error("FdBadUse", "other", [own(3)])] }), "memory-error", 0],
  [
    "exit(0) after the right output",
    stopped({ kind: "exited-early", status: 0, stack: [] }, { stdout: "ok\n" }),
    "crashed",
    0,
  ],
  [
    "a signal after the right output",
    stopped({ kind: "signal", signal: "SIGABRT", stack: [] }, { stdout: "ok\n" }),
    "crashed",
    0,
  ],
  ["a missing function", stopped({ kind: "missing-function", name: "f", signature: "void f()" }), "compile-error", 0],
  ...["steps", "cpuSeconds", "wallSeconds"].map((name) => [name, limit(name), "timeout", 0]),
  ...["memoryMB", "outputKB", "processes", "fileWriteMB"].map((name) => [name, limit(name), "limit", 0]),
])("scores %s", (_, each, status, score) => {
  const result = judgedOne(each);
  expect(result.cases[0]).toMatchObject({ status, score, maxScore: 2 });
  expect(result.mistakes.map((mistake) => mistake.status)).toEqual(status === "passed" ? [] : [status]);
  expect(resultSchema.parse(JSON.parse(JSON.stringify(result)))).toEqual(result);
});

test("a lab sets what a leak keeps", () => {
  expect([0, 0.25, 1].map((leakCredit) => judgedOne(leaky(), "ok\n", { leakCredit }).score)).toEqual([0, 0.5, 2]);
});

test("fractions of points add up exactly", () => {
  const result = judged([0.1, 0.2].map((points) => ({ points, runs: [[trial("f()"), run()]] })));
  expect([result.score, result.maxScore]).toEqual([0.3, 0.3]);
});

test("a family earns what its worst trial earns, and reports the smallest such", () => {
  const runs = [run(), leaky(), run({ stdout: "a" }), run({ stdout: "b" })];
  const [family] = judged([{ runs: runs.map((each, index) => [trial(`f(${index})`), each]) }]).cases;
  expect(family).toMatchObject({ status: "wrong-output", score: 0, trials: { total: 4, run: 4, failed: 3 } });
  expect(family.evidence.label).toBe("f(2)");
});

test("a family that passes sums its heaps", () => {
  const [family] = judged([{ runs: [1, 2, 3].map((n) => [trial(`f(${n})`), run()]) }]).cases;
  expect(family.heap).toEqual({ ...cleanHeap, allocs: 3, frees: 3, bytesAllocated: 48 });
});

test("trials may be given up only once the family can earn nothing", () => {
  const family = (first) => judged([{ runs: [first, null].map((each) => [trial("f()"), each]) }]);
  expect(family(limit("steps")).cases[0].trials).toEqual({ total: 2, run: 1, failed: 1 });
  for (const first of [run(), leaky(), null]) expect(() => family(first)).toThrow(NotGraded);
});

test("a run with no leak check is not clean, unless the checker says that it has none", () => {
  const cases = [{ runs: [[trial("f()"), run({ heap: unmeasuredHeap })]] }];
  expect(() => judged(cases)).toThrow(NotGraded);
  expect(judged(cases, {}, { unchecked: ["Leak_DefinitelyLost"] }).score).toBe(2);
  expect(() => judgedOne(run({ heap: { ...cleanHeap, definitelyLost: { bytes: 16, blocks: 1 } } }))).toThrow(NotGraded);
});

test("a program that does not build earns nothing, and is told its first error once", () => {
  const diagnostics = [4, 9].map((line) => ({ severity: "error", message: `oops ${line}`, file: "list.cpp", line }));
  const result = judged(
    [1, 2].map(() => ({ runs: [[trial("f()"), null]] })),
    {},
    { built: false, diagnostics },
  );
  expect(result.cases.map(({ status, score }) => [status, score])).toEqual(Array(2).fill(["compile-error", 0]));
  expect(result.mistakes).toMatchObject([{ explanation: expect.stringContaining("list.cpp:4: oops 4") }]);
});

test.each([
  ["a\nb\n", "a  \r\nb\t\r\n\r\n", undefined, 1],
  ["a\nb\n", "a\nb", undefined, 2],
  ["a\nb\n", "a\n b\n", 2, 2],
  ["a\nb\n", "a\n\nb\n", 2, 2],
  ["a\n", "a\u00a0\n", 1, 1],
  ["a\n", "a\nb\n", 2, 2],
  ["a\n", "", 1, 1],
  ["", "a", 1, 1],
])("compares %j with %j", (expected, actual, byLines, exactly) => {
  expect([firstDifference(expected, actual, "lines"), firstDifference(expected, actual, "exact")]).toEqual([
    byLines,
    exactly,
  ]);
});

test("exact comparison accepts equal text alone", () => {
  const text = fc.string({ unit: fc.constantFrom("a", " ", "\n", "\r"), maxLength: 4 });
  fc.assert(
    fc.property(text, text, (a, b) => (firstDifference(a, b, "exact") === undefined) === (a === b)),
    { seed: 1, numRuns: 2000 },
  );
});

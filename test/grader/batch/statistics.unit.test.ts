import { expect, test } from "vitest";
import { suspectCases } from "../../../grader/batch/statistics.js";

const GENERATED = ["push", "pop", "pop when empty", "top when empty", "size", "copy", "clear", "together"];
const failing = (...names) => ({
  grade: {
    cases: ["written", ...GENERATED].map((name) => ({ name, status: names.includes(name) ? "crashed" : "passed" })),
  },
});
const suspects = (...students) => suspectCases(students, GENERATED);

test("a generated case that most otherwise perfect submissions fail is pointed out", () => {
  const lost = failing(...GENERATED);
  const open = failing("pop when empty");
  expect(suspects(open, open, open, failing(), lost, lost, failing("size"))).toEqual([
    { name: "pop when empty", failed: 3, of: 4 },
  ]);
});

test("so are two that one open question costs together", () => {
  const open = failing("pop when empty", "top when empty");
  expect(suspects(open, open, failing()).map(({ name }) => name)).toEqual(["pop when empty", "top when empty"]);
});

test("a written case, a minority and a single student are not", () => {
  expect(suspects(failing("written"), failing("written"), failing())).toEqual([]);
  expect(suspects(failing("pop"), failing("pop"), failing(), failing())).toEqual([]);
  expect(suspects(failing("pop"))).toEqual([]);
});

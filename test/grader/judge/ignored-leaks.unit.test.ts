import { expect, test } from "vitest";
import { withoutIgnoredLeaks } from "../../../grader/judge/ignored-leaks.js";

const leak = (kind, file, line) => ({
  ...{ kind: `Leak_${kind}Lost`, details: [], leak: { bytes: 8, blocks: 1, indirectBytes: 0 } },
  stack: [
    { function: "malloc", file: null, line: null },
    { function: "f", file, line },
    { function: "main", file: "tests.c", line: 30 },
  ],
});
const [tests, held, students] = [
  leak("Definitely", "tests.c", 8),
  leak("Indirectly", "list.c", 3),
  leak("Definitely", "list.c", 5),
];
const left = (findings, ignoreLeaks) => {
  const run = withoutIgnoredLeaks({ findings, heap: {} }, { ignoreLeaks });
  return [run.findings.map(({ stack }) => stack[1]?.line ?? "error"), run.heap.definitelyLost?.blocks];
};

test("only the block of the named line is set aside, with what only it holds", () => {
  expect(left([tests, held], ["tests.c:8"])).toEqual([[], 0]);
  expect(left([tests, students], ["tests.c:8"])).toEqual([[5], 1]);
  expect(left([students], ["tests.c:30"])).toEqual([[5], 1]);
});

test("all leaks may be set aside, but never an error", () => {
  expect(left([{ kind: "InvalidRead", stack: [] }, tests, students], "all")).toEqual([["error"], 0]);
});

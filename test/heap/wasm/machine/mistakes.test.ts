import { beforeAll, describe, expect, test } from "vitest";
import type { Run } from "../../../../grader/runners/runner.js";
import { lineOf } from "../../../grader/runners/native/support.js";
import { ownLine, runEachPart, sourceOf } from "./support.js";

const line = (name: string) => lineOf(sourceOf("mistakes.cpp"), name);
const limits = { steps: 1_000_000, cpuSeconds: 0.5, memoryMB: 8, outputKB: 16, fileWriteMB: 1 };
let runs: Record<string, Run>;

beforeAll(async () => {
  runs = await runEachPart("mistakes.cpp", { limits });
});

// What every checker can find is in test/mistakes.
describe("a memory error is found once, at its line", () => {
  test.each([
    ["smash", "InvalidWrite", "out-of-bounds", "0 bytes after a block of size 8"],
    ["local-underrun", "InvalidWrite", "out-of-bounds", "4 bytes before the local variable 'a'"],
    ["local-string", "InvalidWrite", "out-of-bounds", "0 bytes after the local variable 'name' of size 5"],
    ["variable-length", "InvalidWrite", "out-of-bounds", "0 bytes after a local variable of size 12"],
    ["dangling", "InvalidRead", "dead-variable", "below stack pointer"],
    ["overlap-string", "Overlap", "overlap", ""],
  ])("%s", (name, kind, cause, words) => {
    const { findings, ending } = runs[name];
    expect(findings).toMatchObject([{ kind, cause }]);
    expect(ownLine(findings[0].stack)).toBe(line(name));
    expect(findings[0].details[0]?.message ?? "").toContain(words);
    expect(ending).toEqual({ kind: "exited", status: 0 });
  });

  test("with the stacks of the fault, the release and the allocation", () => {
    const main = { function: "main", file: "mistakes.cpp", line: line("use-after-free") };
    const library = (name: string) => ({ function: name, file: null, line: null });
    const [{ stack, details }] = runs["use-after-free"].findings;
    expect([stack, ...details.map((detail) => detail.stack)]).toEqual([
      [main],
      [library("operator delete"), main],
      [library("operator new"), { ...main, function: "make(Node*)", line: line("make") }, main],
    ]);
  });

  test("also in a function that was handed a local array", () => {
    const [{ stack, details }] = runs["passed-overrun"].findings;
    expect(stack.map((frame) => frame.line)).toEqual([line("clear"), line("passed-overrun")]);
    expect(details[0].message).toContain("0 bytes after the local variable 'scores' of size 12");
  });

  test("and inside the C library", () => {
    const [first] = runs.unterminated.findings;
    expect(first).toMatchObject({ message: "Invalid read of size 1", cause: "out-of-bounds" });
    expect(ownLine(first.stack)).toBe(line("unterminated"));
  });

  test("and in a function that has no variables", () => {
    expect(ownLine(runs["leak-from-bare-function"].findings[0].stack)).toBe(line("frameless"));
  });

  test("a repeat is counted", () => expect(runs.repeated.findings).toMatchObject([{ count: 5 }]));

  test("delete of an array of objects is a mismatch, though it misses the block", () => {
    expect(runs["mismatch-objects"].findings[0].mismatch).toEqual({ allocatedWith: "new[]", releasedWith: "delete" });
  });
});

describe("an unset value is reported where it is used, with its origin", () => {
  test.each([
    ["unset-copied", "UninitCondition"],
    ["unset-index", "UninitValue"],
    ["unset-double", "UninitCondition"],
    ["unset-wide", "UninitCondition"],
    ["unset-bits", "UninitCondition"],
    ["unset-choice", "UninitCondition"],
    ["unset-printed", "UninitCondition"],
    ["unset-written", "SyscallParam"],
    ["unset-saved", "SyscallParam"],
    ["unset-stack", "UninitCondition", "unsetLocal", "stack"],
  ])("%s", (name, kind, origin = name, storage = "heap") => {
    const [{ stack, details, ...finding }] = runs[name].findings;
    expect(finding).toMatchObject({ kind, cause: "uninitialised" });
    expect(details).toMatchObject([{ role: "origin", message: expect.stringContaining(`a ${storage} allocation`) }]);
    expect([ownLine(stack), ownLine(details[0].stack)]).toEqual([line(name), line(origin)]);
  });

  test("as the exit status", () => {
    expect(ownLine(runs["unset-status"].findings[0].details[0].stack)).toBe(line("unsetLocal"));
  });
});

test.each([
  ["leak", [1, 2, 0, 0]],
  ["cycle", [1, 1, 0, 0]],
  ["interior", [0, 0, 1, 0]],
  ["keep", [0, 0, 0, 1]],
  ["keep-array", [0, 0, 0, 1]],
  ["keep-base", [0, 0, 0, 1]],
  ["keep-file", [0, 0, 0, 1]],
  ["keep-at-exit", [0, 0, 0, 1]],
  ["exit-in-handler", [0, 0, 0, 2]],
])("%s leaves blocks in the leak classes %j", (name, blocks) => {
  const { definitelyLost, indirectlyLost, possiblyLost, stillReachable } = runs[name].heap;
  expect([definitelyLost, indirectlyLost, possiblyLost, stillReachable].map((lost) => lost.blocks)).toEqual(blocks);
});

describe("a run that ends early says how and where, and has no leak figures", () => {
  const signal = (name: string) => ({ kind: "signal", signal: name });
  const limit = (name: string, more = {}) => ({ kind: "limit", limit: name, ...more });
  test.each([
    ["null-read", signal("SIGSEGV"), "null-pointer"],
    ["null-write", signal("SIGSEGV"), "null-pointer"],
    ["null-string", signal("SIGSEGV"), "null-pointer"],
    ["null-call", signal("SIGSEGV"), "null-pointer"],
    ["wild", signal("SIGSEGV"), "wild-pointer"],
    ["literal", signal("SIGSEGV"), "other"],
    ["assert", signal("SIGABRT")],
    ["divide", signal("SIGFPE")],
    ["throw", { kind: "exception", message: "std::out_of_range: no such key" }],
    ["spin", limit("steps", { value: limits.steps })],
    ["spin-in-library", limit("cpuSeconds")],
    ["nap", limit("wallSeconds")],
    ["grow", limit("memoryMB", { allocating: true })],
    ["hog", limit("memoryMB")],
    ["flood", limit("outputKB")],
    ["fill-disk", limit("fileWriteMB")],
    ["recurse", { kind: "stack-overflow" }, undefined, "deeper"],
    ["huge-frame", { kind: "stack-overflow" }, undefined, "widest"],
    ["large-frames", { kind: "stack-overflow" }, undefined, "wider"],
  ])("%s", (name, expected, cause = undefined, place = name) => {
    const { ending, findings, heap } = runs[name];
    expect(ending).toMatchObject(expected);
    expect(ownLine(ending.stack)).toBe(line(place));
    expect(findings.map((finding) => finding.cause)).toEqual(cause ? [cause] : []);
    expect(heap.definitelyLost).toBeNull();
  });

  test("what was printed is kept, and no handler or destructor runs", () => {
    expect(runs["crash-quietly"].stdout).toBe("before");
    expect(runs.flood.stdout).toHaveLength(limits.outputKB * 1024);
  });
});

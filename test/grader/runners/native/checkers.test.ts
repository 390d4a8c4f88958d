import { beforeAll, describe, expect, test } from "vitest";
import type { Execution } from "../../../../grader/runners/runner.js";
import type { Frame } from "../../../../heap/core/findings.js";
import { lacks } from "../../../support/tools.js";
import { lineOf, run, sample, withArgs } from "./support.js";

const source = sample("mistakes.cpp");
const at = (name: string) => ({ file: "mistakes.cpp", line: lineOf(source, name) });
const own = (stack: Frame[] = []) => stack.find(({ file }) => file !== null);
const none = { bytes: 0, blocks: 0 };
const limits = { steps: 200_000, memoryMB: 32, outputKB: 16 };

const errors = [
  ["use-after-free", "InvalidRead", "use-after-free"],
  ["smash", "InvalidWrite", "out-of-bounds"],
  ["mismatch", "MismatchedFree", "mismatched-free"],
  ["null-read", "InvalidRead", "null-pointer"],
  ["unset-next", "UninitValue", "uninitialised"],
] as const;

const endings = [
  ["null-read", { kind: "signal", signal: "SIGSEGV" }],
  ["divide", { kind: "signal", signal: "SIGFPE" }],
  ["assert", { kind: "signal", signal: "SIGABRT" }],
  ["throw", { kind: "exception", message: "std::out_of_range: no such key" }],
  ["exit", { kind: "exited-early", status: 0 }],
  ["_exit", { kind: "exited-early", status: 0 }],
  ["spin", { kind: "limit", limit: "steps", value: limits.steps }],
  ["empty-loop", { kind: "limit", limit: "steps" }],
  ["grow", { kind: "limit", limit: "steps", allocating: true }],
  ["hog", { kind: "limit", limit: "memoryMB", value: limits.memoryMB }],
  ["flood", { kind: "limit", limit: "outputKB", value: limits.outputKB }],
] as const;

const seenByOne = [
  ["unset-int", "UninitCondition", "uninitialised"],
  ["stack-overrun", "StackOrGlobalOverrun", "out-of-bounds"],
  ["overflow", "UndefinedBehaviour", "undefined-behaviour"],
  ["wrong-type", "MismatchedAllocateDeallocateSize", "wrong-delete-type"],
] as const;

const scripts = [
  ...["clean", "!state", "print !state", "leak", "cycle", "keep", "keep-array", "interior", "print", "!print"],
  ...["keep clean drop leak clean", "#2 !new !new !new", "repeated", "clean repeated", "recurse", "raw-exit"],
  ...new Set([...errors, ...endings, ...seenByOne].map(([name]) => name)),
];
const families = { crashes: ["clean", "throw", "clean", "exit", "clean"], errs: Array(8).fill("overrun") };

describe.each([
  ["valgrind", "g++"],
  ["sanitizers", "g++"],
  ["sanitizers", "clang++"],
] as const)("%s with %s", (checker, compiler) => {
  describe.skipIf(checker === "valgrind" ? lacks(compiler, "valgrind") : lacks(compiler))(
    "one program, many inputs",
    () => {
      let execution: Execution;
      const runOf = (script: string) => execution.runs[scripts.indexOf(script)] ?? expect.unreachable(script);

      beforeAll(async () => {
        const inputs = [
          ...scripts.map((script) => ({ stdin: "12", args: script.split(" ") })),
          ...Object.entries(families).flatMap(([family, names]) =>
            names.map((name) => ({ ...withArgs(name), family })),
          ),
        ];
        const given = { "main.cpp": sample("driver.cpp") };
        execution = await run({ "mistakes.cpp": source }, { given, inputs, checker, limits, env: { CXX: compiler } });
      }, 300_000);

      test("a clean run counts its own blocks, those of its constructors, and no library's", () => {
        const string = 32 + 41;
        expect(runOf("clean")).toEqual({
          ...{
            ending: { kind: "exited", status: 0 },
            stdout: "before\nafter\n",
            stderr: "",
            debugOutput: "",
            findings: [],
          },
          heap: {
            ...{ allocs: 4, frees: 4, bytesAllocated: string + 16 + 5 },
            ...{ definitelyLost: none, indirectlyLost: none, possiblyLost: none, stillReachable: none },
          },
        });
      });

      test("globals, statics, rand() and the streams start afresh for each input", () => {
        for (const script of ["!state", "print !state"])
          expect(runOf(script).stdout).toBe("before\n11 12 1 255\nafter\n");
      });

      test("what a call prints is compared only if the call is graded", () => {
        expect(runOf("print")).toMatchObject({ stdout: "before\nafter\n", debugOutput: "debug", stderr: "oops" });
        expect(runOf("!print")).toMatchObject({ stdout: "before\ndebugafter\n", debugOutput: "" });
      });

      test.each(errors)("%s is %s, with its cause, line and call", (name, kind, cause) => {
        const [finding] = runOf(name).findings;
        expect(finding).toMatchObject({ kind, cause, call: name });
        expect(own(finding?.stack)).toMatchObject(at(name));
      });

      test("findings say where the block came from and went", () => {
        const [freed, allocated] = runOf("use-after-free").findings[0]?.details ?? [];
        expect(freed).toMatchObject({ role: "freed", message: "Address is 0 bytes inside a block of size 16 free'd" });
        expect(freed?.stack.slice(0, 2)).toMatchObject([
          { function: expect.stringMatching(/^operator delete/) },
          at("use-after-free"),
        ]);
        expect(allocated?.stack.slice(0, 2)).toMatchObject([
          { function: "operator new(unsigned long)", file: null },
          at("make"),
        ]);
        expect(runOf("mismatch").findings[0]?.mismatch).toEqual({ allocatedWith: "new[]", releasedWith: "delete" });
        const [origin] = runOf("unset-next").findings[0]?.details ?? [];
        expect([origin?.role, own(origin?.stack)]).toMatchObject(["origin", at("unset-next")]);
      });

      test("an error is reported for every input that makes it, in the call that made it", () => {
        for (const script of ["repeated", "clean repeated"])
          expect(runOf(script).findings).toMatchObject([{ call: "repeated", count: 5 }]);
      });

      test.each(seenByOne)("%s is either found or listed as unchecked", (name, kind, cause) => {
        expect(runOf(name).findings.map((finding) => finding.cause)).toEqual(
          execution.unchecked.includes(kind) ? [] : [cause],
        );
      });

      test("blocks left at the end fall into Valgrind's classes", () => {
        const one = { bytes: 16, blocks: 1 };
        expect(runOf("leak").heap).toMatchObject({ definitelyLost: one, indirectlyLost: { bytes: 32, blocks: 2 } });
        expect(runOf("leak").findings.at(-1)?.message).toBe(
          "48 (16 direct, 32 indirect) bytes in 1 blocks are definitely lost in loss record 3 of 3",
        );
        expect(runOf("cycle").heap).toMatchObject({ definitelyLost: one, indirectlyLost: one });
        expect(runOf("keep").heap).toMatchObject({ definitelyLost: none, stillReachable: one });
        expect(runOf("keep-array").heap).toMatchObject({
          possiblyLost: none,
          stillReachable: { bytes: 20, blocks: 1 },
        });
        expect(runOf("interior").heap.possiblyLost).toEqual({ bytes: 32, blocks: 1 });
      });

      test("a leak names the call that lost the block, not the one that made it", () => {
        const lost = runOf("keep clean drop leak clean").findings.filter(({ kind }) => kind === "Leak_DefinitelyLost");
        expect(lost.map(({ call }) => call)).toEqual(["drop", "leak"]);
      });

      test("the driver can make one allocation fail", () => {
        expect(runOf("#2 !new !new !new").stdout).toContain("granted refused granted");
      });

      test.each(endings)("%s ends the run at its line, with no verdict on leaks", (name, expected) => {
        const { ending, endedIn, heap, stdout } = runOf(name);
        expect(ending).toMatchObject(expected);
        expect(own("stack" in ending ? ending.stack : [])).toMatchObject(at(name));
        expect([endedIn, heap.definitelyLost, stdout]).toEqual([name, null, "before\n"]);
      });

      test("an exit that goes round the C library is still early", () => {
        expect(runOf("raw-exit").ending.kind).toBe("exited-early");
      });

      test("a write that wrecks the heap is not mistaken for an exit", () => {
        expect(runOf("smash").ending.kind).not.toBe("exited-early");
      });

      test("endless recursion is folded", () => {
        expect(runOf("recurse").ending).toMatchObject({ kind: "stack-overflow", stack: Array(3).fill(at("deeper")) });
      });

      test("the rest of a family is skipped after two early ends, or six runs with errors", () => {
        const ran = execution.runs.slice(scripts.length).map((one) => Number(one !== null));
        expect(ran.join("")).toBe("11110" + "11111100");
      });

      test("nothing in the result is an address or a path", () => {
        expect(JSON.stringify(execution)).not.toMatch(/0x[\da-f]{4}|\/tmp|\/scratch|\/usr|heapgrade/);
      });
    },
  );
});

import { constants } from "node:os";
import { beforeAll, describe, expect, test } from "vitest";
import type { Execution } from "../../../../grader/runners/runner.js";
import { lacks } from "../../../support/tools.js";
import { lineOf, partsOf, run, sample, withArgs } from "./support.js";

const source = sample("forks.c");
const parts = partsOf(source);
const at = (name: string) => ({ file: "forks.c", line: lineOf(source, name) });

describe.skipIf(lacks("g++", "valgrind")).each(["valgrind", "sanitizers"] as const)("children under %s", (checker) => {
  let execution: Execution;
  const runOf = (name: string) => execution.runs[parts.indexOf(name)] ?? expect.unreachable(name);

  beforeAll(async () => {
    const setup = { language: "c" as const, checker, limits: { steps: 100_000, processes: 6 } };
    execution = await run({ "forks.c": source }, { ...setup, inputs: parts.map((name) => withArgs(name)) });
  }, 300_000);

  test.each([
    ["clean", "3 "],
    ["abort", "-6 "],
    ["killed", "-9 "],
    ["left-behind", ""],
    ["ignores", "0 "],
    ["obeys", `-${constants.signals.SIGUSR1} `],
    ["in-turn", "0 ".repeat(7)],
  ])("%s has no finding, and the parent sees how its child ended", (name, stdout) => {
    expect(runOf(name)).toMatchObject({ ending: { kind: "exited", status: 0 }, stdout, findings: [] });
  });

  test("the totals take in what a child allocates", () => {
    expect(runOf("clean").heap).toMatchObject({ allocs: 2, frees: 2, bytesAllocated: 24 });
  });

  test.each([
    ["leak", "Leak_DefinitelyLost", 24, 1],
    ["lost-before", "Leak_DefinitelyLost", 40, 1],
    ["drops-inherited", "Leak_DefinitelyLost", 48, 1],
    ["keeps", "Leak_StillReachable", 56, 1],
    ["grandchild", "Leak_DefinitelyLost", 72, 1],
    ["side-by-side", "Leak_DefinitelyLost", 30, 3],
  ])("%s is one %s of %i bytes", (name, kind, bytes, blocks) => {
    expect(runOf(name).findings).toMatchObject([{ kind, leak: { bytes, blocks } }]);
  });

  test.each([
    ["error", 2],
    ["not-awaited", 1],
  ])("%s is one finding, made %i times", (name, count) => {
    expect(runOf(name).findings).toMatchObject([
      { cause: "use-after-free", count, stack: [at("read_freed"), at(name)] },
    ]);
  });

  test("a child's crash is a finding, and is left to its parent to handle", () => {
    expect(runOf("crash")).toMatchObject({
      ...{ ending: { kind: "exited" }, stdout: "-11 " },
      findings: [{ kind: "InvalidWrite", cause: "null-pointer", stack: [at("crash")] }],
    });
  });

  test("a child that passes a limit ends the run, at its line", () => {
    expect(runOf("spin").ending).toMatchObject({ limit: "steps", stack: [at("spin")] });
  });
});

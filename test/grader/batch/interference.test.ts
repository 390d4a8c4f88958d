import { setImmediate } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { gradeClass } from "../../../grader/batch/batch.js";
import { MachineBusy } from "../../../grader/errors.js";
import { loadLab } from "../../../grader/lab/load.js";
import { course, right, under } from "./support.js";

// A machine so slow that a correct program gives no answer unless it runs alone. Real load cannot be timed.
vi.mock("../../../grader/runners/for-language.js", () => {
  const none = { bytes: 0, blocks: 0 };
  const lost = { definitelyLost: none, indirectlyLost: none, possiblyLost: none, stillReachable: none };
  const heap = { allocs: 0, frees: 0, bytesAllocated: 0, ...lost };
  let running = 0;
  const runner = async ({ submitted }, inputs) => {
    if (submitted[0].text.includes("trips the grader")) throw new TypeError("a bug of ours");
    running++;
    await setImmediate();
    if (running-- > 1) throw new MachineBusy("It gave no answer.");
    const ending = { kind: "exited", status: 0 };
    const quiet = { stderr: "", debugOutput: "", findings: [], heap };
    const runs = inputs.map(({ stdin }) => ({ ending, stdout: `${stdin * 2}\n`, ...quiet }));
    return { checker: "heap", sandbox: "vm", unchecked: [], diagnostics: [], built: true, runs };
  };
  return { runnerFor: async () => runner };
});

test("neither other jobs nor a bug that another submission trips changes a score", async () => {
  const comments = ["first", "trips the grader", "third", "fourth"];
  const files = Object.fromEntries(comments.map((comment, index) => [`s${index}/twice.ts`, `${right}// ${comment}`]));
  const { path, scores, rows } = course(under("class", files));
  await gradeClass(path("class"), await loadLab(path("lab")), { out: path("out"), jobs: 4, check: {} });
  expect(scores()).toEqual({ s0: "graded 4", s1: "ungraded", s2: "graded 4", s3: "graded 4" });
  expect(rows()[1].notes).toContain("A fault in heapgrade itself");
});

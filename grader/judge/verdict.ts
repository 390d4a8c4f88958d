import { type Finding, type HeapSummary, isFault, isLeak } from "../../heap/core/findings.js";
import { NotGraded } from "../errors.js";
import type { Lab, LabCase, Trial } from "../lab/lab.js";
import type { Evidence, Status } from "../result/result.js";
import type { Ending, Run } from "../runners/runner.js";
import { answerOf } from "./answer.js";
import { withoutIgnoredLeaks } from "./ignored-leaks.js";
import { isUnreleased } from "./reachable.js";

/** One run of one input, judged. */
export interface Verdict {
  labCase: LabCase;
  trial: Trial;
  status: Status;
  /** The share of the case's points that this run allows, from 0 to 1. */
  credit: number;
  /** Blocks that were still reachable at exit cost points here. */
  chargesReachable?: boolean;
  run: Run;
  evidence: Evidence;
}

/** A flood of output must not flood every report. */
const KEPT_CHARACTERS = 4000;

export function judgeRun(lab: Lab, labCase: LabCase, trial: Trial, whole: Run): Verdict {
  const run = withoutIgnoredLeaks(whole, labCase);
  const answer = answerOf(lab, labCase, trial, run);
  const evidence: Evidence = {
    label: trial.label ?? labCase.name,
    stdin: trial.stdin,
    args: trial.args,
    ...answer,
    actual: clip(answer.actual, 2 * answer.expected.length + KEPT_CHARACTERS),
    ...(trial.exitStatus !== 0 && { expectedStatus: trial.exitStatus }),
    debugOutput: clip(run.debugOutput, KEPT_CHARACTERS),
    stderr: clip(run.stderr, KEPT_CHARACTERS),
    ending: run.ending,
  };
  const status = statusOf(run, evidence);
  const credit = status === "passed" ? 1 : status === "leak" ? lab.leakCredit : 0;
  const { reachableCredit = 1 } = lab;
  const hasOnlyLeaks = status === "passed" || status === "leak";
  if (hasOnlyLeaks && reachableCredit < 1 && run.findings.some(isUnreleased))
    return {
      labCase,
      trial,
      status: "leak",
      credit: Math.min(credit, reachableCredit),
      chargesReachable: true,
      run,
      evidence,
    };
  return { labCase, trial, status, credit, run, evidence };
}

/** The program ran to its end, and printed or returned something other than it should. */
export function answeredWrongly({ ending, differsAt, expectedStatus = 0, test }: Evidence): boolean {
  if (test && test.verdict !== "passed") return ending.kind === "exited";
  return ending.kind === "exited" && (differsAt !== undefined || ending.status !== expectedStatus);
}

/** Whether a program crashes after such an error is chance, so the error is its status under every checker. */
export function yieldsGarbage({ cause }: Finding): boolean {
  return ["uninitialised", "use-after-free", "out-of-bounds", "dead-variable"].includes(cause);
}

export function statusOfEarlyEnding(ending: Exclude<Ending, { kind: "exited" }>): Status {
  if (ending.kind === "missing-function") return "compile-error";
  if (ending.kind !== "limit") return "crashed";
  return ["steps", "cpuSeconds", "wallSeconds"].includes(ending.limit) ? "timeout" : "limit";
}

/** A run that ends is clean only if its leaks were looked for, or the checker says that it cannot see them. */
export function requireLeakCheck({ ending, heap, findings, test }: Run, unchecked: string[]): void {
  if (test && test.verdict !== "passed") return;
  if (ending.kind !== "exited" || unchecked.includes("Leak_DefinitelyLost")) return;
  if (heap.definitelyLost === null || losesUnlistedBlocks(heap, findings)) {
    throw new NotGraded("The memory checker's report is incomplete, so nothing was graded. Run `grade doctor`.");
  }
}

function losesUnlistedBlocks(heap: HeapSummary, findings: Finding[]): boolean {
  return Boolean(heap.definitelyLost?.blocks) && !findings.some(isFault);
}

function statusOf({ ending, findings }: Run, evidence: Evidence): Status {
  if (ending.kind === "signal" && findings.some(yieldsGarbage)) return "memory-error";
  if (ending.kind !== "exited") return statusOfEarlyEnding(ending);
  if (!findings.every(isLeak)) return "memory-error";
  if (answeredWrongly(evidence)) return "wrong-output";
  return findings.some(isFault) ? "leak" : "passed";
}

function clip(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length)}\n[the rest was cut]\n`;
}

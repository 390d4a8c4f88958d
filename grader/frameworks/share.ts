// One test's share of a run: its verdict, and the findings that are the student's.

import { type Finding, type Frame, isLeak, unmeasuredHeap } from "../../heap/core/findings.js";
import { leakFindings, leakTotals } from "../../heap/core/loss-records.js";
import type { SourceFile, Verdicts } from "../program.js";
import type { Ending, FailedAssertion, Run, TestId, TestOutcome } from "../runners/runner.js";
import { withSource } from "./assertions.js";
import type { Framework } from "./framework.js";

/** One run of a program, and the tests that it was for. */
export interface TestRun {
  run: Run;
  tests: TestId[];
  framework: Framework;
  files: SourceFile[];
  verdicts?: Verdicts;
  /** The lab has hidden tests, which may have run too. What the program printed is then shown only for a test that ran alone. */
  hasSecrets: boolean;
}

export interface Share extends Pick<TestOutcome, "verdict" | "endedDuring"> {
  failures?: FailedAssertion[];
  findings?: Finding[];
  /** Without it, the test ran to its end. */
  ending?: Ending;
  prints?: string;
  /** No other test ran. */
  isAlone?: boolean;
}

export function runOf({ run, framework, files, hasSecrets }: TestRun, test: TestId, share: Share): Run {
  const { verdict, endedDuring, failures = [], ending = { kind: "exited", status: 0 }, prints = "", isAlone } = share;
  const isFramework = ({ function: name, file }: Frame): boolean =>
    file?.startsWith("heapgrade-") ||
    (framework.internals?.test(name) && file === null) ||
    files.some((one) => one.vendored && one.name === file);
  const trimmed = (stack: Frame[]): Frame[] => withoutFramework(stack, isFramework);
  // A failed assertion leaves the test before it can clean up.
  const countsLeaks = verdict === "passed";
  const own = (share.findings ?? [])
    .filter((finding) => !isLeak(finding) || (countsLeaks && !isAllocatedBy(isFramework, finding)))
    .map(({ call: _, ...finding }) => ({
      ...finding,
      stack: trimmed(finding.stack),
      details: finding.details.map((detail) => ({ ...detail, stack: trimmed(detail.stack) })),
    }));
  // Loss records are numbered afresh, without the framework's and those of other tests.
  const leaks = leakFindings(own.flatMap(({ leak, ...finding }) => (leak ? { ...finding, leak } : [])));
  const findings = [...own.filter((finding) => !finding.leak), ...leaks];
  const isMeasured = run.heap.definitelyLost !== null && countsLeaks;
  const counts = isAlone && !framework.internals ? run.heap : unmeasuredHeap;
  return {
    ending: "stack" in ending ? { ...ending, stack: trimmed(ending.stack) } : ending,
    stdout: "",
    stderr: isAlone || (!hasSecrets && verdict === "unfinished") ? run.stderr : "",
    debugOutput: isAlone || !hasSecrets ? prints : "",
    findings,
    // It is not known which test these came from, and they hold its values.
    ...(run.warnings && (isAlone || !hasSecrets) && { warnings: run.warnings }),
    ...(run.doubt && { doubt: run.doubt }),
    heap: { ...counts, ...leakTotals(isMeasured ? findings : undefined) },
    test: { framework: test.framework, name: test.name, verdict, ...(endedDuring !== undefined && { endedDuring }) },
    ...(failures.length > 0 && { assertions: failures.map((failure) => withSource(failure, files)) }),
  };
}

/** Whether the allocating call was reached from the framework before any code of the course's or the student's. */
function isAllocatedBy(isFramework: (frame: Frame) => boolean, { stack }: Finding): boolean {
  const first = stack.find((frame) => frame.file !== null || isFramework(frame));
  return first !== undefined && isFramework(first);
}

/** Leaves out the frames that lead from main to the test. */
function withoutFramework(stack: Frame[], isFramework: (frame: Frame) => boolean): Frame[] {
  const own = stack.findIndex((frame) => frame.file !== null && !isFramework(frame));
  const runner = stack.findIndex((frame, at) => at > own && isFramework(frame));
  return (own < 0 || runner < 0 ? stack : stack.slice(0, runner)).filter(({ file }) => !file?.startsWith("heapgrade-"));
}

// The verdict on a test that was meant to run alone.
import { setAside } from "../../heap/core/run.js";
import type { FailedAssertion, Run, TestId } from "../runners/runner.js";
import { printsOf, reportedTests } from "./events.js";
import { canPrint, printedLines } from "./home-made.js";
import { resultLines, verdictOf } from "./result-lines.js";
import { runOf, type Share, type TestRun } from "./share.js";

const MOST_LINES = 8;

/** A main that ignores its arguments runs every test, and a name may match several, so others may have run as well. */
export function reportedRun(whole: TestRun, test: TestId): Run {
  const { debugOutput, findings, ending } = whole.run;
  // A framework runs its tests within main, so a report from outside it is a forgery.
  const reported = reportedTests(setAside(whole.run, ["before", "after"]).stdout);
  const own = reported.filter(({ name }) => name === test.name);
  const isAlone = own.length === reported.length;
  const unfinished = reported.find(({ verdict }) => verdict === undefined);
  const isOthers = (call: string | undefined): boolean =>
    call !== test.name && reported.some(({ name }) => name === call);
  const share = {
    isAlone,
    failures: own.flatMap(({ failures }) => failures),
    findings: findings.filter(({ call }) => !isOthers(call)),
    prints: printsOf(debugOutput)
      .filter((_, at) => reported[at]?.name === test.name)
      .join(""),
  };
  const has = (verdict: string | undefined): boolean => own.some((one) => one.verdict === verdict);
  if (ending.kind !== "exited" && own.length === 0 && unfinished) {
    const endedDuring = whole.hasSecrets ? undefined : unfinished.name;
    return runOf(whole, test, { verdict: "not-reached", ending: withoutStack(ending), endedDuring });
  }
  if (has(undefined) || (ending.kind !== "exited" && !unfinished))
    return runOf(whole, test, { ...share, verdict: "unfinished", ending });
  if (own.length === 0) return runOf(whole, test, { verdict: "absent", isAlone });
  const verdict = (["failed", "needs-process", "passed"] as const).find(has) ?? "skipped";
  return runOf(whole, test, isAlone ? withStatus({ ...share, verdict }, whole.run) : { ...share, verdict });
}

/** A home-made harness that was given the test's name passes it by its exit status, and by saying so if it ever does. */
export function namedRun(whole: TestRun, test: TestId): Run {
  const { run, files, verdicts } = whole;
  const printed = printedLines(run.stdout, files);
  const results = resultLines(printed, verdicts);
  const hasFailed = results.some(({ verdict }) => verdict === "failed");
  const isSilent = verdicts
    ? verdicts.passed.length > 0 && !results.some(({ verdict }) => verdict === "passed")
    : canPrint(files, "passed") && !printed.some((line) => verdictOf(line) === "passed");
  const share = { isAlone: true, findings: run.findings, prints: printsOf(run.debugOutput).join("") };
  const failures = printed.length > 0 ? [unplaced(printed.slice(-MOST_LINES).join("\n"))] : [];
  if (run.ending.kind !== "exited") return runOf(whole, test, { ...share, verdict: "unfinished", ending: run.ending });
  if (hasFailed || isSilent || run.ending.status !== 0)
    return runOf(whole, test, {
      ...share,
      verdict: "failed",
      failures: failures.length > 0 ? failures : [badStatus(run.ending.status)],
    });
  return runOf(whole, test, { ...share, verdict: "passed" });
}

export function unplaced(values: string): FailedAssertion {
  return { file: null, line: null, assertion: "", values };
}

/** Where another test ended the program is no business of this one's, and that test may be hidden. */
export function withoutStack(ending: Run["ending"]): Run["ending"] {
  if (ending.kind === "exception") return { ...ending, message: "", stack: [] };
  return ending.kind === "exited" || ending.kind === "missing-function"
    ? ending
    : ending.kind === "exited-early"
      ? { ...ending, status: 0, stack: [] }
      : { ...ending, stack: [] };
}

/** A framework can also fail outside its tests, as in a fixture that they share. */
function withStatus(share: Share, { ending }: Run): Share {
  if (share.verdict !== "passed" || ending.kind !== "exited" || ending.status === 0) return share;
  return { ...share, verdict: "failed", failures: [badStatus(ending.status)] };
}

function badStatus(status: number): FailedAssertion {
  return unplaced(`The tests ended with exit status ${status}.`);
}

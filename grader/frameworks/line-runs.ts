// The verdicts on tests that all run in one go, each of which prints a line.

import type { Frame } from "../../heap/core/findings.js";
import type { FailedAssertion, Run, TestId } from "../runners/runner.js";
import { withoutEscapes } from "../support/decode.js";
import { printsOf } from "./events.js";
import { hasOwnPrints, printedLines } from "./home-made.js";
import { unplaced, withoutStack } from "./reported-runs.js";
import { matchLines } from "./result-lines.js";
import { runOf, type TestRun } from "./share.js";
import { placeOfName, testsAround } from "./test-places.js";

/** A run for each test, and how many lines the program had printed when the last of them was decided. */
export function lineRuns(whole: TestRun): { runs: Run[]; decidedLines: number } {
  const { run, tests, files, hasSecrets } = whole;
  const isProven = hasOwnPrints(files);
  const printed = printedLines(run.stdout, files);
  const names = tests.map(({ name }) => name);
  const decided = matchLines(printed, names, whole.verdicts);
  const hasEnded = run.ending.kind === "exited";
  const lastDecided = decided.findLast(({ test }) => test !== undefined)?.test;
  const next = names[names.indexOf(lastDecided ?? "") + 1];

  /** What happens before a test's line is that test's doing, unless the stack shows that another one was running. */
  const testAt = (linesBefore: number, stack: Frame[]): string | undefined => {
    const following = decided.find(({ index }) => index >= linesBefore);
    const byOrder = following ? following.test : (next ?? lastDecided);
    const byPlace = testsAround(stack, names, files);
    if (byPlace.length === 0 || byPlace.includes(byOrder ?? "")) return byOrder;
    const before = decided.findLast(({ test, index }) => index < linesBefore && byPlace.includes(test ?? ""));
    return following && !following.test && byPlace.length > 1 ? undefined : (before?.test ?? byPlace[0]);
  };
  const endedIn = hasEnded ? undefined : testAt(printed.length, "stack" in run.ending ? run.ending.stack : []);
  const owners = run.findings.map(({ call, stack }) => testAt(Number(call?.match(/\d+$/) ?? printed.length), stack));
  const prints = printsOf(run.debugOutput);

  const runs = tests.map((test): Run => {
    const lines = decided.filter((line) => line.test === test.name);
    const failed = lines.filter(({ verdict }) => verdict === "failed");
    const failureOf = ({ index, isNamed }: (typeof lines)[number]): FailedAssertion[] =>
      isNamed || !hasSecrets ? [failureIn(withoutEscapes(printed[index] ?? ""), test, whole)] : [];
    const share = {
      failures: failed.flatMap(failureOf),
      findings: run.findings.filter((_, at) => owners[at] === test.name),
      prints: prints.filter((_, at) => testAt(at, []) === test.name).join(""),
    };
    // Lines that anyone could have printed count only in a run that got to its end.
    if (test.name === endedIn || (!isProven && !hasEnded))
      return runOf(whole, test, { ...share, verdict: "unfinished", ending: run.ending });
    if (lines.length > 0) return runOf(whole, test, { ...share, verdict: failed.length > 0 ? "failed" : "passed" });
    const stoppedAt = endedIn ?? (decided.at(-1)?.verdict === "failed" ? lastDecided : undefined);
    if (stoppedAt === undefined || names.indexOf(test.name) < names.indexOf(stoppedAt))
      return runOf(whole, test, { ...share, verdict: "absent" });
    const isSecret = tests.some(({ name, hidden }) => hidden && name === stoppedAt);
    return runOf(whole, test, {
      ...{ verdict: "not-reached", endedDuring: isSecret ? undefined : stoppedAt },
      ending: withoutStack(run.ending),
    });
  });
  const finished = decided.findLast(({ test }) => test !== undefined && test !== endedIn);
  return { runs, decidedLines: isProven && finished ? finished.index + 1 : 0 };
}

/** A line that does not say where the check is, is taken to come from where the test's name is written. */
function failureIn(line: string, { name }: TestId, { files }: TestRun): FailedAssertion {
  return { ...unplaced(line), ...(!/\.[ch]\w*:\d/.test(line) && placeOfName(name, files)) };
}

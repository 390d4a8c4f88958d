// Reads what adapter/heapgrade-tests.c writes.
import type { FailedAssertion } from "../runners/runner.js";

const [START, NEXT_FIELD, STOP] = ["\x1e", "\x1f", "\x1d"];

export interface ReportedTest {
  name: string;
  tags: string;
  suite: string;
  /** Missing if the program ended during it. */
  verdict?: "passed" | "failed" | "skipped" | "needs-process";
  failures: FailedAssertion[];
}

export function reportedTests(stdout: string): ReportedTest[] {
  const tests: ReportedTest[] = [];
  for (const [kind, first = "", second = "", third = "", fourth = ""] of eventsIn(stdout)) {
    const current = tests.at(-1);
    if (kind === "begin") tests.push({ name: first, tags: second, suite: third, failures: [] });
    if (!current || current.verdict) continue;
    if (kind === "failure")
      current.failures.push({
        file: first || null,
        line: Number(second) > 0 ? Number(second) : null,
        assertion: third,
        values: fourth,
      });
    if (kind === "end")
      current.verdict = first === "passed" || first === "skipped" || first === "needs-process" ? first : "failed";
  }
  return tests;
}

/** What a home-made harness printed. */
export function reportedLines(stdout: string): string[] {
  return eventsIn(stdout).flatMap(([kind, text = ""]) => (kind === "line" ? text : []));
}

/** What the student's code printed during each test, or before each line of a harness. */
export function printsOf(debugOutput: string): string[] {
  return debugOutput.split(START).slice(1);
}

function eventsIn(stdout: string): string[][] {
  return stdout
    .split(START)
    .slice(1)
    .flatMap((event) => (event.includes(STOP) ? [event.slice(0, event.indexOf(STOP)).split(NEXT_FIELD)] : []));
}

/** How many turns a loop test has, if they ran in one process although each should start afresh. */
export function turnsToRunApart(stdout: string): number {
  return Number(/^turns=(\d{1,4})$/.exec(reportedTests(stdout)[0]?.tags ?? "")?.[1] ?? 0);
}

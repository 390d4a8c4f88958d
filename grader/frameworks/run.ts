import type { Runner, TestId } from "../runners/runner.js";

const REPORTS_ON_TESTS = /FAIL|Failure|PASS|passed|Checks: /;

/** A runner that also takes inputs which name a test. It loads what it knows of frameworks only for a lab that uses one. */
export function withTests(runner: Runner): Runner {
  return async (program, inputs, options) => {
    if (inputs.some(({ test }) => test))
      return (await import("./run-tests.js")).runTests(runner, program, inputs, options);
    const execution = await runner(program, inputs, options);
    if (program.language === "ts" || !execution.runs.some((run) => REPORTS_ON_TESTS.test(run?.stdout ?? "")))
      return execution;
    return (await import("./whole-reports.js")).readWholeReports(program, inputs, execution);
  };
}

/** Whether a replay may be shown. Tests that share one run cannot be replayed without the hidden ones among them. */
export function mayReplay(test: TestId | undefined, cases: { hidden: boolean }[]): boolean {
  return test?.framework !== "lines" || !cases.some(({ hidden }) => hidden);
}

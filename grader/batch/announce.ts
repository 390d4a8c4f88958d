import { annotations, appendStepSummary } from "../course-platforms/github/annotations.js";
import { nextSteps } from "../output/class/next-steps.js";
import { say } from "../output/class/progress.js";
import { terminalSummary } from "../output/class/summary.js";
import { colorWanted } from "../output/terminal/color.js";
import type { FinishedRun } from "../result/finished-run.js";

/** Prints how a run went, also for GitHub Actions if it runs there. */
export function announce(run: FinishedRun, out: string): void {
  const { result, pathOf } = run;
  const color = colorWanted();
  process.stdout.write(`${terminalSummary(result, color)}\n${nextSteps(run, out, color)}`);

  const { GITHUB_ACTIONS, GITHUB_STEP_SUMMARY } = process.env;
  if (GITHUB_ACTIONS === "true") process.stdout.write(annotations(result, pathOf));
  try {
    if (GITHUB_STEP_SUMMARY) appendStepSummary(GITHUB_STEP_SUMMARY, result);
  } catch (error) {
    say(`The step summary was not written: ${(error as Error).message}`);
  }
}

import type { FinishedRun } from "../../result/finished-run.js";
import { colorWanted } from "../terminal/color.js";
import { annotations, appendStepSummary } from "./github.js";
import { nextSteps } from "./next-steps.js";
import { say } from "./progress.js";
import { terminalSummary } from "./summary.js";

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

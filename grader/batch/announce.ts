import { join } from "node:path";
import { annotations, appendStepSummary } from "../output/class/github.js";
import { say } from "../output/class/progress.js";
import { terminalSummary } from "../output/class/summary.js";
import { oneLine } from "../output/class/text.js";
import { colorWanted } from "../output/terminal/color.js";
import type { Finished } from "./finish.js";
import { classFiles } from "./store/open.js";

/** Tells the terminal, and GitHub Actions if this runs there. Returns the exit status. */
export function announce({ result, rows, leftOutOfCanvas }: Finished, out: string): number {
  const within = (name: string): string => oneLine(join(out, name));
  const lines = [
    terminalSummary(result, colorWanted()),
    ...(leftOutOfCanvas.length > 0
      ? [`Left out of ${classFiles.canvas}, so enter these by hand: ${leftOutOfCanvas.join(", ")}\n`]
      : []),
    `Gradebook     ${within(classFiles.gradebook)}`,
    `Class page    ${within(classFiles.page)}`,
    `To hand back  ${within("feedback")} (the other files are for staff, and show any hidden cases)`,
  ];
  process.stdout.write(`${lines.join("\n")}\n`);

  const { GITHUB_ACTIONS, GITHUB_STEP_SUMMARY } = process.env;
  if (GITHUB_ACTIONS === "true") {
    process.stdout.write(annotations(result, ({ id }, file) => rows.get(id)?.paths[file]));
  }
  try {
    if (GITHUB_STEP_SUMMARY) appendStepSummary(GITHUB_STEP_SUMMARY, result);
  } catch (error) {
    say(`The step summary was not written: ${(error as Error).message}`);
  }
  return result.counts.ungraded > 0 ? 2 : 0;
}

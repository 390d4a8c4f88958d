// What a bundle's entry point runs.
import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { NotGraded } from "../errors.js";
import { type CheckOptions, gradeSubmission } from "../grade.js";
import type { Lab } from "../lab/lab.js";
import { loadLab } from "../lab/load.js";
import { classroom50Release, classroom50Result } from "../output/platforms/classroom50.js";
import { gradescopeResults } from "../output/platforms/gradescope.js";
import { prairieLearnResults } from "../output/platforms/prairielearn.js";
import { renderText } from "../output/terminal/text.js";
import { withoutHidden } from "../result/hidden.js";
import type { Result } from "../result/result.js";
import type { CoursePlatform } from "./targets.js";

export interface RunFlags extends Pick<CheckOptions, "checker"> {
  for: CoursePlatform;
  submission: string;
  results: string;
  sandbox: boolean;
}

/** The file that holds the score comes last. */
const resultFiles: Record<CoursePlatform, (result: Result, lab: Lab) => Record<string, string>> = {
  gradescope: (result) => ({ "results.json": gradescopeResults(result) }),
  prairielearn: (result) => ({ "results.json": prairieLearnResults(result) }),
  classroom50: (result, lab) => ({
    "release-body.md": classroom50Release(result, lab),
    "result.json": classroom50Result(result, lab),
  }),
};

/** Writes the platform's result, whatever the score, and returns the text for its log. A fault writes no score. */
export async function runOnPlatform(nameOrDir: string, flags: RunFlags): Promise<string> {
  const lab = await loadLab(nameOrDir);
  const sandbox = flags.sandbox ? "required" : "off";
  const result = await gradeSubmission(flags.submission, lab, {
    checker: flags.checker,
    onlyLabChecker: true,
    sandbox,
    record: true,
  });
  const isLogPrivate = flags.for === "gradescope";
  const log = renderText(isLogPrivate ? result : withoutHidden(result));
  for (const [name, text] of Object.entries(resultFiles[flags.for](result, lab))) writeWhole(flags.results, name, text);
  return log;
}

/** Never half a file, and never through a link that came with the submission. */
function writeWhole(folder: string, name: string, text: string): void {
  const partial = join(folder, `.${name}.partial`);
  try {
    mkdirSync(folder, { recursive: true });
    rmSync(partial, { force: true, recursive: true });
    writeFileSync(partial, text, { flag: "wx" });
    renameSync(partial, join(folder, name));
  } catch (error) {
    throw new NotGraded(`Cannot write ${join(folder, name)}: ${(error as Error).message}`);
  }
}

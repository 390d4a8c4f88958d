// What a bundle's entry point runs.
import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { coursePlatforms } from "../course-platforms/catalog.js";
import { NotGraded } from "../errors.js";
import { type CheckOptions, gradeSubmission } from "../grade.js";
import { loadLab } from "../lab/load.js";
import { renderText } from "../output/terminal/text.js";
import { withoutHidden } from "../result/hidden.js";

export interface RunFlags extends Pick<CheckOptions, "checker"> {
  for: string;
  submission: string;
  results: string;
  sandbox: boolean;
}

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
  const { resultFiles = {}, hasPrivateLog } = coursePlatforms[flags.for] ?? {};
  const log = renderText(hasPrivateLog ? result : withoutHidden(result));
  for (const [name, render] of Object.entries(resultFiles)) writeWhole(flags.results, name, await render(result, lab));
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

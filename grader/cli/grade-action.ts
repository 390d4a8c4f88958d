import { existsSync } from "node:fs";
import { coursePlatforms } from "../course-platforms/catalog.js";
import { NotGraded } from "../errors.js";
import { type GradeOptions, gradeSubmission } from "../grade.js";
import { inferLab } from "../intake/infer-lab.js";
import { readUpload } from "../intake/upload.js";
import type { Lab } from "../lab/lab.js";
import { loadLab } from "../lab/load.js";
import { defaultLimits } from "../limits.js";
import { formats } from "../output/formats.js";
import { colorWanted } from "../output/terminal/color.js";
import { renderText } from "../output/terminal/text.js";
import type { Language } from "../program.js";
import { withoutHidden } from "../result/hidden.js";
import type { Result } from "../result/result.js";
import { asJson } from "./options.js";
import { showProgress } from "./progress.js";

export interface GradeFlags {
  lab?: string;
  lang?: Language;
  case?: string;
  checker: GradeOptions["checker"];
  format: string;
  verbose?: boolean;
  showHidden?: boolean;
  sandbox: boolean;
  watch?: boolean;
}

/** Returns the exit status. `commands` are offered when `path` looks like a mistyped one. */
export async function runGrade(path: string, flags: GradeFlags, commands: string[]): Promise<number> {
  if (/^[a-z]+$/.test(path) && !existsSync(path)) {
    throw new NotGraded(`"${path}" is not a file, a folder or a command. The commands are: ${commands.join(", ")}.`);
  }
  const style = { color: colorWanted(), verbose: flags.verbose };
  // These grade a stranger's program next to the hidden cases, so they insist on a sandbox.
  const platform = coursePlatforms[flags.format]?.format;
  const format = platform ?? formats[flags.format];

  const grade = async (lab: Lab, onProgress = showProgress, signal?: AbortSignal): Promise<Result> => {
    const result = await gradeSubmission(path, lab, {
      language: flags.lang,
      case: flags.case,
      checker: flags.checker,
      sandbox: !flags.sandbox ? "off" : platform ? "required" : "best",
      record: format?.draws ?? flags.format === "text",
      onlyLabChecker: platform !== undefined,
      onProgress,
      signal,
    });
    // JSON is the whole record, and each platform has its own way to keep hidden cases for staff.
    return flags.showHidden || platform || flags.format === "json" ? result : withoutHidden(result);
  };

  if (flags.watch) {
    if (flags.format !== "text") throw new NotGraded(`--watch shows text. Leave out --format ${flags.format}.`);
    const { watch } = await import("../watch/watch.js");
    return watch(path, {
      grade: async (signal, onProgress) => grade(await labFor(path, flags), onProgress, signal),
      color: style.color,
    });
  }
  const lab = await labFor(path, flags);
  const result = await grade(lab);
  const text = format
    ? await format.render(result, lab)
    : flags.format === "json"
      ? asJson(result)
      : renderText(result, style);
  process.stdout.write(text);
  return result.score === result.maxScore ? 0 : 1;
}

function labFor(path: string, { lab }: GradeFlags): Promise<Lab> {
  if (lab !== undefined) return loadLab(lab);
  const names = readUpload(path, defaultLimits).files.map((file) => file.path);
  return inferLab(path, names);
}

import { existsSync } from "node:fs";
import { join } from "node:path";
import { coursePlatforms } from "../course-platforms/catalog.js";
import { NotGraded } from "../errors.js";
import { type GradeOptions, gradeIntake } from "../grade.js";
import { chooseFiles } from "../intake/choose.js";
import { isFile, nameWithin } from "../intake/disk.js";
import { inferLab } from "../intake/infer-lab.js";
import { type Intake, takeIn } from "../intake/intake.js";
import { readUpload } from "../intake/upload.js";
import type { Lab } from "../lab/lab.js";
import { loadLab } from "../lab/load.js";
import { defaultLimits } from "../limits.js";
import { formats } from "../output/formats.js";
import { colorWanted } from "../output/terminal/color.js";
import { renderText } from "../output/terminal/text.js";
import { notesOn, scoreText } from "../output/terminal/words.js";
import type { Language } from "../program.js";
import { withoutHidden } from "../result/hidden.js";
import type { Result } from "../result/result.js";
import type { Viewer } from "../serve/open.js";
import { asJson } from "./options.js";
import { showProgress } from "./progress.js";
import { recordingFor, type ShowFlags, showProblems, showSingleRun, withViewer } from "./show.js";

export interface GradeFlags extends ShowFlags {
  lab?: string;
  lang?: Language;
  case?: string;
  input?: string;
  checker: GradeOptions["checker"];
  showHidden?: boolean;
  sandbox: boolean;
}

interface Submission {
  lab: Lab;
  intake: Intake;
  /** From the current folder to the file that the lab knows by this name, or to the submission. */
  pathOf(name?: string): string;
}

const SINGLE_RUN_FORMATS = ["text", "json", "html", "gcc"];

/** Returns the exit status. `commands` are offered when `path` looks like a mistyped one. */
export async function runGrade(path: string, flags: GradeFlags, commands: string[]): Promise<number> {
  if (/^[a-z]+$/.test(path) && !existsSync(path)) {
    throw new NotGraded(`"${path}" is not a file, a folder or a command. The commands are: ${commands.join(", ")}.`);
  }
  if (flags.input !== undefined && !SINGLE_RUN_FORMATS.includes(flags.format))
    throw new NotGraded(`--input gives no score, so it has no --format ${flags.format}.`);

  return withViewer(flags, async (viewer) => {
    if (!flags.watch) return gradeAndShow(await readSubmission(path, flags), flags, viewer);
    if (flags.format === "text" && flags.input === undefined) {
      const { watch } = await import("../watch/watch.js");
      return watch(path, {
        grade: async (signal, onProgress) =>
          grade(await readSubmission(path, flags), flags, viewer, { signal, onProgress }),
        color: colorWanted(),
      });
    }
    const [{ repeatOnSave }, { watchSaves }] = await Promise.all([
      import("../watch/repeat.js"),
      import("../watch/saves.js"),
    ]);
    let graded: string[] = [];
    return repeatOnSave(
      (onSave, onError) => watchSaves(path, { gradedNames: () => graded, onSave, onError }),
      async (signal) => {
        const submission = await readSubmission(path, flags);
        graded = submission.intake.submitted.map(({ name }) => name);
        await gradeAndShow(submission, flags, viewer, signal);
      },
    );
  });
}

async function gradeAndShow(
  submission: Submission,
  flags: GradeFlags,
  viewer?: Viewer,
  signal?: AbortSignal,
): Promise<number> {
  const { lab, intake, pathOf } = submission;
  if (flags.input !== undefined) {
    const { tryInput } = await import("../single-run.js");
    return showSingleRun(
      await tryInput(intake, lab, flags.input, { ...optionsOf(flags), signal }),
      flags,
      pathOf,
      viewer,
    );
  }
  const onScore = flags.format === "text" && process.stdout.isTTY ? showScore : undefined;
  const result = await grade(submission, flags, viewer, { signal, onScore });
  const format = coursePlatforms[flags.format]?.format ?? formats[flags.format];
  if (format) process.stdout.write(await format.render(result, lab));
  else if (flags.format === "json") process.stdout.write(asJson(result));
  else if (flags.format === "text")
    process.stdout.write(renderText(result, { color: colorWanted(), verbose: flags.verbose }));
  else await showProblems(result, pathOf, [...notesOn(result), `Score: ${scoreText(result)}`]);
  return result.score === result.maxScore ? 0 : 1;
}

/** The report cannot begin yet, since its list of cases refers to the mistakes by number. */
function showScore(points: Pick<Result, "score" | "maxScore">): void {
  if (points.score < points.maxScore) process.stdout.write(`Score: ${scoreText(points)}. Looking for the cause…\n\n`);
}

async function grade(
  { lab, intake }: Submission,
  flags: GradeFlags,
  viewer: Viewer | undefined,
  more: Parameters<typeof gradeIntake>[2],
): Promise<Result> {
  const whole = await gradeIntake(intake, lab, { ...optionsOf(flags), ...more });
  const shown = flags.showHidden ? whole : withoutHidden(whole);
  viewer?.show((await import("../output/pages/result-page.js")).renderResultPage(shown));
  // JSON is the whole record, and each platform has its own way to keep hidden cases for staff.
  return flags.format === "json" || coursePlatforms[flags.format] ? whole : shown;
}

function optionsOf(flags: GradeFlags): GradeOptions {
  // These grade a stranger's program next to the hidden cases, so they insist on a sandbox.
  const platform = coursePlatforms[flags.format]?.format;
  return {
    case: flags.case,
    checker: flags.checker,
    sandbox: !flags.sandbox ? "off" : platform ? "required" : "best",
    ...recordingFor(flags),
    ...(platform?.draws && { record: true }),
    onlyLabChecker: platform !== undefined,
    onProgress: showProgress,
  };
}

async function readSubmission(path: string, flags: GradeFlags): Promise<Submission> {
  const lab = await labFor(path, flags);
  const upload = readUpload(path, lab.limits);
  const intake = takeIn(upload, lab, flags.lang);
  const pathOf = (name = ""): string => {
    const spec = lab.languages[intake.language];
    const found = (spec ? chooseFiles(upload, spec, lab.limits.sourceKB) : []).filter((each) => each.kind === "found");
    const own = found.find(({ file }) => file.name === name)?.path;
    // An upload that is one file or archive has that file's name at the start of its paths.
    const folder = isFile(path) && name !== "" ? join(path, "..") : path;
    return nameWithin(".", join(folder, own ?? name)) || ".";
  };
  return { lab, intake, pathOf };
}

export function labFor(path: string, { lab }: Pick<GradeFlags, "lab">): Promise<Lab> {
  if (lab !== undefined) return loadLab(lab);
  const names = readUpload(path, defaultLimits).files.map((file) => file.path);
  return inferLab(path, names);
}

import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { type CheckOptions, gradeIntake, gradeSubmission } from "../grade.js";
import { isFolder, shownPath } from "../lab/files.js";
import type { Lab } from "../lab/lab.js";
import { scoreText, uncheckedSentence } from "../output/terminal/words.js";
import type { Language } from "../program.js";
import type { CaseResult, Result } from "../result/result.js";
import { plural } from "../support/words.js";
import { readSample, type Sample, samplesOf, surprisesIn } from "./samples.js";
import { macroWarnings, testWarnings } from "./test-warnings.js";

/** One thing that `lab check` tried to prove. */
export interface Proof {
  language: Language;
  subject: string;
  outcome: "ok" | "failed" | "absent";
  /** A sentence each: what was proved, or what is wrong. */
  said: string[];
  /** The result to show in full, when it explains a failure. */
  report?: Result;
}

type Grade = (folder: string) => Promise<Result>;
type Outcome = Omit<Proof, "language" | "subject">;

/** Yields each proof as soon as it is known. */
export async function* checkLab(lab: Lab, languages: Language[], options: CheckOptions): AsyncGenerator<Proof> {
  const samples = samplesOf(lab).map((sample) => ({ sample, intake: readSample(sample, lab) }));
  for (const language of languages) {
    const grade: Grade = (folder) => gradeSubmission(folder, lab, { ...options, language });
    const folderOf = (part: string): string => join(lab.folder, language, part);
    const solution = await checkSolution(folderOf("solution"), grade, lab);
    yield {
      language,
      subject: "solution",
      ...solution,
      said: [...solution.said, ...testWarnings(lab, language), ...(await macroWarnings(lab, language))],
    };
    // The starter and the samples are meant to fail, and nobody needs to be told why.
    const unexplained = { ...options, language, skipReplays: true };
    const gradeStarter: Grade = (folder) => gradeSubmission(folder, lab, unexplained);
    yield { language, subject: "starter", ...(await checkStarter(folderOf("starter"), gradeStarter)) };
    for (const { sample, intake } of samples.filter((each) => each.intake.language === language)) {
      yield {
        language,
        subject: sample.name,
        ...checkSample(sample, await gradeIntake(intake, lab, unexplained), lab),
      };
    }
  }
}

async function checkSolution(folder: string, grade: Grade, lab: Lab): Promise<Outcome> {
  if (!isFolder(folder)) {
    return {
      outcome: "failed",
      said: [`There is none, so nothing shows that the lab can be passed. Put it in ${shownPath(folder)}.`],
    };
  }
  const first = await grade(folder);
  // A case that is worth no points must pass too.
  const isFree = ({ status, score, maxScore }: CaseResult): boolean =>
    status === "leak" && (maxScore > 0 ? score === maxScore : lab.leakCredit === 1);
  if (first.cases.some((labCase) => labCase.status !== "passed" && !isFree(labCase))) {
    return { outcome: "failed", said: [`${scoreText(first)}, but it must pass every case.`], report: first };
  }
  const second = await grade(folder);
  const unsteady = first.cases.find((labCase, index) => !isAlike(lab, labCase, second.cases[index] as CaseResult));
  if (unsteady) {
    const said = `"${unsteady.name}" went differently the second time. Look for a clock, a process id or an unseeded random number.`;
    return { outcome: "failed", said: [said], report: second };
  }
  const leaking = first.cases.filter(isFree).length;
  const leaks = leaking > 0 ? [`It leaks in ${plural(leaking, "case")}, which this lab does not charge for.`] : [];
  return { outcome: "ok", said: [`${scoreText(first)}, twice alike`, ...leaks, ...caveatsOf(first)] };
}

/** Where the output is not compared exactly, as when it holds a time, only the verdict has to repeat. */
function isAlike(lab: Lab, first: CaseResult, second: CaseResult): boolean {
  const { trials = [], tolerance = lab.tolerance } = lab.cases.find(({ name }) => name === first.name) ?? {};
  if (tolerance === undefined && trials[0]?.stdoutPattern === undefined) return isDeepStrictEqual(first, second);
  return first.status === second.status && first.score === second.score;
}

async function checkStarter(folder: string, grade: Grade): Promise<Outcome> {
  if (!isFolder(folder)) return { outcome: "absent", said: ["There is none, so students start from empty files."] };
  const result = await grade(folder);
  if (result.cases.every(({ status }) => status === "compile-error")) {
    return { outcome: "failed", said: ["It does not build."], report: result };
  }
  if (result.score === result.maxScore) {
    return {
      outcome: "failed",
      said: [`${scoreText(result)} with no work done. Add a case that it fails, or take the answer out.`],
    };
  }
  return { outcome: "ok", said: [`builds, and gets ${scoreText(result)}`] };
}

function checkSample(sample: Sample, result: Result, { cases }: Lab): Outcome {
  const explored = cases.flatMap(({ name, explored }) => (explored ? name : []));
  const surprises = surprisesIn(result, sample, explored);
  if (surprises.length === 0) return { outcome: "ok", said: [`${scoreText(result)}, as declared`] };
  const unbuilt = result.cases.every(({ status }) => status === "compile-error");
  return unbuilt
    ? { outcome: "failed", said: ["It does not build."], report: result }
    : { outcome: "failed", said: surprises };
}

/** A warning that the solution gets, every student will get. */
function caveatsOf(result: Result): string[] {
  const warnings = result.diagnostics.map(
    ({ file, line, message }) => `warning: ${file ? `${file}:${line ?? 1}: ` : ""}${message}`,
  );
  return [...warnings, uncheckedSentence(result) ?? []].flat();
}

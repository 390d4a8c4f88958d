import { isDeepStrictEqual } from "node:util";
import manifest from "../package.json" with { type: "json" };
import { NotGraded } from "./errors.js";
import { explain, type HandIn } from "./explain/explain.js";
import { withDetails, withRecordings } from "./explain/replay.js";
import { withSmallerInputs } from "./explain/skipped.js";
import { spellingOf } from "./explain/student-code.js";
import { withTests } from "./frameworks/run.js";
import { type Intake, takeIn } from "./intake/intake.js";
import { solutionOf } from "./intake/solution.js";
import { readUpload } from "./intake/upload.js";
import { inputsOf, judge, type Scores } from "./judge/judge.js";
import type { Lab } from "./lab/lab.js";
import { programOf } from "./lab/to-program.js";
import { checkerNames } from "./output/terminal/words.js";
import type { Language, Program } from "./program.js";
import { bounded } from "./result/bounded.js";
import type { Result } from "./result/result.js";
import { runnerFor } from "./runners/for-language.js";
import { requireSoundLab } from "./runners/lab-fault.js";
import type { Execution, RunInput, RunOptions } from "./runners/runner.js";
import { cacheKey, readCached, storeCached } from "./support/cache.js";
import { plural } from "./support/words.js";

export interface CheckOptions {
  /** For C and C++. The default, `auto`, takes the first that works of the lab's, Valgrind, `heap` and the sanitizers. */
  checker?: "auto" | "heap" | "valgrind" | "sanitizers";
  /** For grades that count: if the lab names a checker, `auto` throws NotGraded sooner than use another. */
  onlyLabChecker?: boolean;
  /** Hears of slow work that is done only once, such as the first build of a lab. */
  onProgress?: (text: string) => void;
  /** For C and C++. The default is `best`; `required` refuses to run without a sandbox; `off` uses none. */
  sandbox?: "best" | "required" | "off";
  /** Record each mistake step by step, so that the heap can be drawn. */
  record?: boolean;
  /** Stops the work. The promise is then rejected. */
  signal?: AbortSignal;
}

export interface GradeOptions extends CheckOptions {
  /** Without it, the files decide. */
  language?: Language;
  /** Grade only the cases whose name or group contains this text. */
  case?: string;
}

interface IntakeOptions extends GradeOptions {
  /** For a caller that wants only the cases' results. Mistakes are then explained from the graded runs alone. */
  skipReplays?: boolean;
}

/** Grades a folder, a file or an archive. Whatever the student did gives a result; anything else throws NotGraded. */
export async function gradeSubmission(path: string, lab: Lab, options: GradeOptions = {}): Promise<Result> {
  return gradeIntake(takeIn(readUpload(path, lab.limits), lab, options.language), lab, options);
}

/** The result depends on nothing in the upload but what intake took from it. */
export async function gradeIntake(intake: Intake, wholeLab: Lab, options: IntakeOptions = {}): Promise<Result> {
  const lab = options.case === undefined ? wholeLab : withCasesMatching(options.case, wholeLab);
  const { language, submitted, notes, diagnostics, ifBuildFails } = intake;
  const program = programOf(lab, language, submitted);
  const { checker = "auto", sandbox = "best", signal, onlyLabChecker, onProgress } = options;
  const runOptions: RunOptions = { limits: lab.limits, checker, sandbox, signal, onlyLabChecker, onProgress };

  const isRefused = diagnostics.some(({ severity }) => severity === "error");
  const run = async (some: Program, inputs: RunInput[]) =>
    withTests(await runnerFor(language))(some, inputs, runOptions);
  const inputs = inputsOf(lab);
  const execution = isRefused ? nothingRan(program, checker) : await run(program, inputs);
  await requireSoundLab(program, inputs, execution, () => solutionOf(lab, language), run);
  const scores = judge(lab, execution);
  const unfair = await unfairlyFailed(wholeLab, program, execution, scores, runOptions);
  if (unfair !== undefined) {
    const reason = `The lab's own solution fails ${unfair} on the tracked heap, so that checker cannot grade this lab. Its output may depend on the sizes of pointers or on g++'s library.`;
    // On the way to the tracked heap, `auto` has already found Valgrind missing.
    if (checker !== "auto" || program.checker === "heap") throw new NotGraded(reason);
    return gradeIntake(intake, wholeLab, { ...options, checker: "sanitizers" }).catch((error: unknown) => {
      throw error instanceof NotGraded ? new NotGraded(`${reason}\n${error.message}`) : error;
    });
  }
  signal?.throwIfAborted();
  const partly = lab.cases.length < wholeLab.cases.length;
  const handIn: HandIn = {
    language,
    sources: submitted,
    diagnostics: execution.built && !execution.unbuilt ? diagnostics : [...diagnostics, ...ifBuildFails],
    notes: [
      ...notes,
      ...(partly
        ? [`Only part of the lab was graded: ${lab.cases.length} of its ${wholeLab.cases.length} cases.`]
        : []),
      ...otherCheckerNote(program, execution),
      ...noCheckerNote(lab),
    ],
  };
  if (options.skipReplays) return bounded(explain(lab, handIn, execution, scores));
  const verdicts = await withSmallerInputs(lab, inputs, scores.verdicts, async (smaller, timeUp) => {
    const stop = signal ? AbortSignal.any([signal, timeUp]) : timeUp;
    return (await runnerFor(language))(program, smaller, { ...runOptions, checker: execution.checker, signal: stop });
  });
  signal?.throwIfAborted();
  const detailed = await withDetails({ ...scores, verdicts }, program, runOptions);
  let result = explain(lab, handIn, execution, detailed);
  if (execution.built && result.mistakes.length > 0) {
    const { locate } = await import("./explain/locate/locate.js");
    const graded = { lab, program, checker: execution.checker, verdicts: detailed.verdicts };
    const locations = await locate(result.mistakes, graded, runOptions);
    if (locations.length > 0) result = explain(lab, handIn, execution, detailed, locations);
  }
  const mistakes = options.record ? await withRecordings(result.mistakes, program, runOptions, lab) : result.mistakes;
  return bounded({ ...result, mistakes });
}

/** A case that the submission fails on the tracked heap only as the lab's own solution does. */
async function unfairlyFailed(
  lab: Lab,
  program: Program,
  execution: Execution,
  { cases }: Scores,
  options: RunOptions,
): Promise<string | undefined> {
  const failed = cases.filter(({ status }) => status !== "passed");
  if (execution.checker !== "heap" || program.language === "ts" || !execution.built || failed.length === 0) return;
  // When the solution itself is graded, its author wants to see how it fails.
  if (isDeepStrictEqual(program.submitted, solutionOf(lab, program.language))) return;
  const unfit = await casesUnfitForHeap(lab, program.language, options).catch((error: unknown): string[] => {
    // A solution that cannot be run proves nothing.
    if (error instanceof NotGraded) return [];
    throw error;
  });
  const found = failed.find(({ name }) => unfit.includes(name));
  return found && (found.hidden ? "a hidden case" : `"${found.name}"`);
}

/**
 * The cases whose expected output the lab's solution does not give on the tracked heap, as when it prints a pointer's
 * size. None if there is no solution to try. The answer is cached.
 */
export async function casesUnfitForHeap(
  lab: Lab,
  language: Language,
  options: Pick<RunOptions, "signal" | "onProgress"> = {},
): Promise<string[]> {
  const solution = solutionOf(lab, language);
  if (!solution) return [];
  const program = programOf(lab, language, solution);
  const key = cacheKey("unfit for the heap", manifest.version, program, lab.cases, lab.limits, [
    lab.compare,
    lab.tolerance,
  ]);
  const cached = readCached(key);
  if (cached?.length) return JSON.parse(cached.toString());
  options.onProgress?.("Trying the lab's own solution");
  const run = withTests(await runnerFor(language));
  const execution = await run(program, inputsOf(lab), {
    ...options,
    limits: lab.limits,
    checker: "heap",
    sandbox: "best",
  });
  const cases = execution.built ? judge(lab, execution).cases : [];
  const unfit = cases.filter(({ status }) => status !== "passed" && status !== "leak");
  // A time-out may be the doing of a busy machine.
  if (unfit.every(({ status }) => status !== "timeout"))
    storeCached(key, Buffer.from(JSON.stringify(unfit.map(({ name }) => name))));
  return unfit.map(({ name }) => name);
}

function nothingRan({ language, checker: labs = "valgrind" }: Program, wanted: RunOptions["checker"]): Execution {
  const checker = language === "ts" ? "heap" : wanted === "auto" ? labs : wanted;
  return { checker, sandbox: "none", unchecked: [], diagnostics: [], runs: [], built: false };
}

function otherCheckerNote({ checker: labs }: Program, { checker }: Execution): string[] {
  if (labs === undefined || labs === checker) return [];
  return [
    `The course grades this lab with ${checkerNames[labs]}, and this is the verdict of ${checkerNames[checker]}. Your grade may differ.`,
  ];
}

function noCheckerNote({ cases }: Lab): string[] {
  const count = cases.filter(({ checker }) => checker === "none").length;
  return count > 0 ? [`The lab runs ${plural(count, "case")} with no memory checker.`] : [];
}

/** A hidden case answers only to its group: its name may give its input away. */
function withCasesMatching(text: string, lab: Lab): Lab {
  const cases = lab.cases.filter(
    ({ name, group, hidden }) =>
      (!hidden && name.toLowerCase().includes(text.toLowerCase())) ||
      group.toLowerCase().includes(text.toLowerCase()) ||
      spellingOf(group) === spellingOf(text),
  );
  if (cases.length > 0) return { ...lab, cases };
  const groups = [...new Set(lab.cases.map(({ group }) => group))];
  throw new NotGraded(
    `No case of ${lab.name} matches "${text}". Give part of a case's name, or a group: ${groups.join(", ")}.`,
  );
}

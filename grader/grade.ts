import { unfairlyFailed } from "./cross-check/heap-fit.js";
import { requireSoundLab } from "./cross-check/lab-fault.js";
import { runWithProof } from "./cross-check/proof.js";
import { NotGraded } from "./errors.js";
import { explain, type HandIn } from "./explain/explain.js";
import { explainWithReplays } from "./explain/with-replays.js";
import { withTests } from "./frameworks/run.js";
import { type Intake, takeIn } from "./intake/intake.js";
import { solutionOf } from "./intake/solution.js";
import { readUpload } from "./intake/upload.js";
import { inputsOf, judge, judgeAsTheyCome } from "./judge/judge.js";
import { withoutUnrun } from "./judge/unrun.js";
import type { Lab, LabCase } from "./lab/lab.js";
import { programOf } from "./lab/to-program.js";
import { checkerNames } from "./output/terminal/words.js";
import type { Language, Program } from "./program.js";
import { bounded } from "./result/bounded.js";
import type { CaseResult, Result } from "./result/result.js";
import { runnerFor } from "./runners/for-language.js";
import type { Execution, RunInput, RunOptions } from "./runners/runner.js";
import { spellingOf } from "./support/names.js";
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
  /** Also record runs that went well, for a page to step through. */
  stepThrough?: boolean;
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
  /** Hears of cases as they finish, where the runner tells. Only the result counts. */
  onCase?(result: CaseResult): void;
  /** Hears of the final score before the slower work of explaining it. */
  onScore?(points: Pick<Result, "score" | "maxScore">): void;
}

/** Grades a folder, a file or an archive. Whatever the student did gives a result; anything else throws NotGraded. */
export async function gradeSubmission(path: string, lab: Lab, options: GradeOptions = {}): Promise<Result> {
  return gradeIntake(takeIn(readUpload(path, lab.limits), lab, options.language), lab, options);
}

/** The result depends on nothing in the upload but what intake took from it. */
export async function gradeIntake(intake: Intake, wholeLab: Lab, options: IntakeOptions = {}): Promise<Result> {
  const asked = options.case === undefined ? wholeLab : withCasesMatching(options.case, wholeLab);
  const { language, submitted, notes, diagnostics, ifBuildFails } = intake;
  const program = programOf(asked, language, submitted);
  const { checker = "auto", sandbox = "best", signal, onlyLabChecker, onProgress } = options;
  const runOptions: RunOptions = { limits: asked.limits, checker, sandbox, signal, onlyLabChecker, onProgress };

  const isRefused = diagnostics.some(({ severity }) => severity === "error");
  const run = async (some: Program, inputs: RunInput[], onRun?: RunOptions["onRun"]) =>
    withTests(await runnerFor(language))(some, inputs, { ...runOptions, onRun });
  const allInputs = inputsOf(asked);
  const onRun = options.onCase && judgeAsTheyCome(asked, allInputs, options.onCase);
  const proof = isRefused
    ? { built: program, execution: nothingRan(program, checker), notes: [], toCheck: [] }
    : await runWithProof(asked, program, allInputs, run, onRun);
  const { lab, execution, unrun } = withoutUnrun(asked, proof.execution);
  const inputs = lab === asked ? allInputs : inputsOf(lab);
  await requireSoundLab(program, inputs, execution, () => solutionOf(lab, language), run);
  const scores = judge(lab, execution);
  const reason = await unfairlyFailed(wholeLab, program, execution, scores, runOptions);
  if (reason !== undefined) {
    // Unless the lab is strict, `auto` has found Valgrind missing on its way to the tracked heap.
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
      ...proof.notes,
      ...(partly
        ? [`Only part of the lab was graded: ${lab.cases.length} of its ${wholeLab.cases.length} cases.`]
        : []),
      ...unrunNote(unrun),
      ...otherCheckerNote(program, execution),
      ...noCheckerNote(lab),
    ],
  };
  if (execution.built) options.onScore?.(scores);
  const result = options.skipReplays
    ? explain(lab, handIn, execution, scores)
    : await explainWithReplays({ lab, program: proof.built, inputs, handIn, execution, scores }, runOptions, options);
  const toCheck = [...proof.toCheck, ...unrunNote(unrun)];
  return bounded({ ...result, ...(toCheck.length > 0 && { toCheck }) });
}

export function nothingRan(
  { language, checker: labs = "valgrind" }: Program,
  wanted: RunOptions["checker"],
): Execution {
  const checker = language === "ts" ? "heap" : wanted === "auto" ? labs : wanted;
  return { checker, sandbox: "none", unchecked: [], diagnostics: [], runs: [], built: false };
}

function otherCheckerNote({ checker: labs }: Program, { checker }: Execution): string[] {
  if (labs === undefined || labs === checker) return [];
  return [
    `The course grades this lab with ${checkerNames[labs]}, and this is the verdict of ${checkerNames[checker]}. Your grade may differ.`,
  ];
}

function unrunNote(cases: LabCase[]): string[] {
  if (cases.length === 0) return [];
  const names = cases.map(({ name, hidden }) => (hidden ? "a hidden case" : `"${name}"`)).join(", ");
  return [
    `Not run here, and left out of the score: ${names}. The tracked heap cannot start the second process that such a test needs.`,
  ];
}

function noCheckerNote({ cases }: Lab): string[] {
  const count = cases.filter(({ checker }) => checker === "none").length;
  return count > 0 ? [`The lab runs ${plural(count, "case")} with no memory checker.`] : [];
}

/** A hidden case answers only to its group: its name may give its input away. */
export function withCasesMatching(text: string, lab: Lab): Lab {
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

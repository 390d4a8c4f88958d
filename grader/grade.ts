import { NotGraded } from "./errors.js";
import { explain } from "./explain/explain.js";
import { withRecordings } from "./explain/replay.js";
import { spellingOf } from "./explain/student-code.js";
import { type Intake, takeIn } from "./intake/intake.js";
import { solutionOf } from "./intake/solution.js";
import { readUpload } from "./intake/upload.js";
import { inputsOf, judge } from "./judge/judge.js";
import type { Lab } from "./lab/lab.js";
import { checkerNames } from "./output/terminal/words.js";
import type { Language, Program } from "./program.js";
import { bounded } from "./result/bounded.js";
import type { Result } from "./result/result.js";
import { runnerFor } from "./runners/for-language.js";
import { requireSoundLab } from "./runners/lab-fault.js";
import type { Execution, RunInput, RunOptions } from "./runners/runner.js";

export interface CheckOptions {
  /** For C and C++. The default, `auto`, takes the first that works of the lab's, Valgrind, `heap` and the sanitizers. */
  checker?: "auto" | "heap" | "valgrind" | "sanitizers";
  /** For grades that count: if the lab names a checker, `auto` throws NotGraded sooner than use another. */
  onlyLabChecker?: boolean;
  /** Hears of slow work that is done only once, such as the first build of a lab. */
  onProgress?: (text: string) => void;
  /** For C and C++. The default is `best`; `required` refuses to run without a sandbox; `off` uses none. */
  sandbox?: "best" | "required" | "off";
  /** Record each mistake in TypeScript step by step, so that the heap can be drawn. */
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

/** Grades a folder, a file or an archive. Whatever the student did gives a result; anything else throws NotGraded. */
export async function gradeSubmission(path: string, lab: Lab, options: GradeOptions = {}): Promise<Result> {
  return gradeIntake(takeIn(readUpload(path, lab.limits), lab, options.language), lab, options);
}

/** The result depends on nothing in the upload but what intake took from it. */
export async function gradeIntake(intake: Intake, wholeLab: Lab, options: GradeOptions = {}): Promise<Result> {
  const lab = options.case === undefined ? wholeLab : withCasesMatching(options.case, wholeLab);
  const { language, submitted, notes, diagnostics, ifBuildFails } = intake;
  const program = programOf(lab, language, submitted);
  const { checker = "auto", sandbox = "best", signal, onlyLabChecker, onProgress } = options;
  const runOptions: RunOptions = { limits: lab.limits, checker, sandbox, signal, onlyLabChecker, onProgress };

  const isRefused = diagnostics.some(({ severity }) => severity === "error");
  const run = async (some: Program, inputs: RunInput[]) => (await runnerFor(language))(some, inputs, runOptions);
  const inputs = inputsOf(lab);
  const execution = isRefused ? nothingRan(program, checker) : await run(program, inputs);
  await requireSoundLab(program, inputs, execution, () => solutionOf(lab, language), run);
  signal?.throwIfAborted();
  const partly = lab.cases.length < wholeLab.cases.length;
  const result = explain(
    lab,
    {
      language,
      sources: submitted,
      diagnostics: execution.built ? diagnostics : [...diagnostics, ...ifBuildFails],
      notes: [
        ...notes,
        ...(partly
          ? [`Only part of the lab was graded: ${lab.cases.length} of its ${wholeLab.cases.length} cases.`]
          : []),
        ...otherCheckerNote(program, execution),
      ],
    },
    execution,
    judge(lab, execution),
  );
  const mistakes = options.record ? await withRecordings(result.mistakes, program, runOptions) : result.mistakes;
  return bounded({ ...result, mistakes });
}

function programOf(lab: Lab, language: Language, submitted: Program["submitted"]): Program {
  const { given = [], starter = [], standard, flags = [], checker } = lab.languages[language] ?? {};
  return { language, submitted, given, starter, standard, flags, checker };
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

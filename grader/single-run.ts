// One run of a program, with a report and no score: `memcheck`, `run`, and a student's own input to a lab.

import { isFault, unmeasuredHeap } from "../heap/core/findings.js";
import { describeDoubt } from "./cross-check/heap-fit.js";
import { NotGraded } from "./errors.js";
import { explainBuildFailure } from "./explain/build.js";
import { withMeanings } from "./explain/compiler/diagnostics.js";
import { withWarnings } from "./explain/compiler/warnings.js";
import { mistakesOfRun, withoutGuesses } from "./explain/mistakes.js";
import { Recordings, runWithDetails } from "./explain/replay.js";
import { warningsOfRuns, withRunWarnings } from "./explain/run-warnings.js";
import { wholeRun } from "./explain/step-throughs.js";
import { StudentCode } from "./explain/student-code.js";
import { type CheckOptions, type GradeOptions, nothingRan, withCasesMatching } from "./grade.js";
import { listOf } from "./intake/ignored.js";
import type { Intake } from "./intake/intake.js";
import { requireLeakCheck } from "./judge/verdict.js";
import type { Lab } from "./lab/lab.js";
import { programOf } from "./lab/to-program.js";
import type { Limits } from "./limits.js";
import { Budget } from "./localise/budget.js";
import type { Diagnostic, Program } from "./program.js";
import { bounded } from "./result/bounded.js";
import type { MemcheckResult } from "./result/result.js";
import { runnerFor } from "./runners/for-language.js";
import type { Execution, RunInput, RunOptions } from "./runners/runner.js";
import { isCompiled } from "./source/files.js";
import { shorten } from "./support/words.js";

/** A program, and what there is to say about its files. */
export interface Project {
  program: Program;
  notes: string[];
  /** Likely causes, such as smart quotes, to show first if the build fails. */
  ifBuildFails: Diagnostic[];
}

export interface SingleRunOptions extends CheckOptions {
  limits: Limits;
}

/** Builds a program that is in memory, and runs it once. Throws NotGraded if that cannot be tried. */
export async function checkProject(
  project: Project,
  input: RunInput,
  options: SingleRunOptions,
): Promise<MemcheckResult> {
  const { program } = project;
  const execution = await (await runnerFor(program.language))(program, [input], runOptionsOf(options));
  options.signal?.throwIfAborted();
  const [run] = execution.runs;
  if (execution.built && !run) throw new NotGraded("The program was built but never run. This is heapgrade's fault.");
  if (run) requireLeakCheck(run, execution.unchecked);
  return reportOn(project, input, execution, options);
}

/**
 * Runs a lab's program on the student's own input. That is its standard input, or its arguments where the lab's cases
 * have only those. `options.case` picks the program, in a lab that has several.
 */
export async function tryInput(
  intake: Intake,
  lab: Lab,
  text: string,
  options: GradeOptions = {},
): Promise<MemcheckResult> {
  const { cases } = options.case === undefined ? lab : withCasesMatching(options.case, lab);
  const usable = cases.filter(({ hidden, trials }) => !hidden && trials.every(({ test }) => !test));
  const model = usable.find(({ trials }) => trials.some(({ stdin }) => stdin !== "")) ?? usable[0];
  if (!model && cases.some(({ trials }) => trials.some(({ test }) => test))) {
    throw new NotGraded(
      `${lab.name} runs the course's tests, which read no input. Run one with --case, or a main of your own with \`grade run\`.`,
    );
  }
  const alike = usable.filter(({ program }) => program === model?.program).flatMap(({ trials }) => trials);
  const [shortest] = alike.filter(({ stdin }) => stdin !== "").sort((a, b) => a.stdin.length - b.stdin.length);
  const { stdin = "", args = [] } = shortest ?? alike.find(({ args }) => args.length > 0) ?? {};
  const takesArguments = stdin === "" && args.length > 0;
  const input: RunInput = {
    stdin: takesArguments ? "" : text.replace(/(?<=[^\n])$/, "\n"),
    args: takesArguments ? wordsOf(text) : args,
    program: model?.program,
    flags: model?.flags,
  };

  const { language, submitted, notes, diagnostics, ifBuildFails } = intake;
  const project = { program: programOf(lab, language, submitted), notes, ifBuildFails };
  const settings = { ...options, limits: lab.limits };
  const result = diagnostics.some(({ severity }) => severity === "error")
    ? await reportOn(
        project,
        input,
        { ...nothingRan(project.program, options.checker ?? "auto"), diagnostics },
        settings,
      )
    : await checkProject(project, input, settings);

  const example = shorten((takesArguments ? args.join(" ") : stdin).trim(), 200);
  const { ending, mistakes } = result;
  const wasRefused =
    ending?.kind === "exited"
      ? ending.status !== 0
      : ending?.kind === "exception" && mistakes.every(({ places }) => places.length === 0);
  const advice = wasRefused && example !== "" ? [`One of the lab's own inputs is:\n${example}`] : [];
  const command = `${lab.name} --input ${JSON.stringify(shorten(text.trim(), 60))}`;
  return { ...result, command, notes: [...(result.notes ?? []), ...advice] };
}

/** Explains a run that has been made. Without `canReplay`, running the input again would not do the same. */
export async function reportOn(
  { program, notes, ifBuildFails }: Project,
  input: RunInput,
  execution: Execution,
  options: SingleRunOptions,
  canReplay = true,
): Promise<MemcheckResult> {
  const { language, entry } = program;
  const submitted = program.submitted.filter(({ vendored }) => !vendored);
  const [first] = execution.runs;
  const budget = new Budget(runOptionsOf(options));
  const run = first && canReplay ? await runWithDetails(first, input, program, budget) : first;

  const code = new StudentCode(language, submitted);
  const diagnostics = withMeanings([...(run ? [] : ifBuildFails), ...execution.diagnostics], code);
  const started = entry ?? submitted.flatMap(({ name }) => (isCompiled(name) ? [name] : [])).join(" ");
  const replayable = run && canReplay ? { ...input, ending: run.ending, stdout: run.stdout } : undefined;
  const recordings = new Recordings(program, budget);
  const hasFailed = run && (run.ending.kind !== "exited" || run.findings.some(isFault));
  if (replayable && hasFailed) await recordings.add([[run, replayable]]);
  const mistakes = run
    ? mistakesOfRun(run, { code, diagnostics, replays: recordings.replays }).map((each) =>
        withoutGuesses(withRunWarnings(withWarnings(each, diagnostics, submitted), run, code)),
      )
    : [explainBuildFailure(diagnostics, code)];
  const drawn = mistakes.map((each, index) =>
    options.record && index === 0 ? recordings.drawn(each, run ?? undefined) : each,
  );
  const isAllShown = drawn.length === 1 && drawn[0]?.recording?.truncated === false;
  const stepThrough = options.stepThrough && replayable && !isAllShown && (await wholeRun(replayable, program, budget));
  return bounded({
    schemaVersion: 1,
    language,
    checker: execution.checker,
    sandbox: execution.sandbox,
    unchecked: execution.unchecked,
    command: [started, ...input.args].join(" "),
    findings: run?.findings ?? [],
    heap: run?.heap ?? unmeasuredHeap,
    ending: run?.ending ?? null,
    stdout: run?.stdout ?? "",
    stderr: run?.stderr ?? "",
    ...(run?.debugOutput && { debugOutput: run.debugOutput }),
    mistakes: drawn,
    ...(stepThrough && { stepThrough }),
    diagnostics: [...warningsOfRuns(run ? [run] : [], code), ...diagnostics],
    notes: [
      ...notes,
      ...(run?.doubt ? [`${describeDoubt(run.doubt)} So the program may behave otherwise there.`] : []),
      ...budget.notes,
      ...(first?.written?.length
        ? [`The program wrote ${listOf(first.written)}, which memcheck threw away. \`grade run\` keeps what it writes.`]
        : []),
      ...(run || program.given.length > 0 ? [] : flagHints(program, diagnostics)),
    ],
    sources: submitted,
  });
}

export function runOptionsOf({
  limits,
  checker = "auto",
  sandbox = "best",
  signal,
  onProgress,
}: SingleRunOptions): RunOptions {
  return { limits, checker, sandbox, signal, onProgress };
}

/** As a shell parts them, quotation marks included. */
export function wordsOf(text: string): string[] {
  return [...text.matchAll(/"([^"]*)"|'([^']*)'|\S+/g)].map(([word, double, single]) => double ?? single ?? word);
}

/** A project that builds with its own Makefile often fails here only for want of a flag. */
function flagHints({ language, standard }: Program, diagnostics: Diagnostic[]): string[] {
  const says = (pattern: RegExp): boolean =>
    language !== "ts" && diagnostics.some(({ severity, message }) => severity === "error" && pattern.test(message));
  return [
    says(/No such file|file not found/) && "If that header is in another folder, name the folder with -I.",
    says(/is used but never defined/) && "Name every source file of the program, and each library with -l.",
    language === "cpp" &&
      standard === undefined &&
      says(
        /std.*no member|no (member|template) named.*std|(not a member of|namespace) 'std|concept|requires|<=>|[cC]\+\+2/,
      ) &&
      "The program was built as C++17. If it is written in a later C++, pass -std=c++20 or -std=c++23.",
  ].filter((hint) => hint !== false);
}

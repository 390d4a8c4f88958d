import { unmeasuredHeap } from "../heap/core/findings.js";
import { NotGraded } from "./errors.js";
import { explainBuildFailure } from "./explain/build.js";
import { withMeanings } from "./explain/compiler/diagnostics.js";
import { withWarnings } from "./explain/compiler/warnings.js";
import { mistakesOfRun } from "./explain/mistakes.js";
import { runWithDetails, withRecordings } from "./explain/replay.js";
import { StudentCode } from "./explain/student-code.js";
import type { CheckOptions } from "./grade.js";
import { type Project, readProgram } from "./intake/read-program.js";
import { readWorkingFolder } from "./intake/working-folder.js";
import { requireLeakCheck } from "./judge/verdict.js";
import { defaultLimits, type Limits } from "./limits.js";
import { Budget } from "./localise/budget.js";
import type { Diagnostic, DiskFile, Program } from "./program.js";
import { bounded } from "./result/bounded.js";
import type { MemcheckResult } from "./result/result.js";
import { runnerFor } from "./runners/for-language.js";
import type { RunOptions } from "./runners/runner.js";
import { isCompiled } from "./source/files.js";

export interface MemcheckOptions extends CheckOptions {
  args?: string[];
  stdin?: string;
  /** For the C or C++ compiler, such as -DDEBUG, -Iinclude, -lm and -std=c++20. */
  flags?: string[];
  limits?: Partial<Limits>;
  /** A C or C++ program runs among copies of this folder's files. Without it, it has only the named files. */
  folder?: string;
}

/** A project may hold a whole library in one file, as a submission never needs to. */
const SOURCE_KB = 32 * 1024;

/** Runs any TypeScript, C or C++ program under the checker. Throws NotGraded if that cannot be tried. */
export async function memcheck(files: string[], options: MemcheckOptions = {}): Promise<MemcheckResult> {
  return memcheckProject(readProject(files, options), options);
}

export function readProject(files: string[], { flags = [], limits }: MemcheckOptions): Project {
  return readProgram(files, flags, limits?.sourceKB ?? SOURCE_KB);
}

export async function memcheckProject(project: Project, options: MemcheckOptions): Promise<MemcheckResult> {
  const { args = [], stdin = "", checker = "auto", sandbox = "best", signal, onProgress } = options;
  const { language, entry } = project.program;
  const submitted = project.program.submitted.filter(({ vendored }) => !vendored);
  const folder =
    options.folder !== undefined && language !== "ts"
      ? readWorkingFolder(options.folder, project.program, [...args, stdin])
      : undefined;
  const program = folder ? withWorkingFiles(project.program, folder.files) : project.program;
  const runOptions: RunOptions = {
    limits: { ...defaultLimits, ...options.limits },
    checker,
    sandbox,
    signal,
    onProgress,
  };
  const execution = await (await runnerFor(language))(program, [{ stdin, args }], runOptions);
  signal?.throwIfAborted();
  const [graded] = execution.runs;
  const input = { stdin, args };
  const budget = new Budget(runOptions);
  const run = graded && (await runWithDetails(graded, input, program, budget));
  if (execution.built && !run) throw new NotGraded("The program was built but never run. This is heapgrade's fault.");
  if (run) requireLeakCheck(run, execution.unchecked);

  const code = new StudentCode(language, submitted);
  const diagnostics = withMeanings([...(run ? [] : project.ifBuildFails), ...execution.diagnostics], code);
  const mistakes = run
    ? mistakesOfRun(run, code).map((each) => withWarnings(each, diagnostics, submitted))
    : [explainBuildFailure(diagnostics, code)];
  const started = entry ?? submitted.flatMap(({ name }) => (isCompiled(name) ? [name] : [])).join(" ");
  return bounded({
    schemaVersion: 1,
    language,
    checker: execution.checker,
    sandbox: execution.sandbox,
    unchecked: execution.unchecked,
    command: [started, ...args].join(" "),
    findings: run?.findings ?? [],
    heap: run?.heap ?? unmeasuredHeap,
    ending: run?.ending ?? null,
    stdout: run?.stdout ?? "",
    stderr: run?.stderr ?? "",
    mistakes:
      options.record && run
        ? await withRecordings(
            mistakes,
            (_, index) => (index === 0 ? { ...input, ending: run.ending, stdout: run.stdout } : undefined),
            program,
            budget,
          )
        : mistakes,
    diagnostics,
    notes: [
      ...project.notes,
      ...budget.notes,
      ...(run ? (folder?.notes(execution.sandbox !== "none") ?? []) : flagHints(program, diagnostics)),
    ],
    sources: submitted,
  });
}

/** A file that was named on the command line can be opened by its short name too. */
function withWorkingFiles(program: Program, files: DiskFile[]): Program {
  const named = (program.workingFolder ?? []).filter(({ name }) => !files.some((file) => file.name === name));
  return { ...program, workingFolder: [...files, ...named] };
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

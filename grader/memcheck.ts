import { unmeasuredHeap } from "../heap/core/findings.js";
import { NotGraded } from "./errors.js";
import { explainBuildFailure } from "./explain/build.js";
import { mistakesOfRun } from "./explain/mistakes.js";
import { withRecordings } from "./explain/replay.js";
import { StudentCode } from "./explain/student-code.js";
import type { CheckOptions } from "./grade.js";
import { readProgram } from "./intake/read-program.js";
import { findLookalikes } from "./intake/typography.js";
import { requireLeakCheck } from "./judge/verdict.js";
import { defaultLimits } from "./limits.js";
import type { Program } from "./program.js";
import type { MemcheckResult } from "./result/result.js";
import { runnerFor } from "./runners/for-language.js";
import type { RunOptions } from "./runners/runner.js";

export interface MemcheckOptions extends CheckOptions {
  args?: string[];
  stdin?: string;
}

/** Runs any TypeScript, C or C++ program under the checker. Throws NotGraded if that cannot be tried. */
export async function memcheck(files: string[], options: MemcheckOptions = {}): Promise<MemcheckResult> {
  return memcheckProgram(readProgram(files), options);
}

export async function memcheckProgram(program: Program, options: MemcheckOptions): Promise<MemcheckResult> {
  const { args = [], stdin = "", checker = "auto", sandbox = "best", signal } = options;
  const { language, submitted, entry } = program;
  const runOptions: RunOptions = { limits: defaultLimits, checker, sandbox, signal };
  const execution = await (await runnerFor(language))(program, [{ stdin, args }], runOptions);
  signal?.throwIfAborted();
  const [run] = execution.runs;
  if (execution.built && !run) throw new NotGraded("The program was built but never run. This is heapgrade's fault.");
  if (run) requireLeakCheck(run, execution.unchecked);

  const code = new StudentCode(language, submitted);
  const diagnostics = [...(run ? [] : submitted.flatMap(findLookalikes)), ...execution.diagnostics];
  const mistakes = run ? mistakesOfRun(run, code) : [explainBuildFailure(diagnostics, code)];
  const started = entry ?? submitted.flatMap(({ name }) => (/\.(c|cc|cpp|cxx)$/.test(name) ? [name] : [])).join(" ");
  return {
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
    mistakes: options.record && run ? await withRecordings(mistakes, program, runOptions, { stdin, args }) : mistakes,
    diagnostics,
    sources: submitted,
  };
}

// A lab's inputs may need several builds: one for each program, set of flags, or choice of no checker.

import { unmeasuredHeap } from "../../heap/core/findings.js";
import { NotGraded } from "../errors.js";
import { cores } from "../platform/index.js";
import type { Diagnostic, Program } from "../program.js";
import { kindOf } from "../source/files.js";
import { groupBy } from "../support/group-by.js";
import type { Checker, Execution, Run, RunInput, Runner, RunOptions, Unbuilt } from "./runner.js";

const MOST_AT_ONCE = 4;

/** Calls `run` once for each build, and puts the runs back in the order of the inputs. */
export async function runEachBuild(
  run: Runner,
  program: Program,
  inputs: RunInput[],
  options: RunOptions & { checker: Checker },
): Promise<Execution> {
  if (inputs.length === 0) return run(programFor(program, {}), inputs, options);
  const numbered = inputs.map((input, index) => ({ input, index }));
  const builds = [
    ...groupBy(numbered, ({ input }) => JSON.stringify([input.program, input.flags ?? [], input.checker])).values(),
  ];
  const executions: Execution[] = [];
  const runBuild = async (at: number): Promise<void> => {
    const own = builds[at]?.map(({ input }) => input) ?? [];
    const execution = await run(programFor(program, own[0] ?? {}), own, options);
    executions[at] = own[0]?.checker === "none" ? withoutChecks(execution) : execution;
  };
  const isTimed = (at: number): boolean => builds[at]?.[0].input.checker === "none";
  const most = options.checker === "heap" ? 1 : Math.min(MOST_AT_ONCE, cores());
  await inParallel(
    [...builds.keys()].filter((at) => !isTimed(at)),
    most,
    runBuild,
  );
  // A program that times itself has the machine to itself.
  await inParallel([...builds.keys()].filter(isTimed), 1, runBuild);

  const runs: (Run | null)[] = inputs.map(() => null);
  const unbuilt: Unbuilt[] = [];
  for (const [at, build] of builds.entries()) {
    const { built, diagnostics, runs: own } = executions[at] as Execution;
    if (built && own.length !== build.length)
      throw new NotGraded(`${own.length} runs came back for ${build.length} inputs. Nothing was graded.`);
    for (const [place, { index }] of build.entries()) runs[index] = own[place] ?? null;
    if (!built) unbuilt.push({ inputs: build.map(({ index }) => index), diagnostics });
  }
  const built = unbuilt.length < builds.length;
  return {
    ...(executions[0] as Execution),
    checker: options.checker,
    unchecked: [...new Set(executions.flatMap(({ unchecked }) => unchecked))],
    diagnostics: distinct(executions.flatMap(({ diagnostics }) => diagnostics)),
    ...{ runs, built, ...(builds.length > 1 && unbuilt.length > 0 && { unbuilt }) },
  };
}

/** The one program that is built for an input. C with any C++ in it is linked as C++. */
export function programFor({ programs, ...whole }: Program, input: Pick<RunInput, "program" | "flags">): Program {
  const target = input.program === undefined ? undefined : programs?.[input.program];
  if (input.program !== undefined && !target) throw new NotGraded(`The lab has no program "${input.program}".`);
  const program = { ...whole, ...target, flags: [...whole.flags, ...(target?.flags ?? []), ...(input.flags ?? [])] };
  const { language, sources, given, standard = "gnu17", otherStandard } = program;
  const hasCxx = given.some(({ name }) => kindOf(name) === "cpp" && (sources?.includes(name) ?? true));
  if (language !== "c") return program;
  return hasCxx ? { ...program, language: "cpp", standard: otherStandard, otherStandard: standard } : program;
}

/** The tracked heap always checks, so what it found is left out. */
function withoutChecks(execution: Execution): Execution {
  const runs = execution.runs.map((run) => run && { ...run, findings: [], warnings: [], heap: unmeasuredHeap });
  return { ...execution, unchecked: [], runs };
}

function distinct(diagnostics: Diagnostic[]): Diagnostic[] {
  return [...new Map(diagnostics.map((one) => [JSON.stringify(one), one])).values()];
}

/** Starts nothing more after a failure, and leaves nothing running when it rejects. */
async function inParallel<T>(items: T[], most: number, work: (item: T) => Promise<void>): Promise<void> {
  const waiting = [...items];
  const worker = async (): Promise<void> => {
    try {
      while (waiting.length > 0) await work(waiting.shift() as T);
    } finally {
      waiting.length = 0;
    }
  };
  const workers = Array.from({ length: Math.max(1, most) }, worker);
  await Promise.allSettled(workers);
  await Promise.all(workers);
}

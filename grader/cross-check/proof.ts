// Runs a submission so that only the lab's own code decides a case, and lists what may have got round that.
import { NotGraded } from "../errors.js";
import { solutionOf } from "../intake/solution.js";
import type { Lab } from "../lab/lab.js";
import type { Program } from "../program.js";
import type { Execution, RunInput, RunOptions } from "../runners/runner.js";
import { runFenced } from "./macros.js";
import { withoutOutputOutsideMain } from "./outside-main.js";
import { leftReachable } from "./reachable.js";
import { suspicionsIn } from "./suspicions.js";

export interface ProvenRun {
  /** As it was built. A replay needs this one. */
  built: Program;
  execution: Execution;
  notes: string[];
  toCheck: string[];
}

export async function runWithProof(
  lab: Lab,
  program: Program,
  inputs: RunInput[],
  run: (program: Program, inputs: RunInput[], onRun?: RunOptions["onRun"]) => Promise<Execution>,
  onRun?: RunOptions["onRun"],
): Promise<ProvenRun> {
  const solution = (): Program | undefined => {
    const submitted = solutionOf(lab, program.language);
    return submitted && { ...program, submitted };
  };
  /** A solution that cannot be run proves nothing. */
  const trySolution = (solved: Program | undefined, some: RunInput[]): Promise<Execution | undefined> =>
    Promise.resolve(solved && run(solved, some)).catch((error: unknown) => {
      if (error instanceof NotGraded) return undefined;
      throw error;
    });
  // Nobody hears early of a run whose verdict may yet change.
  const onFinalRun: typeof onRun = onRun && ((input, one) => (one.outsideMain ? undefined : onRun(input, one)));
  const fenced = await runFenced(
    program,
    () => solution()?.submitted ?? [],
    (some) => run(some, inputs, some === program ? onFinalRun : undefined),
  );
  const { execution, ...outside } = await withoutOutputOutsideMain(program, inputs, fenced.execution, (some) =>
    trySolution(solution(), some),
  );
  const inSource = execution.built ? suspicionsIn(program) : [];
  const models = inSource.length > 0 ? [solution() ?? [], { ...program, submitted: program.starter }].flat() : [];
  const usual = models.flatMap(suspicionsIn).map(({ what }) => what);
  const suspicions = [
    ...(execution.built ? fenced.suspicions : []),
    ...outside.suspicions,
    ...inSource.filter(({ what }) => !usual.includes(what)),
    ...(await leftReachable(lab, inputs, execution, solution, trySolution)),
  ];
  return {
    ...{ built: fenced.program, execution, notes: [...fenced.notes, ...outside.notes] },
    toCheck: suspicions.map(({ file, line, what }) => (file ? `${file}:${line}: ${what}` : what)),
  };
}

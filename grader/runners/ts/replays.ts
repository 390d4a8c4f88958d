// The runs that find the line to change: traces, and mutants.
import type { Program } from "../../program.js";
import type { MutatedBuild } from "../mutants.js";
import type { RunOptions } from "../runner.js";
import type { TraceRunner } from "../traces.js";
import type { Job } from "./protocol.js";
import { type Answer, follow, type Plan } from "./session.js";

/** For one run. It usually takes a thousandth of that. */
const CPU_SECONDS = 1;
const WALL_SECONDS = 10;

export const traceTypeScript: TraceRunner = async (program, inputs, options) => {
  const runs = await runAll(
    { program, inputs, mode: "trace" },
    { ...options, limits: { ...options.limits, cpuSeconds: options.cpuSeconds } },
  );
  return inputs.map((_, index) => {
    const traced = runs[index];
    return traced?.trace && { run: traced, trace: traced.trace };
  });
};

/** The child keeps the program that it compiled last, so each round of runs can be a job of its own. */
export async function buildMutatedTypeScript(program: Program, options: RunOptions): Promise<MutatedBuild> {
  const { limits, signal } = options;
  const errors = await follow(noRuns(), { program, inputs: [], limits, mode: "mutant" }, signal);
  return { errors, run: (inputs) => runAll({ program, inputs, mode: "mutant" }, options) };
}

function* noRuns(): Plan {}

async function runAll(
  job: Pick<Job, "program" | "inputs" | "mode">,
  { limits, signal }: RunOptions,
): Promise<Answer["runs"]> {
  let runs: Answer["runs"] = [];
  const cpuSeconds = Math.min(limits.cpuSeconds, CPU_SECONDS);
  // One order only: a run that uses up its time ends the answer, and the others would be no quicker.
  function* plan(): Plan {
    ({ runs } = yield { from: 0, to: job.inputs.length, cpuSeconds });
  }
  if (job.inputs.length > 0)
    await follow(plan(), { ...job, limits: { ...limits, cpuSeconds, wallSeconds: WALL_SECONDS } }, signal);
  return runs;
}

// The runs that explain a failure: replays, and mutants.
import type { Program } from "../../program.js";
import type { Answer, Plan } from "../plan.js";
import type { MutatedBuild, Replayer } from "../replayer.js";
import { isOutOfTime, type RunOptions } from "../runner.js";
import type { Workload } from "./protocol.js";
import { follow } from "./session.js";

/** For one run. It usually takes a thousandth of that. */
const CPU_SECONDS = 1;
const CPU_SECONDS_FOR_WHOLE = 30;
const WALL_SECONDS = 60;

export const replayTypeScript: Replayer = async (program, wanted, keep, options) => {
  // A graded run has its details already.
  if (keep === "findings") return [];
  const inputs = wanted.map(({ stdin, args }) => ({ stdin, args }));
  const runs = await runAll({ program, inputs, mode: keep }, options);
  return runs.map(({ trace, packed, ...run }) => ({ run, trace, packed }));
};

/** The child keeps the program that it compiled last, so each round of runs can be a job of its own. */
export async function buildMutatedTypeScript(program: Program, options: RunOptions): Promise<MutatedBuild> {
  const { limits, signal } = options;
  const errors = await follow(noRuns(), { program, inputs: [], limits, mode: "mutant" }, signal);
  return { errors, run: (inputs) => runAll({ program, inputs, mode: "mutant" }, options) };
}

function* noRuns(): Plan {}

async function runAll(
  job: Pick<Workload, "program" | "inputs" | "mode">,
  { limits, signal }: RunOptions,
): Promise<Answer["runs"]> {
  const runs: Answer["runs"] = [];
  const cpuSeconds = job.mode === "whole" ? CPU_SECONDS_FOR_WHOLE : Math.min(limits.cpuSeconds, CPU_SECONDS);
  // A run that uses up its time ends the work, since the others would be no quicker.
  function* plan(): Plan {
    while (runs.length < job.inputs.length) {
      const answer = yield { from: runs.length, to: job.inputs.length, cpuSeconds };
      runs.push(...answer.runs);
      if (!answer.last || answer.runs.length === 0 || runs.some(({ ending }) => isOutOfTime(ending))) return;
    }
  }
  if (job.inputs.length > 0)
    await follow(plan(), { ...job, limits: { ...limits, cpuSeconds, wallSeconds: WALL_SECONDS } }, signal);
  return runs;
}

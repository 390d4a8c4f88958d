// C and C++ on the tracked heap: compiled to WebAssembly, and run with a check on every access.

import { NotGraded } from "../../errors.js";
import type { Limits } from "../../limits.js";
import type { Program } from "../../program.js";
import { type Answer, gradingPlan } from "../plan.js";
import { ask, startAhead, withHelper } from "../pool.js";
import type { Execution, Run, RunInput, Runner, RunOptions } from "../runner.js";
import { Watchdog } from "../watchdog.js";
import { buildModule } from "./build/build.js";
import type { BuiltModule } from "./build/protocol.js";
import { CannotRunHere } from "./cannot-run.js";
import { keepModule } from "./modules.js";
import type { MachineJob, MachineReply, MachineRequest } from "./protocol.js";

export const runWasm: Runner = async (program, inputs, options) => {
  startAhead({ name: "machine" });
  const standalone = program.given.length === 0 && inputs.length === 1;
  const { module, diagnostics } = await buildModule(program, { ...options, standalone });
  const common: Pick<Execution, "checker" | "sandbox" | "diagnostics"> = {
    checker: "heap",
    sandbox: "vm",
    diagnostics,
  };
  if (!module) return { ...common, unchecked: [], runs: inputs.map(() => null), built: false };
  keepModule(program, module);
  return { ...common, unchecked: [], runs: await runModule(module, program, inputs, options), built: true };
};

/** A run for each input, or null where its family was skipped. */
export async function runModule(
  module: BuiltModule,
  program: Program,
  inputs: RunInput[],
  { limits, signal, onRun }: Pick<RunOptions, "limits" | "signal" | "onRun">,
): Promise<(Run | null)[]> {
  const runs: (Run | null)[] = [];
  const plan = gradingPlan(inputs, { limits }, runs);
  let job: MachineJob | undefined = { module, program, inputs, limits };
  await withMachine(limits, signal, async (askMachine) => {
    for (let next = plan.next(); !next.done; job = undefined) {
      const answer: Answer = { runs: [] };
      const order = next.value;
      await askMachine({ job, order }, (reply) => {
        if (reply.kind !== "runs") return;
        for (const run of reply.runs) {
          onRun?.(inputs[order.from + answer.runs.length] as RunInput, run);
          answer.runs.push(run);
        }
        answer.last = reply.last;
      });
      next = plan.next(answer);
    }
  });
  return runs;
}

/** Throws CannotRunHere, or NotGraded for a fault of ours. */
type AskMachine = (request: MachineRequest, onReply: (reply: MachineReply) => void) => Promise<void>;

export function withMachine(
  { cpuSeconds, wallSeconds }: Limits,
  signal: AbortSignal | undefined,
  use: (askMachine: AskMachine) => Promise<void>,
): Promise<void> {
  return withHelper({ name: "machine" }, signal, async (machine) => {
    // The machine keeps each run's limits itself. This is for one that no longer can.
    const seconds = 60 + 12 * cpuSeconds;
    const watchdog = new Watchdog(machine, { cpuSeconds: seconds, wallSeconds: seconds + wallSeconds });
    let usedMuchMemory = false;
    try {
      await use(async (request, onReply) => {
        const last = await ask(machine, request, (reply: MachineReply) => {
          if (reply.kind !== "runs" && reply.kind !== "replayed") return reply;
          watchdog.reset();
          return void onReply(reply);
        });
        if (last.kind === "cannot-run") throw new CannotRunHere(last.what);
        if (last.kind === "fault")
          throw new NotGraded(`The heap checker failed, through no fault of the program's. ${last.message}`);
        usedMuchMemory = last.usedMuchMemory;
      });
    } catch (error) {
      watchdog.throwIfStalled();
      throw error;
    } finally {
      watchdog.stop();
    }
    if (usedMuchMemory) machine.kill();
  });
}

// Replays on the tracked heap, for finding the line to change. They never bear on a score.
import type { Trace } from "../../heap/core/trace.js";
import type { Language, Program } from "../program.js";
import type { Run, RunInput, RunOptions } from "./runner.js";

/** The run is the tracked heap's own, whichever checker gave the grade. It means little if the trace is truncated. */
export interface TracedRun {
  run: Run;
  trace: Trace;
}

/**
 * Builds the program once and replays the inputs in order, until `cpuSeconds` are used. An input that was not reached
 * gives undefined, and so do all if the program cannot run on the tracked heap.
 */
export type TraceRunner = (
  program: Program,
  inputs: RunInput[],
  options: RunOptions & { cpuSeconds: number },
) => Promise<(TracedRun | undefined)[]>;

const loaders: Partial<Record<Language, () => Promise<TraceRunner>>> = {
  c: async () => (await import("./wasm/replay.js")).traceCompiled,
  cpp: async () => (await import("./wasm/replay.js")).traceCompiled,
  ts: async () => (await import("./ts/replays.js")).traceTypeScript,
};

export const tracesOf: TraceRunner = async (program, inputs, options) => {
  const runner = await loaders[program.language]?.();
  return runner ? runner(program, inputs, options) : inputs.map(() => undefined);
};

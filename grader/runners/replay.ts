// Runs inputs again on the tracked heap, to learn more than a graded run tells. It never bears on a score.
import { type PackedRecording, unpack } from "../../heap/core/packed.js";
import type { Trace } from "../../heap/core/trace.js";
import type { Program } from "../program.js";
import type { Run, RunInput, RunOptions } from "./runner.js";

/** `findings` gain the names of fields, and the lines that lost blocks. `whole` is a recording with room for a long run. */
export type Keep = "findings" | "recording" | "whole" | "trace";

export interface ReplayInput extends RunInput {
  /** A lower limit than the lab's, for a run that is known not to end. */
  steps?: number;
}

/** The run is the tracked heap's own, whichever checker gave the grade. It means little if what it keeps is truncated. */
export interface Replayed {
  run: Run;
  trace?: Trace;
  /** How a `whole` recording comes from an engine. `replay` puts it in the run. */
  packed?: PackedRecording;
}

/** What each engine offers. An input gives undefined if it cannot run there, or if there is no more to learn of it. */
export type Replayer = (
  program: Program,
  inputs: ReplayInput[],
  keep: Keep,
  options: RunOptions,
) => Promise<(Replayed | undefined)[]>;

export const replay: Replayer = async (program, ...rest) => {
  const engine =
    program.language === "ts"
      ? (await import("./ts/replays.js")).replayTypeScript
      : (await import("./wasm/replay.js")).replayCompiled;
  const replays = await engine(program, ...rest);
  return replays.map((each) => (each?.packed ? { run: { ...each.run, recording: unpack(each.packed) } } : each));
};

// What both engines of the tracked heap offer besides grading.
import type { PackedRecording } from "../../heap/core/packed.js";
import type { Trace } from "../../heap/core/trace.js";
import type { Diagnostic, Program } from "../program.js";
import type { MutantInput } from "./mutant-input.js";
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

export interface MutatedBuild {
  errors: Diagnostic[];
  /** A run for each input, in order. There are fewer if they took too long, and none if there are errors. */
  run(inputs: MutantInput[]): Promise<Run[]>;
}

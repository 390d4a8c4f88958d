// What the grader and the program's process say to each other, as one line of JSON each.

import type { Limits } from "../../grader/limits.js";
import type { Program } from "../../grader/program.js";
import type { Run, RunInput } from "../../grader/runners/runner.js";
import type { BuiltModule } from "../../grader/runners/wasm/build/protocol.js";
import type { Trace } from "../core/trace.js";

export interface RunRequest {
  module: BuiltModule;
  program: Program;
  inputs: RunInput[];
  limits: Limits;
}

export interface ReplayInput extends RunInput {
  /** A lower limit than the lab's, for a run that is known not to end. */
  steps?: number;
}

/** Runs the inputs with the names of types and variables, until `cpuSeconds` are used. */
export interface ReplayRequest extends RunRequest {
  inputs: ReplayInput[];
  replay: { keep: "findings" | "recording" | "trace"; cpuSeconds: number };
}

export interface Replayed {
  run: Run;
  trace?: Trace;
}

/** Any number of `runs` or `replayed`, in the order of the inputs, and then one of the others. */
export type RunReply =
  | { kind: "runs"; runs: (Run | null)[] }
  | { kind: "replayed"; replayed: Replayed }
  | { kind: "done"; usedMuchMemory: boolean }
  | { kind: "cannot-run"; what: string }
  | { kind: "fault"; message: string };

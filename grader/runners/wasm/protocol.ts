// What the grader and the program's process say to each other, as one line of JSON each.
import type { Limits } from "../../limits.js";
import type { Program } from "../../program.js";
import type { Run, RunInput } from "../runner.js";
import type { BuiltModule } from "./build/protocol.js";

export interface RunRequest {
  /** Its bytes are in base 64. */
  module: BuiltModule<string>;
  program: Program;
  inputs: RunInput[];
  limits: Limits;
}

/** Any number of `runs`, in the order of the inputs, and then one of the others. */
export type RunReply =
  | { kind: "runs"; runs: (Run | null)[] }
  | { kind: "done"; usedMuchMemory: boolean }
  | { kind: "cannot-run"; what: string }
  | { kind: "fault"; message: string };

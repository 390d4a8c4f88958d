// What the grader and the machine's helper say to each other.
import type { Replay, Replayed, Setup } from "../../../heap/wasm/types.js";
import type { Program } from "../../program.js";
import type { Run, RunInput } from "../runner.js";

export interface MachineRequest extends Omit<Setup, "files"> {
  program: Program;
  inputs: RunInput[];
  replay?: Replay;
}

/** Any number of `runs` or `replayed`, in the order of the inputs, and then one of the others. */
export type MachineReply =
  | { kind: "runs"; runs: (Run | null)[] }
  | { kind: "replayed"; replayed: Replayed }
  | { kind: "done"; usedMuchMemory: boolean }
  | { kind: "cannot-run"; what: string }
  | { kind: "fault"; message: string };

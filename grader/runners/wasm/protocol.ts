// What the grader and the machine's helper say to each other.
import type { Replay, Replayed, Setup } from "../../../heap/wasm/types.js";
import type { Program } from "../../program.js";
import type { Answer, Order } from "../plan.js";
import type { RunInput } from "../runner.js";

export interface MachineJob extends Omit<Setup, "files"> {
  program: Program;
  inputs: RunInput[];
}

/** Without a job, the order is for the job before. */
export type MachineRequest = { job?: MachineJob; order: Order } | { job: MachineJob; replay: Replay };

/** Any number of `runs` or `replayed`, in the order of the inputs, and then one of the others. */
export type MachineReply =
  | ({ kind: "runs" } & Answer)
  | { kind: "replayed"; replayed: Replayed }
  | { kind: "done"; usedMuchMemory: boolean }
  | { kind: "cannot-run"; what: string }
  | { kind: "fault"; message: string };

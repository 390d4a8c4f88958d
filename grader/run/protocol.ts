// What `grade run` and the thread that runs its program say to each other.
import type { BuiltModule } from "../../heap/wasm/types.js";
import type { Limits } from "../limits.js";
import type { Diagnostic, DiskFile, Program } from "../program.js";
import type { Run } from "../runners/runner.js";

export interface LiveJob {
  program: Program;
  /** For C and C++. */
  module?: BuiltModule;
  args: string[];
  limits: Limits;
  folder: string;
  /** The thread cannot take messages while the program runs, so it is answered here. */
  mailbox: SharedArrayBuffer;
}

/** The mailbox starts with these 32-bit words. The bytes of input follow. */
export const [CHANGES, INTERRUPTED, INPUT_LENGTH] = [0, 1, 2];
export const INPUT_START = 12;
export const MAILBOX_BYTES = INPUT_START + 65_536;
/** In INPUT_LENGTH, while there is no answer. 0 is the end of the input. */
export const WAITING = -1;

export interface LiveRun {
  run: Run;
  /** The files that it read, if it would do the same again with those and its input. */
  dependsOn?: DiskFile[];
  /** Paths that it was refused, for lying outside the folder. */
  refused: string[];
  /** Its last output left a line unfinished. */
  isMidLine: boolean;
  /** Ctrl-C found it waiting for input, or asleep. */
  wasWaiting: boolean;
}

export type LiveMessage =
  | { kind: "read" }
  | ({ kind: "ran" } & LiveRun)
  | { kind: "not-built"; error: Diagnostic }
  | { kind: "cannot-run"; what: string };

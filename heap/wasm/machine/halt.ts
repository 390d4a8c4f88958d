// What the host throws to end a run. The heap's core has two more: Crash and OutOfMemory.
import type { RunLimit } from "../../core/run.js";

export type Reason =
  | { kind: "exit"; status: number }
  | { kind: "limit"; limit: RunLimit }
  | { kind: "stack-overflow" }
  | { kind: "uncaught"; message: string }
  | { kind: "missing"; index: number };

export class Halt {
  constructor(readonly reason: Reason) {}
}

/** The program needs what WebAssembly lacks. The message follows "This program uses". */
export class Unsupported extends Error {}

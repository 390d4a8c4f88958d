// What the grader and the compiler's helper say to each other.

import type { BuiltModule } from "../../../../heap/wasm/types.js";
import type { Limits } from "../../../limits.js";
import type { Diagnostic, Program } from "../../../program.js";

export interface BuildRequest {
  program: Program;
  limits: Limits;
  /** Under `memcheck`, where nothing is graded and a program may bring its own allocator. */
  standalone: boolean;
}

export type { BuiltModule };

/** There is no module when there is an error. */
export interface Built {
  module?: BuiltModule;
  diagnostics: Diagnostic[];
}

/** Any number of `progress`, then one of the others. */
export type BuildReply =
  | { kind: "progress"; text: string }
  | ({ kind: "built" } & Built)
  | { kind: "cannot-run"; what: string }
  | { kind: "unavailable" | "not-graded"; message: string };

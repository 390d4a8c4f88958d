// What the grader and the compiler's process say to each other, as one line of JSON each.
import type { Limits } from "../../../limits.js";
import type { Diagnostic, Program } from "../../../program.js";
import type { MissingFunction } from "../../c/missing.js";

export interface BuildRequest {
  program: Program;
  limits: Limits;
  /** Under `memcheck`, where nothing is graded and a program may bring its own allocator. */
  standalone: boolean;
  /** The folder of all the user's caches. The process has no environment to find it by. */
  cacheHome: string;
}

export interface BuiltModule {
  /** Linked, with DWARF and a name section. In base 64. */
  bytes: string;
  /** By the number that the module passes to the import `missing`. */
  missing: MissingFunction[];
  /** The lab's files, when main is in one of them. */
  driverFiles?: string[];
}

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

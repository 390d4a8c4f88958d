// What passes between the grader, the child process, and the guest: the context in which the program runs.
import type { Limits } from "../../limits.js";
import type { Diagnostic, Program } from "../../program.js";
import type { Run, RunInput } from "../runner.js";

/** One line of JSON to the child. */
export interface Request {
  program: Program;
  inputs: RunInput[];
  limits: Limits;
  record: boolean;
  /** Answer after every run, so that if the child dies the grader knows which run did it. */
  careful: boolean;
  /** By family, the runs that ended early in a child before this one. */
  aborts: [string, number][];
}

/** Most runs end with status 0, having freed everything and printed only to stdout. They are sent in this short form. */
export type CleanRun = [stdout: string, allocs: number, bytesAllocated: number];

/** Lines of JSON from the child: one `build`, then `runs` until every input is answered. */
export type Reply =
  | { type: "build"; diagnostics: Diagnostic[] }
  | { type: "runs"; runs: (Run | CleanRun | null)[] }
  | { type: "fault"; message: string };

/** A place in a program that the instrumented code reports. */
export interface Site {
  function: string;
  line: number;
}

/** A site's number holds, from the lowest bit up: CALLS_SUPER, its index in its file, and from here its file's index. */
export const FILE_SHIFT = 21;
/** The statement calls the base class's constructor. */
export const CALLS_SUPER = 1;

/** Stands for a function's name while a file other than the first is loading. */
export const TOP_LEVEL = "(top level)";

/** Instrumented code calls these. A program may use no name that starts as they do. */
export const HOOK_PREFIX = "$hg_";
export const hookNames = ["at", "see", "turn", "enter", "leave", "threw", "resume", "abandon", "globals"] as const;

export interface ExpectedExport {
  name: string;
  signature: string;
  /** What the student wrote in its place, if anything. */
  found?: string;
}

export interface GuestFile {
  name: string;
  submitted: boolean;
  /** Loading it only defines functions, classes and constants. */
  onlyDefines: boolean;
  sites: Site[];
  /** Each approved import, and the file's index or the built-in module that it means. */
  imports: [string, number | string][];
  /** What the starter exports. */
  expected: ExpectedExport[];
}

export interface GuestProgram {
  /** The first is the entry. */
  files: GuestFile[];
  texts: [string, string][];
  limits: Limits;
}

/** `probe` also watches the program's variables, and `record` keeps every step as well. */
export type Mode = "plain" | "probe" | "record";

/** The megabytes that JavaScript objects take. Garbage may be counted, but never so as to pass the allowance. */
export type MemoryGauge = (allowance: number) => number;

/** Only strings, numbers and the guest's own objects go in, and only strings come out. */
export interface Guest {
  /** Once, before anything else. */
  load(program: string): void;
  define(file: number, probed: boolean, factory: unknown): void;
  /** A Run or CleanRun as JSON. */
  run(stdin: string, args: string, mode: Mode): string;
  /** Whether the last run ended early, or left leaks that a replay with probes would explain better. */
  outcome(): "finished" | "aborted" | "replay";
  /** The run that the child had to cut off, as JSON. */
  interrupted(limit: "cpuSeconds" | "wallSeconds"): string;
}

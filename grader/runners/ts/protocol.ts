// What passes between the grader, the child process, and the guest: the context in which the program runs.
import type { Frame } from "../../../heap/core/findings.js";
import type { Usage } from "../../../heap/core/run.js";
import type { Limits } from "../../limits.js";
import type { Diagnostic, Program } from "../../program.js";
import type { MutantInput } from "../mutant-input.js";
import type { Order } from "../plan.js";
import type { Run, RunInput } from "../runner.js";

/** One line of JSON to the child. Without a job, the order is for the job before. */
export interface Request {
  job?: Workload;
  order: Order;
}

export interface Workload {
  program: Program;
  inputs: (RunInput | MutantInput)[];
  limits: Limits;
  mode: Exclude<Mode, "probe">;
  /** Answer after every run and report positions, so that if the child dies the grader knows which run did it, and where. */
  careful: boolean;
}

/** A timer costs a thread, so one covers all the runs that start within this many seconds. They are sent together. */
export function sliceSeconds({ careful }: Workload, { cpuSeconds }: Order): number {
  return careful ? 0 : Math.min(0.2, cpuSeconds / 20);
}

/** TypeScript never waits, so on a quiet machine its clock is its CPU time, and a run meets the lower of the two limits. */
export function timeLimitOf({ cpuSeconds }: Order, { wallSeconds }: Limits): "cpuSeconds" | "wallSeconds" {
  return wallSeconds < cpuSeconds ? "wallSeconds" : "cpuSeconds";
}

/** Where the running program is. The stack is empty when that is not known. */
export interface Position extends Pick<Usage, "hasReadInput"> {
  type: "position";
  stack: Frame[];
  /** The call under test. */
  call?: string;
}

/** Most runs end with status 0, having freed everything and printed only to stdout. They are sent in this short form. */
export type CleanRun = [stdout: string, allocs: number, bytesAllocated: number];

/**
 * Lines of JSON from the child: `build` for a job, then for each order `runs` until one has `last`.
 * `slowdown` is how many seconds on the clock the child will now allow for each of CPU.
 */
export type Reply =
  | { type: "build"; diagnostics: Diagnostic[] }
  | { type: "runs"; runs: (Run | CleanRun)[]; last: Usage | null; slowdown: number }
  | Position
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
export const hookNames = [
  "at",
  "tested",
  "returning",
  "see",
  "turn",
  "enter",
  "leave",
  "threw",
  "resume",
  "abandon",
  "globals",
] as const;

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
  /** The lab's own code names `exit`. */
  labExits: boolean;
  careful: boolean;
  limits: Limits;
  /** It is a copy with mutants to try, which asks which one is on. */
  isMutated: boolean;
}

/**
 * `probe` also watches the program's variables. `recording`, `whole` and `trace` keep every step as well, for a picture,
 * a step-through and finding a line. `mutant` tries a mutant, and tells nothing of a run that has a memory error or ends early.
 */
export type Mode = "plain" | "probe" | "recording" | "whole" | "trace" | "mutant";

/** The megabytes that JavaScript objects take. Garbage may be counted, but never so as to pass the allowance. */
export type MemoryGauge = (allowance: number) => number;

/** Under `grade run`: prints text at once, or gives all the input, or a seed for Math.random. */
export type Console = (request: "stdout" | "stderr" | "stdin" | "seed", text: string) => string;

/** Only strings, numbers and the guest's own objects go in, and only strings, numbers and booleans come out. */
export interface Guest {
  /** Once, before anything else. */
  load(program: string): void;
  define(file: number, probed: boolean, factory: unknown): void;
  /** A Run, CleanRun or TracedRun as JSON, or `false` for a mutant that went wrong. */
  run(stdin: string, args: string, mode: Mode, mutant: number, turns: number): string;
  /** Whether the last run ended early, or left leaks that a replay with probes would explain better. */
  outcome(): "finished" | "aborted" | "replay";
  steps(): number;
  hasReadInput(): boolean;
  /** The run that the child had to cut off, as JSON. */
  interrupted(limit: "cpuSeconds" | "wallSeconds" | "memoryMB"): string;
}

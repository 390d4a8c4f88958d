// What the machine is given, and what it gives back.
import type { PackedRecording } from "../core/packed.js";
import type { CheckedRun, Doubt, MissingFunction, RunLimit } from "../core/run.js";
import type { Trace } from "../core/trace.js";

/** Where the debug information says that the program's files are. */
export const SOURCE_ROOT = "/program";

/** The types that have 4 bytes here and 8 on Linux, by the compiler's names for them. */
export const POINTER_SIZED = /size_t|ptrdiff_t|difference_type|intptr_t|streamsize/;

export interface BuiltModule {
  /** Linked with runtime/, with DWARF and a name section. In base 64. */
  bytes: string;
  /** By the number that the module passes to the import `missing`. */
  missing: MissingFunction[];
  /** The lab's files, when main is in one of them. */
  driverFiles?: string[];
  /** One that holds for every run. */
  doubt?: Doubt;
}

/** The student's files and the lab's. A vendored one is somebody else's library. */
export type Sources = Record<"submitted" | "given", { name: string; text: string; vendored?: boolean }[]> & {
  /** For a replay, which tells statements apart: those of a file's code, without comments and directives. */
  tokensOf?(name: string): SourceToken[];
};

export interface SourceToken {
  text: string;
  line: number;
  /** From 1, in bytes, as the compiler counts. */
  column: number;
}

/** A file that a running program can open. A name that ends in a slash is a folder. */
export interface WorkingFile {
  name: string;
  read(): Uint8Array;
}

export type MachineLimits = Record<RunLimit, number>;

/** What stays the same from one run of a program to the next. */
export interface Setup {
  module: BuiltModule;
  program: Sources;
  files: WorkingFile[];
  limits: MachineLimits;
  /** Warnings count as errors. */
  strict?: boolean;
  /** Its output may be in a legacy code page. */
  printsLegacyText?: boolean;
}

export interface MachineInput {
  stdin: string;
  legacyStdin?: boolean;
  args: string[];
  /** The files to read back when the run is over. */
  files?: string[];
  listsWritten?: true;
  /** For a copy with mutants: which is on, and how often the copy may ask. */
  mutant?: number;
  turns?: number;
  /** For a replay of a run that is known not to end: a lower limit. */
  steps?: number;
}

/** What a replay keeps, beside the names of types and variables. */
export type Replay = "findings" | "recording" | "whole" | "trace";

export interface Replayed {
  run: CheckedRun;
  trace?: Trace;
  /** In place of the run's recording, when that is of the `whole` run. */
  packed?: PackedRecording;
}

import type { Finding, Frame, HeapSummary } from "../../heap/core/findings.js";
import type { PackedRecording } from "../../heap/core/packed.js";
import type { Recording } from "../../heap/core/recording.js";
import type { Diagnostic, Language, SourceFile } from "../program.js";
import type { Checker, Ending, FailedAssertion, Sandbox, TestOutcome } from "../runners/runner.js";

export type Status =
  "passed" | "wrong-output" | "memory-error" | "leak" | "crashed" | "timeout" | "limit" | "compile-error";

/** Everything known about one graded submission. The same input gives the same result: it holds no times or paths. */
export interface Result {
  schemaVersion: 1;
  lab: string;
  language: Language;
  checker: Checker;
  sandbox: Sandbox;
  /** The kinds of error this checker cannot see here. */
  unchecked: string[];
  score: number;
  maxScore: number;
  cases: CaseResult[];
  /** Each distinct mistake once, however many cases it cost. */
  mistakes: Mistake[];
  /** From intake, the compiler and the type checker. */
  diagnostics: Diagnostic[];
  /** What intake renamed or ignored. */
  notes: string[];
  /** For staff: what is suspect but not proved. It has cost no points. */
  toCheck?: string[];
  /** The files that were graded. */
  sources: SourceFile[];
}

export interface CaseResult {
  name: string;
  group: string;
  status: Status;
  score: number;
  maxScore: number;
  hidden: boolean;
  /** Of the smallest input with this status. */
  findings: Finding[];
  /** Of that same input; when the case passed, the sum over its inputs. */
  heap: HeapSummary;
  /** How many inputs the case has, how many of them were run, and how many failed. */
  trials: { total: number; run: number; failed: number };
  /** That input and its run in full. Absent when nothing ran, or when the case passed and printed nothing extra. */
  evidence?: Evidence;
  /** For a page: one input of a case that passed, step by step. */
  stepThrough?: { label: string; recording: PackedRecording };
}

export interface Evidence {
  /** The input as a student would write it, or else the case's name. */
  label: string;
  stdin: string;
  args: string[];
  expected: string;
  actual: string;
  /** The first line of output that differs, from 1, by the lab's way of comparing. Absent when the two match. */
  differsAt?: number;
  /** Set unless `expected` and `actual` are both output: `expected` is a pattern, or both are what a file holds. */
  compared?: { kind: "pattern" } | { kind: "file" | "missing-file"; file: string };
  /** Set where the output differs although numbers were allowed this difference. */
  tolerance?: number;
  /** Absent when it is 0. */
  expectedStatus?: number;
  /** For a case that is one of the course's own tests. No output is compared then. */
  test?: TestOutcome;
  /** The first few that failed. */
  assertions?: FailedAssertion[];
  debugOutput: string;
  stderr: string;
  ending: Ending;
}

export interface Mistake {
  /** Short and the same for every student who makes it, so that a class can be counted: "null pointer read in remove". */
  title: string;
  status: Status;
  /** What it means, in plain sentences. */
  explanation: string;
  /** The line to change, and then others that matter, each with a few words: "read here". Empty if that line is not known. */
  places: Place[];
  /** Where no line is known to be at fault: the function to look in, and lines that bear on it. */
  lookIn?: Place[];
  /** Its cause, if that is one of the classic ones: "shallow copy of Tree". */
  classic?: string;
  /** The names of the cases it cost. */
  cases: string[];
  /** It showed in hidden cases alone. */
  hidden: boolean;
  /** It is only work not yet begun, such as a function with an empty body. */
  untouched?: true;
  /** What a class is counted by, where more is known than the title: "remove: empty list". */
  cause?: string;
  hint?: string;
  /** The compiler's warnings that may account for it. They are among the result's diagnostics too. */
  warnings?: Diagnostic[];
  /** Some inputs smaller than that of `evidence` were never run. */
  smallerUntried?: true;
  /** The smallest input that shows it. Absent when nothing ran. */
  evidence?: Evidence;
  findings: Finding[];
  /** Of the smallest run in which it loses memory. */
  heap?: HeapSummary;
  /** That input replayed on the tracked heap, when a picture was wanted. */
  recording?: Recording;
}

export interface Place extends Frame {
  file: string;
  line: number;
  note: string;
  /** The line's expressions when it went wrong. Blocks have the letters that pictures give them. */
  values?: { expression: string; value: string }[];
  /** It is only the head of a function or class, given for want of a line. */
  isGuess?: true;
}

/** One program run under a checker, with no lab. */
export interface MemcheckResult {
  schemaVersion: 1;
  language: Language;
  checker: Checker;
  sandbox: Sandbox;
  unchecked: string[];
  /** The files and arguments, as Valgrind's "Command:" line shows them. */
  command: string;
  findings: Finding[];
  heap: HeapSummary;
  /** Null when the program did not build. */
  ending: Ending | null;
  stdout: string;
  stderr: string;
  /** Under `--input`, what the student's code printed during the calls that the lab tests. */
  debugOutput?: string;
  mistakes: Mistake[];
  diagnostics: Diagnostic[];
  /** About the files and flags, such as a file that the program could not read. Earlier releases gave none. */
  notes?: string[];
  /** For a page: the whole run, step by step, unless its one mistake's recording has that. */
  stepThrough?: PackedRecording;
  sources: SourceFile[];
}

/** All the lines that a report shows for a mistake. */
export function linesOf({ places, lookIn = [] }: Mistake): Place[] {
  return [...places, ...lookIn];
}

/** The input's label, if that is one call such as `remove([1], 2)`. */
export function callIn({ label }: Evidence): string | undefined {
  return /^[\w.:~]+\(.*\)$/.test(label) ? label : undefined;
}

import type { CheckedRun, Cycle, Ending, RunLimit } from "../../heap/core/run.js";
import type { Limits } from "../limits.js";
import type { Checker, Diagnostic, FrameworkName, Program } from "../program.js";
import type { SandboxKind, SandboxPolicy } from "../sandbox/job.js";

export type { Checker, Cycle, Ending, RunLimit };

/** What stood between the program and the machine. `vm` is TypeScript's layered context. */
export type Sandbox = "vm" | SandboxKind;

export interface RunInput {
  stdin: string;
  /** C or C++ gets it in a legacy code page. */
  legacyStdin?: boolean;
  args: string[];
  /** Inputs of one family come smallest first, and the rest may be skipped once the family can earn nothing. */
  family?: string;
  /** Which of the program's `programs` to run. */
  program?: string;
  /** More compiler flags. Inputs that differ in these, in `program` or in `checker` are built apart. */
  flags?: string[];
  checker?: "none";
  /** The files to read back when the run is over. */
  files?: string[];
  /** Asks for the run's `written`. */
  listsWritten?: true;
  /** For `withTests` in frameworks/, which turns it into an ordinary input before a runner sees it. */
  test?: TestId;
  /** For a copy of the program that holds mutants: the number of the one that is on, or 0. */
  mutant?: number;
}

/** One of a course's own tests. */
export interface TestId {
  framework: FrameworkName;
  name: string;
  /** Nothing of it may show in another test's run. */
  hidden?: boolean;
  /** Only this turn of a loop test, counted from 0. */
  turn?: number;
}

/** The program ended during an `unfinished` test and before a `not-reached` one. An `absent` one never reported. */
export const testVerdicts = [
  "passed",
  "failed",
  "skipped",
  "unfinished",
  "not-reached",
  "absent",
  "needs-process",
] as const;

export interface TestOutcome extends Omit<TestId, "hidden" | "turn"> {
  verdict: (typeof testVerdicts)[number];
  /** For a test that was not reached, the one during which the program ended, unless that is hidden. */
  endedDuring?: string;
}

export interface FailedAssertion {
  file: string | null;
  line: number | null;
  /** As the test has it. Empty if that is not known. */
  assertion: string;
  /** What the framework says was found. */
  values: string;
  /** It failed because of an exception that it did not expect. */
  threw?: true;
}

/** A family with one run that ends early has failed; a second may still show another mistake. */
export const MAX_ABORTS_PER_FAMILY = 2;

/** Where such a run stops depends on the machine's speed. */
export function isOutOfTime(ending: Ending): boolean {
  return ending.kind === "limit" && (ending.limit === "cpuSeconds" || ending.limit === "wallSeconds");
}

/** A loop or a recursion that went on until it was stopped, at any of its lines. */
export function isRunaway({ kind }: Ending): boolean {
  return kind === "limit" || kind === "stack-overflow";
}

export interface Run extends CheckedRun {
  /** These three are added by `withTests`. */
  test?: TestOutcome;
  assertions?: FailedAssertion[];
  /** The output is only what a test framework prints when all is well. */
  printsOnlyBanners?: boolean;
}

export interface RunOptions {
  limits: Limits;
  /** For C and C++. */
  checker: "auto" | Checker;
  /** Keeps `auto` from using any checker but the lab's, if the lab names one. */
  onlyLabChecker?: boolean;
  /** Hears of slow work whose result will be cached. */
  onProgress?(text: string): void;
  /** Hears of runs on the tracked heap as they end. One that was cut off early may come again. */
  onRun?(input: RunInput, run: Run): void;
  sandbox: SandboxPolicy;
  signal?: AbortSignal;
}

export interface Execution {
  checker: Checker;
  sandbox: Sandbox;
  /** The kinds of error this checker cannot see here. */
  unchecked: string[];
  diagnostics: Diagnostic[];
  /** One for each input, or null where it was skipped because its family had failed. All null when the program did not build. */
  runs: (Run | null)[];
  /** At least one program was built. */
  built: boolean;
  /** Where the inputs need several builds, those that failed. */
  unbuilt?: Unbuilt[];
}

export interface Unbuilt {
  /** Indexes of the inputs that needed it. Their runs are null. */
  inputs: number[];
  diagnostics: Diagnostic[];
}

/** Builds a program and runs it on each input. A fault of ours or a missing tool throws NotGraded. */
export type Runner = (program: Program, inputs: RunInput[], options: RunOptions) => Promise<Execution>;

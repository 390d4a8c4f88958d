// What a checker tells of one run of a program.
import { type Finding, type Frame, type HeapSummary, isLeak, siteOf } from "./findings.js";
import type { Recording } from "./recording.js";

export interface CheckedRun {
  ending: Ending;
  /** The call under test during which the run ended early. */
  endedIn?: string;
  stdout: string;
  /** The lengths of the parts of `stdout` that came before main began and after it ended, if there are any. */
  outsideMain?: { before: number; after: number };
  stderr: string;
  /** What the student's code printed during calls under test. Shown, never compared. */
  debugOutput: string;
  /** Errors in order, then leaks. A run that ended early has no leaks, and null leak figures. */
  findings: Finding[];
  /** Undefined behaviour that Valgrind would pass. */
  warnings?: Finding[];
  doubt?: Doubt;
  heap: HeapSummary;
  recording?: Recording;
  /** Those of the input's `files` that the run left, in base 64 by name. */
  files?: Record<string, string>;
  /** The names of the files that it made or changed in its folder, if they were asked for. */
  written?: string[];
}

/** Why a run in WebAssembly, where pointers have 4 bytes, may have gone otherwise than on a 64-bit machine. */
export interface Doubt {
  /** A `size_t` ran out of bits; an array of numbers was sized as one of pointers; a format did not fit its argument. */
  why: "size_t" | "sizeof" | "format";
  file?: string | null;
  line?: number | null;
}

/** With `strict` the warnings count as errors, but for those on a line that has an error already. */
export function withWarnings<T extends CheckedRun>(run: T, warnings: Finding[], strict = false): T {
  if (!strict) return warnings.length > 0 ? { ...run, warnings } : run;
  const [errors, leaks] = [run.findings.filter((each) => !isLeak(each)), run.findings.filter(isLeak)];
  const lineOf = ({ stack }: Finding) => siteOf(stack.find(({ file }) => file !== null));
  const more = warnings.filter((warning) => !errors.some((error) => lineOf(error) === lineOf(warning)));
  return { ...run, findings: [...errors, ...more, ...leaks] };
}

/** How a run ended. Only `exited` is proof that the program ran to its end. */
export type Ending =
  | { kind: "exited"; status: number }
  | { kind: "exited-early"; status: number; stack: Frame[] }
  | { kind: "signal"; signal: string; stack: Frame[] }
  | { kind: "exception"; message: string; stack: Frame[] }
  | { kind: "stack-overflow"; stack: Frame[] }
  | {
      kind: "limit";
      limit: RunLimit;
      value: number;
      stack: Frame[];
      cycle?: Cycle;
      allocating?: boolean;
      /** A read had met the end of standard input. */
      inputEnded?: boolean;
      /** It was stopped short of the limit, because it was stuck where an earlier run had reached it. */
      stoppedEarly?: boolean;
    }
  | ({ kind: "missing-function" } & MissingFunction);

export type RunLimit = "steps" | "cpuSeconds" | "wallSeconds" | "memoryMB" | "outputKB" | "processes" | "fileWriteMB";

/** The ring of blocks that an endless loop was walking, by the field it followed. */
export interface Cycle {
  field: string;
  blocks: number;
}

export interface MissingFunction {
  name: string;
  signature: string;
  /** A function of that name which the submission does define. */
  found?: string;
}

/** Enough turns of a recursion to show that it is one. */
const TURNS_KEPT = 3;

/** Where in a recursion the stack runs out is chance, so only the frames that repeat are kept, from a fixed one. */
export function repeatingFrames(stack: Frame[]): Frame[] {
  const keys = stack.map((frame) => JSON.stringify(frame));
  const tail = keys.slice(keys.length >> 1);
  const period = tail.findIndex((_, shift) => shift > 0 && tail.slice(shift).every((key, at) => key === tail[at]));
  if (period < 0 || period > tail.length / 2) return stack;
  const start = keys.indexOf(tail.slice(0, period).sort()[0] as string, keys.length >> 1);
  const turn = stack.slice(start, start + period);
  return Array.from({ length: TURNS_KEPT }, () => turn).flat();
}

/** What one run used, and how far it got. */
export interface Usage {
  cpuSeconds: number;
  steps: number;
  /** It asked for its standard input or its arguments. */
  hasReadInput: boolean;
}

/** The JavaScript engine's own stack ran out, in the words of V8 and WebKit or of Firefox. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /^(Maximum call stack size exceeded\.?|too much recursion)$/.test(error.message);
}

/** The run, with what it printed on these sides of main among what is only shown. */
export function setAside<Run extends CheckedRun>(run: Run, sides: ("before" | "after")[]): Run {
  const { stdout, debugOutput, outsideMain } = run;
  const [before = 0, after = 0] = (["before", "after"] as const).map((side) =>
    sides.includes(side) ? outsideMain?.[side] : 0,
  );
  const end = Math.max(before, stdout.length - after);
  return {
    ...run,
    stdout: stdout.slice(before, end),
    debugOutput: stdout.slice(0, before) + debugOutput + stdout.slice(end),
  };
}

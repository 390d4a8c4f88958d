import type { Frame } from "./findings.js";
import type { BlockState, CellValue } from "./recording.js";

/**
 * What a run did, for finding the line to change. A Recording, which is for pictures, leaves out steps that look alike.
 * A trace keeps each statement and condition of the student's, and the values of plain variables too.
 */
export interface Trace {
  steps: TraceStep[];
  /** The calls under test, in order. */
  calls: TracedCall[];
  /** The run went on past the last step, or had more blocks than are traced. */
  truncated: boolean;
}

export interface TracedCall {
  label: string;
  /** Its steps are those from `from` up to but not including `to`. */
  from: number;
  to: number;
  /** How many whole lines the program had written when the call began. */
  linesBefore: number;
}

/** A statement or condition, in the order in which they began. One that makes a call comes before the callee's. */
export interface TraceStep {
  /** Null for the lab's code, of which only the changes are kept. */
  at: Frame | null;
  /** From 1. Tells apart the statements of one line, where the language knows it. */
  column?: number;
  /** The rest of a statement, after a function of the student's has returned to it. */
  resumed?: boolean;
  /** Higher in a function than in its caller. */
  depth: number;
  /** How the whole condition of an `if` or a loop came out. */
  outcome?: boolean;
  /** The function's parameters and variables as the step began. A reference has the value that it refers to. */
  variables: Record<string, CellValue>;
  /** The blocks that were made, changed or released between this step's beginning and the next one's, whole. */
  changed: BlockState[];
}

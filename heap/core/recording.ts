import type { Frame } from "./findings.js";

/** A run on the tracked heap, statement by statement. Fold `changed` over the steps to get the heap at any step. */
export interface Recording {
  steps: Step[];
  /** The calls under test, in order. */
  calls: RecordedCall[];
  /** The step that first shows a finding, a lost block or the crash; null when memory was fine. */
  faultStep: number | null;
  /** The run went on past the last step, or had more blocks than are recorded. */
  truncated: boolean;
}

export interface RecordedCall {
  label: string;
  /** The steps that show the heap just before the call, and just after it or where it stopped. */
  before: number;
  after: number;
  /** How many whole lines the program had written when the call began. */
  linesBefore?: number;
}

/** The heap just after the statement at `at` ran. */
export interface Step {
  at: Frame;
  /** The running functions, outermost first, each at its line. Earlier releases gave none. */
  stack?: Frame[];
  /** The variables of every running function, outermost first. */
  variables: Variable[];
  /** The blocks that are new or differ from the step before, whole. */
  changed: BlockState[];
  /** What this statement did wrong: "Invalid read of size 8 (Node.next)". */
  faults: string[];
  /** What it wrote to standard output and error. */
  printed?: string;
  /** What the function gives back, if this is its last statement. */
  returned?: CellValue;
}

export interface Variable {
  name: string;
  function: string;
  file: string | null;
  /** Its function's place in the step's `stack`. */
  depth?: number;
  value: CellValue;
}

export interface BlockState {
  /** Stays with the block for the whole run; rises in order of allocation. */
  id: number;
  /** `Node`, `int[4]`, `16 bytes`. */
  type: string;
  storage: "heap" | "stack" | "global";
  /** A stack or global variable's name, where known. */
  name: string | null;
  /** `freed` also stands for a stack variable whose scope has ended. */
  state: "live" | "freed" | "lost";
  /** Flattened: `key`, `position.x`, `[2]`, or "" for a lone value. A long array is cut short. */
  cells: Cell[];
}

export interface Cell {
  name: string;
  /** In bytes from the start of the block, as a pointer's `offset` is. */
  offset?: number;
  value: CellValue;
}

export type CellValue =
  | { kind: "plain"; text: string }
  | { kind: "unset" }
  | { kind: "null" }
  | { kind: "pointer"; block: number; offset: number }
  | { kind: "wild" };

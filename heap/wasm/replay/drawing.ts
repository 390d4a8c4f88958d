// What a recording and a trace have in common: deciding which blocks and variables get a box.
import { allocationStack } from "../../core/block-table.js";
import type { Variable } from "../debug/debug-info.js";
import { tracer } from "../machine/call-stack.js";
import { Boxes, keyOfBlock } from "./boxes.js";
import type { CallFrame } from "./call-frames.js";
import type { Follower, Outcome } from "./follower.js";
import { VariableReader } from "./variables.js";

/** What only the end of a run can tell. So an input is run twice, and the second run is the one that is kept. */
export interface Hindsight {
  /** The boxes that were made, by key, with their names. */
  boxed: Map<string, string | null>;
  /** Of the whole run. Without it, the run must go on to its end. */
  outcome?: Outcome;
  /** How many of the student's statements to let go by before keeping any. */
  skip?: number;
}

export abstract class Drawing {
  protected readonly boxes: Boxes;
  protected readonly reader: VariableReader;
  /** Set when the run stops. */
  hindsight: Hindsight = { boxed: new Map() };
  abstract readonly isFull: boolean;

  constructor(
    protected readonly follower: Follower,
    protected readonly earlier: Hindsight,
  ) {
    this.boxes = new Boxes(follower.frames, follower.types, earlier.skip !== undefined);
    this.reader = new VariableReader(this.boxes, earlier.boxed);
  }

  get isDone(): boolean {
    return this.isFull && this.earlier.outcome !== undefined;
  }

  protected get isIdle(): boolean {
    return this.isFull || this.follower.frames.statements < (this.earlier.skip ?? 0);
  }

  allocated(block: number): void {
    if (this.isIdle) return;
    const { code, types } = this.follower;
    const maker = tracer.frames(allocationStack(block)).find(({ file }) => file !== null);
    const isStudents = code.isStudents(maker?.file ?? null) && types.isMadeByProgram(block);
    if (isStudents || this.earlier.boxed.has(keyOfBlock(block))) this.boxes.forBlock(block);
  }

  scopeEnded(frame: CallFrame, variables: Variable[]): void {
    if (!this.isFull)
      this.boxes.endVariables((placed) => placed.frame === frame && variables.includes(placed.variable));
  }

  left(frame: CallFrame): void {
    if (!this.isFull) this.boxes.endVariables((placed) => placed.frame === frame, frame);
  }

  stopped(outcome: Outcome): void {
    const boxed = new Map(this.boxes.all.map(({ key, name }) => [key, name]));
    this.hindsight = { ...this.earlier, boxed, outcome: this.earlier.outcome ?? outcome };
  }

  /** Those of the student's that can lead to a block. */
  protected showGlobals(): void {
    for (const variable of this.follower.code.studentsGlobals)
      this.boxes.forVariable({ variable, address: variable.offset });
  }
}

// What a recording and a trace have in common: deciding which blocks and variables get a box.
import { allocationStack } from "../../../../heap/core/block-table.js";
import type { Variable } from "../debug/debug-info.js";
import { tracer } from "../machine/call-stack.js";
import { Boxes, keyOfBlock } from "./boxes.js";
import type { CallFrame } from "./call-frames.js";
import type { Follower } from "./follower.js";
import { VariableReader } from "./variables.js";

/** What only the end of a run can tell. So an input is run twice, and the second run is the one that is kept. */
export interface Hindsight {
  /** By key, with its name. */
  boxed: Map<string, string | null>;
  lost: Set<number>;
}

export const noHindsight: Hindsight = { boxed: new Map(), lost: new Set() };

export abstract class Drawing {
  protected readonly boxes: Boxes;
  protected readonly reader: VariableReader;
  /** Set when the run stops. */
  hindsight: Hindsight = noHindsight;
  abstract readonly isFull: boolean;

  constructor(
    protected readonly follower: Follower,
    protected readonly earlier: Hindsight,
  ) {
    this.boxes = new Boxes(follower.frames, follower.types);
    this.reader = new VariableReader(this.boxes, earlier.boxed);
  }

  allocated(block: number): void {
    if (this.isFull) return;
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

  stopped(_ranToEnd: boolean, lost: number[]): void {
    this.hindsight = { boxed: new Map(this.boxes.all.map(({ key, name }) => [key, name])), lost: new Set(lost) };
  }

  /** Those of the student's that can lead to a block. */
  protected showGlobals(): void {
    for (const variable of this.follower.code.studentsGlobals)
      this.boxes.forVariable({ variable, address: variable.offset });
  }
}

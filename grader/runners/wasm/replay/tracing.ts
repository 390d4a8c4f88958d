// Keeps each statement and condition of a run, for finding the line to change.
import type { Trace } from "../../../../heap/core/trace.js";
import { TraceBuilder } from "../../../../heap/core/trace-builder.js";
import type { CallFrame } from "./call-frames.js";
import { Drawing } from "./drawing.js";

export class TraceListener extends Drawing {
  readonly #builder = new TraceBuilder(this.boxes);
  trace: Trace | undefined;

  get isFull(): boolean {
    return this.#builder.truncated;
  }

  entered(): void {}
  lineEnded(): void {}
  fault(): void {}

  reached(frame: CallFrame): void {
    const { owner, at, column, variables } = frame.position;
    if (this.isFull || !owner.isStudents) return;
    this.showGlobals();
    const depth = this.follower.frames.all.length;
    const values = Object.fromEntries(this.reader.inFrame(frame, variables, true));
    this.#builder.begin({ at, column, depth, variables: values });
  }

  override left(frame: CallFrame): void {
    const { all } = this.follower.frames;
    // What a function of the lab's does for the student belongs to the student's line that called it.
    if (frame.position.owner.isStudents && !all.some(({ position }) => position.owner.isStudents)) this.#builder.enterLab();
    super.left(frame);
  }

  beginCall(label: string, linesBefore: number): void {
    // Reading them gives boxes to the variables that the call is about to be given.
    for (const frame of this.isFull ? [] : this.follower.frames.all) this.reader.inFrame(frame, frame.position.variables);
    this.#builder.beginCall(label, linesBefore);
  }

  endCall(): void {
    this.#builder.endCall();
  }

  override stopped(ranToEnd: boolean, lost: number[]): void {
    super.stopped(ranToEnd, lost);
    this.trace = this.#builder.finish();
  }
}

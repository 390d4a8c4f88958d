// Keeps each statement and condition of a run, for finding the line to change.
import type { Trace, TraceStep } from "../../core/trace.js";
import { TraceBuilder } from "../../core/trace-builder.js";
import type { CallFrame } from "./call-frames.js";
import { Drawing } from "./drawing.js";
import type { Outcome } from "./follower.js";

export class TraceListener extends Drawing {
  readonly #builder = new TraceBuilder(this.boxes);
  /** The statement that each function is in. */
  readonly #steps = new WeakMap<CallFrame, TraceStep>();
  trace: Trace | undefined;

  get isFull(): boolean {
    return this.#builder.truncated;
  }

  /** A trace that is cut short is of no use, and nor is the rest of its run. */
  override get isDone(): boolean {
    return this.isFull;
  }

  entered(): void {}
  statementEnded(): void {}
  blockClosed(): void {}
  fault(): void {}

  statementBegan(frame: CallFrame): void {
    const step = this.#begin(frame);
    if (step) this.#steps.set(frame, Object.assign(step, { outcome: frame.position.presumed }));
  }

  decided(frame: CallFrame, outcome: boolean): void {
    const step = this.#steps.get(frame);
    if (step?.outcome !== undefined) step.outcome = outcome;
  }

  override left(frame: CallFrame): void {
    const caller = this.follower.frames.top;
    super.left(frame);
    // What a function of the lab's does for the student belongs to the statement that called it.
    if (!frame.position.owner.isStudents) return;
    if (caller?.position.owner.isStudents) this.#begin(caller, { resumed: true });
    else this.#builder.enterLab();
  }

  #begin(frame: CallFrame, more?: { resumed: boolean }): TraceStep | undefined {
    const { owner, at, statement, variables } = frame.position;
    if (this.isFull || !owner.isStudents) return undefined;
    this.showGlobals();
    const depth = this.follower.frames.all.length;
    const values = Object.fromEntries(this.reader.inFrame(frame, variables, true));
    return this.#builder.begin({ at, column: statement?.column, depth, variables: values, ...more });
  }

  beginCall(label: string, linesBefore: number): void {
    // Reading them gives boxes to the variables that the call is about to be given.
    for (const frame of this.isFull ? [] : this.follower.frames.all)
      this.reader.inFrame(frame, frame.position.variables);
    this.#builder.beginCall(label, linesBefore);
  }

  endCall(): void {
    this.#builder.endCall();
  }

  override stopped(outcome: Outcome): void {
    super.stopped(outcome);
    // A condition that was still being tested had no outcome.
    for (const frame of outcome.ranToEnd ? [] : this.follower.frames.all) delete this.#steps.get(frame)?.outcome;
    this.trace = this.#builder.finish();
  }
}

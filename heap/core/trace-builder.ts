import { BlockChanges, type HeapView } from "./changes.js";
import type { Trace, TracedCall, TraceStep } from "./trace.js";

const MAX_STEPS = 600;

/** Builds a Trace. Once it is `truncated`, the language may end the run. */
export class TraceBuilder {
  readonly #steps: TraceStep[] = [];
  readonly #calls: TracedCall[] = [];
  readonly #changes: BlockChanges;
  truncated = false;

  constructor(view?: HeapView) {
    this.#changes = new BlockChanges(view);
  }

  /** Call as a statement or condition of the student's begins. Its `outcome` can be set later, on what this gives. */
  begin(start: Omit<TraceStep, "changed">): TraceStep {
    const step = { ...start, changed: [] };
    this.truncated ||= this.#steps.length >= MAX_STEPS || this.#changes.hasTooMany;
    if (this.truncated) return step;
    if (this.#steps.length === 0 && step.at) this.enterLab();
    this.#noteChanges();
    this.#steps.push(step);
    return step;
  }

  /** Call when the lab's code takes over, so that what it changes is not put down to the student's last statement. */
  enterLab(): void {
    if (this.#steps.at(-1)?.at !== null) this.begin({ at: null, depth: 0, variables: {} });
  }

  beginCall(label: string, linesBefore: number): void {
    this.enterLab();
    if (!this.truncated) this.#calls.push({ label, from: this.#steps.length, to: Infinity, linesBefore });
  }

  endCall(): void {
    const call = this.#calls.findLast(({ to }) => to === Infinity);
    if (call) call.to = this.#steps.length;
    this.enterLab();
  }

  finish(): Trace {
    if (!this.truncated && !this.#changes.hasTooMany) this.#noteChanges();
    const calls = this.#calls.map((call) => ({ ...call, to: Math.min(call.to, this.#steps.length) }));
    return { steps: this.#steps, calls, truncated: this.truncated };
  }

  #noteChanges(): void {
    const step = this.#steps.at(-1);
    step?.changed.push(...this.#changes.take());
  }
}

import { blockCount, isLive } from "./block-table.js";
import type { Finding, Frame } from "./findings.js";
import { classify, POSSIBLY_LOST } from "./reachability.js";
import type { BlockState, RecordedCall, Recording, Step, Variable } from "./recording.js";
import { pointerValue, snapshot } from "./snapshot.js";

export type HeldAddress = Omit<Variable, "value"> & { address: number };

const MAX_STEPS = 1000;
/** A statement that changes nothing adds no step, so `while (true) {}` needs a limit of its own. */
const MAX_STATEMENTS = 3000;
const MAX_BLOCKS = 200;

/** Builds a Recording. The language calls `step` after each of the program's statements. */
export class Recorder {
  #steps: Step[] = [];
  #calls: RecordedCall[] = [];
  #faults = new Set<string>();
  #latest = new Map<number, { state: BlockState; text: string }>();
  /** For each block that nothing points to now, the step since which that has been so. */
  #unreachableSince = new Map<number, number>();
  #statements = 0;
  truncated = false;

  get hasNewFaults(): boolean {
    return this.#faults.size > 0;
  }

  fault({ message, subject }: Pick<Finding, "message" | "subject">): void {
    this.#faults.add(subject ? `${message} (${subject})` : message);
  }

  step(at: Frame, held: HeldAddress[], otherRoots: number[]): void {
    this.truncated ||=
      this.#steps.length >= MAX_STEPS || ++this.#statements > MAX_STATEMENTS || blockCount > MAX_BLOCKS;
    if (this.truncated) return;
    const variables = held.map(({ address, ...variable }) => ({ ...variable, value: pointerValue(address) }));
    const step: Step = { at, variables, changed: this.#changedBlocks(), faults: [...this.#faults] };
    this.#faults.clear();
    const previous = this.#steps.at(-1);
    if (JSON.stringify(step) !== JSON.stringify({ ...previous, changed: [], faults: [] })) this.#steps.push(step);
    const classes = classify([...held.map(({ address }) => address), ...otherRoots]);
    for (let block = 1; block <= blockCount; block++) {
      if (!isLive(block) || (classes[block] as number) >= POSSIBLY_LOST) this.#unreachableSince.delete(block);
      else if (!this.#unreachableSince.has(block)) this.#unreachableSince.set(block, this.#steps.length - 1);
    }
  }

  /** Call just after the step that shows the heap before the call. */
  beginCall(label: string, linesBefore: number): RecordedCall {
    const call = { label, before: this.#steps.length - 1, after: Number.POSITIVE_INFINITY, linesBefore };
    if (!this.truncated) this.#calls.push(call);
    return call;
  }

  endCall(call: RecordedCall): void {
    call.after = this.#steps.length - 1;
  }

  finish(ranToEnd: boolean): Recording {
    // A pointer on its way from one function to another is in no variable, so only the end tells what was really lost.
    if (ranToEnd && !this.truncated) for (const [block, since] of this.#unreachableSince) this.#markLost(block, since);
    const steps = this.#steps;
    const first = steps.findIndex(
      ({ faults, changed }) => faults.length > 0 || changed.some((b) => b.state === "lost"),
    );
    return {
      steps,
      calls: this.#calls.map((call) => ({ ...call, after: Math.min(call.after, steps.length - 1) })),
      faultStep: first >= 0 ? first : ranToEnd || steps.length === 0 ? null : steps.length - 1,
      truncated: this.truncated,
    };
  }

  #changedBlocks(): BlockState[] {
    const changed: BlockState[] = [];
    for (let block = 1; block <= blockCount; block++) {
      const before = this.#latest.get(block);
      if (before?.state.state === "freed") continue;
      const state = snapshot(block, before?.state);
      const text = JSON.stringify(state);
      if (text === before?.text) continue;
      this.#latest.set(block, { state, text });
      changed.push(state);
    }
    return changed;
  }

  #markLost(block: number, since: number): void {
    let state: BlockState | undefined;
    for (const [index, step] of this.#steps.entries()) {
      const own = step.changed.find(({ id }) => id === block);
      state = own ?? state;
      if (own && index >= since) own.state = "lost";
      else if (state && index === since) step.changed.push({ ...state, state: "lost" });
    }
  }
}

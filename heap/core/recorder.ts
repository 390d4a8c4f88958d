import { blockCount, isLive } from "./block-table.js";
import { BlockChanges, type HeapView } from "./changes.js";
import type { Finding, Frame } from "./findings.js";
import { classify, POSSIBLY_LOST } from "./reachability.js";
import type { BlockState, RecordedCall, Recording, Step, Variable } from "./recording.js";
import { pointerValue } from "./snapshot.js";

export type HeldAddress = Omit<Variable, "value"> & { address: number };

const MAX_STEPS = 1000;
/** A statement that changes nothing adds no step, so `while (true) {}` needs a limit of its own. */
const MAX_STATEMENTS = 3000;

/** Builds a Recording. The language calls `step` after each of the program's statements. */
export class Recorder {
  #steps: Step[] = [];
  #calls: RecordedCall[] = [];
  #faults = new Set<string>();
  readonly #changes: BlockChanges;
  /** For each block that nothing points to now, the step since which that has been so. */
  #unreachableSince = new Map<number, number>();
  #statements = 0;
  truncated = false;

  constructor(view?: HeapView) {
    this.#changes = new BlockChanges(view);
  }

  get hasNewFaults(): boolean {
    return this.#faults.size > 0;
  }

  fault(finding: Pick<Finding, "message" | "subject">): void {
    this.#faults.add(faultText(finding));
  }

  step(at: Frame, held: HeldAddress[], otherRoots: number[]): void {
    const variables = held.map(({ address, ...variable }) => ({ ...variable, value: pointerValue(address) }));
    this.add(at, variables, () => {
      const classes = classify([...held.map(({ address }) => address), ...otherRoots]);
      const blocks = Array.from({ length: blockCount }, (_, index) => index + 1);
      return blocks.filter((block) => isLive(block) && (classes[block] as number) < POSSIBLY_LOST);
    });
  }

  /** For a language with a view of its own. `unreachable` gives the blocks that nothing leads to after this step. */
  add(at: Frame, variables: Variable[], unreachable: () => number[]): void {
    this.truncated ||=
      this.#steps.length >= MAX_STEPS || ++this.#statements > MAX_STATEMENTS || this.#changes.hasTooMany;
    if (this.truncated) return;
    const step: Step = { at, variables, changed: this.#changes.take(), faults: [...this.#faults] };
    this.#faults.clear();
    const previous = this.#steps.at(-1);
    if (JSON.stringify(step) !== JSON.stringify({ ...previous, changed: [], faults: [] })) this.#steps.push(step);
    const since = (block: number): number => this.#unreachableSince.get(block) ?? this.#steps.length - 1;
    this.#unreachableSince = new Map(unreachable().map((block) => [block, since(block)]));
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

export function faultText({ message, subject }: Pick<Finding, "message" | "subject">): string {
  return subject ? `${message} (${subject})` : message;
}

import { blockCount, isLive } from "./block-table.js";
import { BlockChanges, type HeapView, isSame } from "./changes.js";
import type { Finding, Frame } from "./findings.js";
import { classify, POSSIBLY_LOST } from "./reachability.js";
import type { BlockState, CellValue, RecordedCall, Recording, Step } from "./recording.js";

/** How much a recording may hold. `depth` is of nested calls, and `values` counts the variables and cells that are read, over all steps. */
export type Room = Record<"steps" | "blocks" | "depth" | "values", number>;

export const rooms = {
  /** For the picture of one mistake. */
  recording: { steps: 1000, blocks: 200, depth: 40, values: Infinity },
  /** For stepping through a whole run. */
  whole: { steps: 100_000, blocks: 3000, depth: 200, values: 4_000_000 },
} satisfies Record<string, Room>;

/** A statement that changes nothing adds no step, so `while (true) {}` needs a limit of its own. */
const STATEMENTS_PER_STEP = 3;

/** Builds a Recording. The language calls `add` after each of the program's statements. */
export class Recorder {
  #steps: Step[] = [];
  #calls: RecordedCall[] = [];
  #faults = new Set<string>();
  #faultStack: Frame[] = [];
  #printed = "";
  readonly #changes: BlockChanges;
  /** For each block that nothing points to now, the step since which that has been so. */
  #unreachableSince = new Map<number, number>();
  #statements = 0;
  #values = 0;
  truncated = false;

  constructor(
    readonly room: Room,
    view?: HeapView,
  ) {
    this.#changes = new BlockChanges(view, room.blocks);
  }

  get hasNewFaults(): boolean {
    return this.#faults.size > 0;
  }

  fault(finding: Pick<Finding, "message" | "subject" | "stack">): void {
    if (!this.hasNewFaults) this.#faultStack = finding.stack;
    this.#faults.add(faultText(finding));
  }

  print(text: string): void {
    if (!this.truncated) this.#printed += text;
  }

  /** `unreachable` gives the blocks that nothing leads to after this step. */
  add(
    { at, stack, variables }: Required<Pick<Step, "at" | "stack" | "variables">>,
    unreachable: (hasHeapChanged: boolean) => number[],
  ): void {
    const { steps, values } = this.room;
    this.truncated ||=
      this.#steps.length >= steps ||
      ++this.#statements > STATEMENTS_PER_STEP * steps ||
      this.#values + this.#changes.cellsRead > values ||
      this.#changes.hasTooMany;
    if (this.truncated) return;
    const previous = this.#steps.at(-1);
    const step: Step = {
      at: this.#placeOf(at),
      stack: sharing(stack, previous?.stack),
      variables: sharing(variables, previous?.variables),
      changed: this.#changes.take(),
      faults: [...this.#faults],
    };
    if (this.#printed) step.printed = this.#printed;
    this.#faults.clear();
    this.#printed = "";
    const isEmpty = step.changed.length + step.faults.length === 0 && !step.printed;
    if (
      !isEmpty ||
      step.stack !== previous?.stack ||
      step.variables !== previous?.variables ||
      !isSame(at, previous?.at)
    ) {
      this.#steps.push(step);
      this.#values += stack.length + variables.length;
    }
    const since = (block: number): number => this.#unreachableSince.get(block) ?? this.#steps.length - 1;
    this.#unreachableSince = new Map(unreachable(step.changed.length > 0).map((block) => [block, since(block)]));
  }

  /** Call when the function at this depth of the stack, from 1, has given back a value. */
  returned(depth: number, value: CellValue): void {
    const step = this.#steps.findLast(({ stack = [] }) => stack.length === depth);
    if (step && !this.truncated) step.returned = value;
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

  /** In a statement of several lines, a fault is shown on its own. */
  #placeOf(at: Frame): Frame {
    const own = this.hasNewFaults ? this.#faultStack.find(({ file }) => file === at.file) : undefined;
    return own?.function === at.function ? own : at;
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

/** Takes each item that has not changed from the step before, and the list itself if none has. */
function sharing<Item>(items: Item[], before: Item[] = []): Item[] {
  const shared = items.map((item, at) => (isSame(item, before[at]) ? (before[at] as Item) : item));
  return shared.length === before.length && shared.every((item, at) => item === before[at]) ? before : shared;
}

/** For a language whose variables and values are all blocks of the tracked heap. */
export function unreachableFrom(roots: number[]): number[] {
  const classes = classify(roots);
  const blocks = Array.from({ length: blockCount }, (_, index) => index + 1);
  return blocks.filter((block) => isLive(block) && (classes[block] as number) < POSSIBLY_LOST);
}

export function faultText({ message, subject }: Pick<Finding, "message" | "subject">): string {
  return subject ? `${message} (${subject})` : message;
}

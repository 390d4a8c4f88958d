// A recording, indexed so that any step of a long run can be shown at once.
import type { BlockState, Recording, Step } from "../../../../heap/core/recording.js";
import { type Blocks, drawingOrder, linksOf } from "../../pictures/heap.js";
import { type TurningPoint, turningPoint } from "../../pictures/turning-point.js";
import { withStringsInline } from "./strings.js";

/** The first and last step at which something is in view. */
export interface Lifetime {
  first: number;
  last: number;
}

/** One stretch of steps in which a block's cell points to another block. */
export interface Edge extends Lifetime {
  from: number;
  field: string;
  to: number;
}

export interface BlockHistory extends Lifetime {
  id: number;
  /** Each state, with its cells in drawing order, and the step at which it began. */
  states: BlockState[];
  since: number[];
}

/** A step with the blocks to draw at it. */
export interface Moment extends Step {
  index: number;
  blocks: Blocks;
  /** Blocks that are already unlinked, and about to be lost. */
  loose: number[];
}

export class History {
  readonly steps: Step[];
  readonly blocks: Map<number, BlockHistory> = new Map();
  /** In the order in which they are made. */
  readonly edges: Edge[] = [];
  readonly turn: TurningPoint;

  constructor(readonly recording: Recording) {
    this.steps = withStringsInline(recording.steps);
    this.turn = turningPoint(recording);
    const cellsOf = drawingOrder(this);
    const open = new Map<number, Edge[]>();
    const lastSeen = new Map<number, number>();
    for (const [index, { changed, variables }] of this.steps.entries()) {
      for (const block of changed) {
        this.#noteState({ ...block, cells: cellsOf(block) }, index);
        open.set(block.id, this.#relink(block, open.get(block.id) ?? [], index));
      }
      for (const { value } of variables) if (value.kind === "pointer") lastSeen.set(value.block, index);
    }
    // A freed block stays in view for as long as anything points to it.
    for (const [id, last] of [...lastSeen, ...this.edges.map(({ to, last }) => [to, last] as const)]) {
      const block = this.blocks.get(id);
      if (block) block.last = Math.max(block.last, last);
    }
  }

  momentAt(index: number): Moment | undefined {
    const step = this.steps[index];
    if (!step) return undefined;
    const blocks: Blocks = new Map();
    for (const { id, first, last, states, since } of this.blocks.values())
      if (first <= index && index <= last) blocks.set(id, states[lastUpTo(since, index)] as BlockState);
    const isLoose = this.turn.step <= index && index < (this.recording.faultStep ?? 0);
    return { ...step, index, blocks, loose: isLoose ? this.turn.loose : [] };
  }

  #noteState(state: BlockState, index: number): void {
    const { id, storage } = state;
    const block = this.blocks.get(id) ?? { id, first: index, last: this.steps.length - 1, states: [], since: [] };
    this.blocks.set(id, block);
    const wasFreed = block.states.at(-1)?.state === "freed";
    block.states.push(state);
    block.since.push(index);
    if (state.state !== "freed" || wasFreed) return;
    const call = this.recording.calls.find(({ before, after }) => before < index && index <= after);
    block.last = storage === "heap" ? (call?.after ?? index) : index - 1;
  }

  /** Ends the block's edges that are gone, starts its new ones, and gives those that it now has. */
  #relink(block: BlockState, had: Edge[], index: number): Edge[] {
    const has = linksOf(block).map(({ field, to }) => {
      const kept = had.find((edge) => edge.field === field && edge.to === to);
      const edge = kept ?? { from: block.id, field, to, first: index, last: this.steps.length - 1 };
      if (!kept) this.edges.push(edge);
      return edge;
    });
    for (const edge of had) if (!has.includes(edge)) edge.last = index - 1;
    return has;
  }
}

export function overlap(a: Lifetime, b: Lifetime): boolean {
  return a.first <= b.last && b.first <= a.last;
}

/** The place of the last of these rising numbers that is not above `value`; 0 if all are. */
export function lastUpTo(rising: number[], value: number): number {
  let low = 0;
  for (let high = rising.length; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if ((rising[middle] as number) <= value) low = middle;
    else high = middle;
  }
  return low;
}

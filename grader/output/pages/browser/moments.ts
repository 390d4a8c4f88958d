import type { BlockState, Recording, Step } from "../../../../heap/core/recording.js";
import { type Blocks, drawingOrder, letterer, linksOf, variableValue } from "../../pictures/heap.js";
import { turningPoint } from "../../pictures/turning-point.js";

/** A step with the blocks to draw at it, their cells in drawing order. */
export interface Moment extends Step {
  blocks: Blocks;
  /** Blocks that are already unlinked, and about to be lost. */
  loose: number[];
}

/** A freed block stays in view until its call returns, and for as long as anything points to it. */
export function momentsOf(recording: Recording): Moment[] {
  const cellsOf = drawingOrder(recording);
  const turn = turningPoint(recording);
  const all: Blocks = new Map();
  const lingersUntil = new Map<number, number>();

  return recording.steps.map((step, index) => {
    const callEnd = recording.calls.find(({ before, after }) => before < index && index <= after)?.after ?? index;
    for (const block of step.changed) {
      all.set(block.id, { ...block, cells: cellsOf(block) });
      if (block.state === "freed" && block.storage === "heap") lingersUntil.set(block.id, callEnd);
    }
    const pointedTo = new Set([
      ...step.variables.flatMap(({ value }) => (value.kind === "pointer" ? value.block : [])),
      ...[...all.values()].flatMap(linksOf).map((link) => link.to),
    ]);
    const inView = ({ id, state }: BlockState): boolean =>
      state !== "freed" || pointedTo.has(id) || index <= (lingersUntil.get(id) ?? -1);
    const loose = turn.step <= index && index < (recording.faultStep ?? 0) ? turn.loose : [];
    return { ...step, loose, blocks: new Map([...all].filter(([, block]) => inView(block))) };
  });
}

/** Variables go by their names and heap blocks by letters, given in reading order. */
export function namer(inReadingOrder: BlockState[]): (id: number) => string {
  const letterOf = letterer();
  const names = new Map(
    inReadingOrder.map((block) => [block.id, block.name ?? (variableValue(block) ? "pointer" : letterOf(block.id))]),
  );
  return (id) => names.get(id) ?? "a block that was not recorded";
}

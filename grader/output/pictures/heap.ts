// Reads a recording. The pages' script imports this too, so it uses nothing of Node.
import type { BlockState, Cell, CellValue, Recording } from "../../../heap/core/recording.js";

export type Blocks = Map<number, BlockState>;

export interface Link {
  from: BlockState;
  field: string;
  to: number;
  offset: number;
}

/** Every block made so far, as it is just after this step. */
export function blocksAt({ steps }: Pick<Recording, "steps">, step: number): Blocks {
  const blocks: Blocks = new Map();
  for (const { changed } of steps.slice(0, step + 1)) for (const block of changed) blocks.set(block.id, block);
  return blocks;
}

/** The pointers that a block holds. A freed block holds none. */
export function linksOf(from: BlockState): Link[] {
  if (from.state === "freed") return [];
  return from.cells.flatMap(({ name, value }) =>
    value.kind === "pointer" ? [{ from, field: name, to: value.block, offset: value.offset }] : [],
  );
}

/** A field such as `prev` is drawn pointing backwards. Its name guides only the layout, and never what is shown. */
export function pointsBack(field: string): boolean {
  return /^(m?_)?(prev|pred|parent)/i.test(field);
}

/** Which cell a pointer is to, unless it is to the start of the block or between cells. */
export function cellAt(block: BlockState, offset: number): number | undefined {
  const index = block.cells.findIndex((cell) => cell.offset === offset);
  return offset === 0 || index < 0 ? undefined : index;
}

export function isArray(block: BlockState): boolean {
  return block.cells[0]?.name.startsWith("[") ?? false;
}

/** The value of a pointer variable that lives in memory because its address was taken. */
export function variableValue({ storage, cells: [cell, ...more] }: BlockState): CellValue | undefined {
  return storage !== "heap" && cell?.name === "" && more.length === 0 && cell.value.kind !== "plain"
    ? cell.value
    : undefined;
}

/**
 * Orders a node's fields as textbooks draw them, the same at every step: back links, data, then onward links.
 * Only links to another block of the same type move, so other structs keep their declared order.
 */
export function drawingOrder({ steps }: Pick<Recording, "steps">): (block: BlockState) => Cell[] {
  const states = steps.flatMap((step) => step.changed);
  const types = new Map(states.map(({ id, type }) => [id, type]));
  const links = states.flatMap(linksOf).filter(({ from, to, offset }) => offset === 0 && types.get(to) === from.type);
  const linkFields = new Set(links.map(({ from, field }) => `${from.type}.${field}`));
  const nodeTypes = new Set(links.map(({ from }) => from.type));
  // A node's other link may happen to stay null.
  for (const { type, cells } of states.filter((block) => nodeTypes.has(block.type)))
    for (const { name, value } of cells) if (value.kind === "null") linkFields.add(`${type}.${name}`);
  for (const { from, field, to } of states.flatMap(linksOf))
    if (types.get(to) !== from.type) linkFields.delete(`${from.type}.${field}`);

  return (block) => {
    const side = ({ name }: Cell): number => (!linkFields.has(`${block.type}.${name}`) ? 0 : pointsBack(name) ? -1 : 1);
    return isArray(block) ? block.cells : block.cells.toSorted((a, b) => side(a) - side(b));
  };
}

export function sameValue(a: CellValue | undefined, b: CellValue | undefined): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

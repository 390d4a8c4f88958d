import type { BlockState, Recording } from "./recording.js";

/**
 * Names a recording's blocks A, B … Z, AA, for every picture and sentence about it. Letters cannot be mistaken for keys.
 * A structure that the lab hands to a call is lettered along its links, and any other block as it is made.
 */
export function lettersOf({ steps, calls }: Pick<Recording, "steps" | "calls">): Map<number, string> {
  const blocks = new Map<number, BlockState>();
  const order = new Set<number>();
  const follow = (id: number): void => {
    if (order.has(id) || !blocks.has(id)) return;
    order.add(id);
    for (const { value } of blocks.get(id)?.cells ?? []) if (value.kind === "pointer") follow(value.block);
  };
  const starts = new Set(calls.map(({ before }) => before));
  for (const [index, { changed, variables }] of steps.entries()) {
    for (const block of changed) blocks.set(block.id, block);
    if (starts.has(index)) for (const { value } of variables) if (value.kind === "pointer") follow(value.block);
    if (starts.has(index) || calls.length === 0 || calls.some(({ before, after }) => before < index && index <= after))
      for (const { id } of changed) order.add(id);
  }
  // A variable has its name, and a string often sits inside its node, so their letters come last.
  const needsLetter = (id: number): boolean => {
    const { storage, name, type } = blocks.get(id) as BlockState;
    return (storage === "heap" || name === null) && !/^char\b[^*]*$/.test(type);
  };
  const ids = [...new Set([...order, ...blocks.keys()])].sort((a, b) => +needsLetter(b) - +needsLetter(a));
  return new Map(ids.map((id, index) => [id, letter(index)]));
}

function letter(index: number): string {
  return (index < 26 ? "" : letter(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

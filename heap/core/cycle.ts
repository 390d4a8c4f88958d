import { blockAt, blockNear } from "./address-space.js";
import { startOf } from "./block-table.js";
import { language, memory, shadow } from "./host.js";

/** Follows the pointer stored at `slot`, then the same field of each block that it leads to, in search of a cycle. */
export function cycleFrom(slot: number): { field: string; blocks: number } | undefined {
  const offset = slot - startOf(blockAt(slot));
  const visited = new Map<number, number>();
  for (let at = slot; shadow.isSet(at, memory.pointerSize); at = memory.storedPointer(at) + offset) {
    const first = visited.get(at);
    if (first !== undefined) {
      return { field: language.subjectAt(at, blockNear(at)) ?? "a pointer", blocks: visited.size - first };
    }
    visited.set(at, visited.size);
  }
  return undefined;
}

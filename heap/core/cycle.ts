import { BASE, loadWord } from "../typescript/memory.js";
import { isSet } from "../typescript/shadow.js";
import { startOf } from "./block-table.js";
import { blockAt } from "./blocks.js";
import { subjectAt } from "./describe.js";

/** Follows the pointer at `slot`, then the same field of each block that it leads to, and tells if that comes round. */
export function cycleFrom(slot: number): { field: string; blocks: number } | undefined {
  const offset = slot - startOf(blockAt(slot));
  const visited = new Map<number, number>();
  for (let at = slot; isSet(at - BASE, 8); at = loadWord(at - BASE) + offset) {
    const first = visited.get(at);
    if (first !== undefined) return { field: subjectAt(at) ?? "a pointer", blocks: visited.size - first };
    visited.set(at, visited.size);
  }
  return undefined;
}

// Sorts the live heap blocks into Valgrind's four classes, by scanning memory for anything that looks like a pointer.

import { handleAddress } from "../typescript/handles.js";
import { primaryOf } from "../typescript/known-handles.js";
import { BASE, loadWord } from "../typescript/memory.js";
import { isSet } from "../typescript/shadow.js";
import { blockCount, bytesOf, isLive, isOnHeap, startOf } from "./block-table.js";
import { blockAt } from "./blocks.js";

export const DEFINITELY_LOST = 0;
export const INDIRECTLY_LOST = 1;
export const POSSIBLY_LOST = 2;
const REACHABLE = 3;

/** Each block's class. Stack and global variables are roots, and so are the addresses in `roots`. */
export function classify(roots: number[]): Uint8Array {
  const classes = new Uint8Array(blockCount + 1);
  const pending: number[] = [];
  const reach = (address: number, from: number): void => {
    const block = heapBlockAt(address);
    if (block === 0) return;
    const reached = Math.min(from, pointsAtStart(address, block) ? REACHABLE : POSSIBLY_LOST);
    if (reached <= (classes[block] as number)) return;
    classes[block] = reached;
    pending.push(block);
  };
  for (const address of roots) reach(address, REACHABLE);
  for (let block = 1; block <= blockCount; block++) {
    if (isOnHeap(block)) continue;
    classes[block] = REACHABLE;
    pending.push(block);
  }
  for (let block = pending.pop(); block !== undefined; block = pending.pop()) {
    const from = classes[block] as number;
    forEachPointer(block, (address) => reach(address, from));
  }
  markIndirect(classes);
  return classes;
}

/** Visits the live heap blocks that `start` leads to, going on from each for which `enter` is true. */
export function flood(start: number, enter: (block: number) => boolean): void {
  const pending = [start];
  const follow = (address: number): void => {
    const next = heapBlockAt(address);
    if (next !== 0 && next !== start && enter(next)) pending.push(next);
  };
  for (let block = pending.pop(); block !== undefined; block = pending.pop()) forEachPointer(block, follow);
}

/** A lost block that another lost block points to is lost indirectly. In a ring, the oldest takes the blame. */
function markIndirect(classes: Uint8Array): void {
  const enter = (block: number): boolean => {
    if (classes[block] !== DEFINITELY_LOST) return false;
    classes[block] = INDIRECTLY_LOST;
    return true;
  };
  for (let block = 1; block <= blockCount; block++) {
    if (classes[block] === DEFINITELY_LOST && isLive(block)) flood(block, enter);
  }
}

function forEachPointer(block: number, visit: (address: number) => void): void {
  const start = startOf(block) - BASE;
  for (let index = start; index + 8 <= start + bytesOf(block); index += 8) {
    if (isSet(index, 8)) visit(loadWord(index));
  }
}

function heapBlockAt(address: number): number {
  // An empty array with a hidden count is held by a pointer just past its block.
  const block = blockAt(address) || (pointsAtStart(address, blockAt(address - 8)) ? blockAt(address - 8) : 0);
  return block !== 0 && isOnHeap(block) && isLive(block) ? block : 0;
}

function pointsAtStart(address: number, block: number): boolean {
  if (address === startOf(block)) return true;
  const primary = primaryOf(block);
  return primary !== undefined && handleAddress(primary) === address;
}

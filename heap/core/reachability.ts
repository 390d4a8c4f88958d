// Sorts the live heap blocks into Valgrind's four classes, by scanning memory for anything that looks like a pointer.

import { blockNear } from "./address-space.js";
import { blockCount, bytesOf, isLive, isOnHeap, startOf } from "./block-table.js";
import { language, memory } from "./host.js";

export const DEFINITELY_LOST = 0;
export const INDIRECTLY_LOST = 1;
export const POSSIBLY_LOST = 2;
export const REACHABLE = 3;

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
export function visitFrom(start: number, enter: (block: number) => boolean): void {
  const pending = [start];
  const follow = (address: number): void => {
    const next = heapBlockAt(address);
    if (next !== 0 && next !== start && enter(next)) pending.push(next);
  };
  for (let block = pending.pop(); block !== undefined; block = pending.pop()) forEachPointer(block, follow);
}

/** A lost block that another lost block points to is lost indirectly. In a cycle, the oldest is the one lost directly. */
function markIndirect(classes: Uint8Array): void {
  const enter = (block: number): boolean => {
    if (classes[block] !== DEFINITELY_LOST) return false;
    classes[block] = INDIRECTLY_LOST;
    return true;
  };
  for (let block = 1; block <= blockCount; block++) {
    if (classes[block] === DEFINITELY_LOST && isLive(block)) visitFrom(block, enter);
  }
}

/** The pointers to heap blocks in a range of memory: the roots, for a language that keeps its own stack and globals. */
export function pointersIn(address: number, size: number): number[] {
  const pointers: number[] = [];
  scan(address, size, (pointer) => heapBlockAt(pointer) !== 0 && pointers.push(pointer));
  return pointers;
}

function forEachPointer(block: number, visit: (address: number) => void): void {
  scan(startOf(block), bytesOf(block), visit);
}

function scan(address: number, size: number, visit: (pointer: number) => void): void {
  const { pointerSize } = memory;
  const first = Math.ceil(address / pointerSize) * pointerSize;
  for (let slot = first; slot + pointerSize <= address + size; slot += pointerSize) {
    const pointer = memory.storedPointer(slot);
    if (pointer !== 0) visit(pointer);
  }
}

function heapBlockAt(address: number): number {
  const block = blockNear(address);
  if (block === 0 || !isOnHeap(block) || !isLive(block)) return 0;
  // An empty array with a hidden count is held by a pointer just past its block.
  return address < startOf(block) + bytesOf(block) || pointsAtStart(address, block) ? block : 0;
}

function pointsAtStart(address: number, block: number): boolean {
  return (
    address === startOf(block) || address === language.firstElement(block) || !!language.countsAsStart?.(address, block)
  );
}

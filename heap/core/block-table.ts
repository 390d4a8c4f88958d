// What is known about each block.
// A block is a row number, from 1: a million objects would slow garbage collection.
// The columns are exported for the paths that every new and delete takes, where a call costs more than the work.

import { GROWTH, nextCapacity } from "./growth.js";
import { type Family, libraryFunctions, MALLOC } from "./library.js";

/** Added to the family in a block's state. So the state of a live block is its family. */
export const FREED = 8;

const INITIAL_ROWS = 512;
const MAX_SPARE_ROWS = 1 << 22;

export let blockCount = 0;
export let starts: Int32Array = new Int32Array(0);
export let sizes: Int32Array = starts;
export let states: Uint8Array = new Uint8Array(0);
/** The numbers of the library functions that allocated it and freed it. */
export let allocatedBy: Uint8Array = states;
export let freedBy: Uint8Array = states;
/** A stack. */
export let allocatedAt: Int32Array = starts;
/** These three describe the last time that a stored pointer to a live block went away: see pointer-losses.ts. */
export let lossTimes: Int32Array = starts;
export let lossStacks: Int32Array = starts;
/** The address at which the pointer was stored; negated if that memory was released, not overwritten. */
export let lossSlots: Int32Array = starts;
/** A freed block has no use for the loss columns, so these two share their memory. */
export let freedAt: Int32Array = starts;
/** The next block in the quarantine. */
export let nextFreed: Int32Array = starts;
resize(INITIAL_ROWS);

export function resetTable(): void {
  blockCount = 0;
  if (starts.length > INITIAL_ROWS * GROWTH) resize(INITIAL_ROWS);
}

export function addRow(start: number): number {
  if (blockCount + 1 === starts.length) resize(nextCapacity(starts.length, starts.length + 1, MAX_SPARE_ROWS));
  starts[++blockCount] = start;
  return blockCount;
}

export function startOf(block: number): number {
  return starts[block] as number;
}

export function bytesOf(block: number): number {
  return sizes[block] as number;
}

export function familyOf(block: number): Family {
  return ((states[block] as number) & ~FREED) as Family;
}

export function isLive(block: number): boolean {
  return (states[block] as number) < FREED;
}

export function isOnHeap(block: number): boolean {
  return familyOf(block) <= MALLOC;
}

export function allocationStack(block: number): number {
  return allocatedAt[block] as number;
}

/** The library function's name, which is "" for a variable, and the stack. */
export function allocationOf(block: number): { by: string; at: number } {
  return { by: nameOf(allocatedBy[block] as number), at: allocationStack(block) };
}

export function releaseOf(block: number): { by: string; at: number } {
  return { by: nameOf(freedBy[block] as number), at: freedAt[block] as number };
}

function nameOf(caller: number): string {
  return libraryFunctions[caller]?.name ?? "";
}

function resize(rows: number): void {
  const moved = <T extends Int32Array | Uint8Array>(old: T, column: T): T => {
    column.set(old.subarray(0, blockCount + 1));
    return column;
  };
  starts = moved(starts, new Int32Array(rows));
  sizes = moved(sizes, new Int32Array(rows));
  states = moved(states, new Uint8Array(rows));
  allocatedBy = moved(allocatedBy, new Uint8Array(rows));
  freedBy = moved(freedBy, new Uint8Array(rows));
  allocatedAt = moved(allocatedAt, new Int32Array(rows));
  lossTimes = moved(lossTimes, new Int32Array(rows));
  freedAt = lossStacks = moved(lossStacks, new Int32Array(rows));
  nextFreed = lossSlots = moved(lossSlots, new Int32Array(rows));
}

// What is known about each block. A block is a row number, from 1: a million objects would keep the collector busy.
// The columns are exported for the paths that every new and delete takes, where a call costs more than the work.

import { GROWTH } from "../typescript/memory.js";
import { type Family, libraryFunctions, MALLOC } from "./library.js";

/** Added to the family in a block's state. So the state of a live block is its family. */
export const FREED = 8;

const INITIAL_ROWS = 512;
const LARGEST_LEAP = 1 << 22;

export let blockCount = 0;
export let starts: Int32Array = new Int32Array(0);
export let sizes: Int32Array = starts;
export let states: Uint8Array = new Uint8Array(0);
/** Four bits each, from the lowest up: the library function that allocated it, and the one that freed it. */
export let callers: Uint8Array = states;
export let allocatedAt: Int32Array = starts;
/** These three tell of the last time that a pointer to a live block went out of memory. */
export let dropTimes: Int32Array = starts;
/** Once the block is freed, where that happened. */
export let droppedAt: Int32Array = starts;
/** Once the block is freed, the next in the quarantine. */
export let droppedFrom: Int32Array = starts;
resize(INITIAL_ROWS);

export function resetTable(): void {
  blockCount = 0;
  if (starts.length > INITIAL_ROWS * GROWTH) resize(INITIAL_ROWS);
}

export function addRow(start: number): number {
  if (blockCount + 1 === starts.length) resize(Math.min(starts.length * GROWTH, starts.length + LARGEST_LEAP));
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
  return { by: nameOf((callers[block] as number) & 15), at: allocationStack(block) };
}

export function releaseOf(block: number): { by: string; at: number } {
  return { by: nameOf((callers[block] as number) >> 4), at: droppedAt[block] as number };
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
  callers = moved(callers, new Uint8Array(rows));
  allocatedAt = moved(allocatedAt, new Int32Array(rows));
  dropTimes = moved(dropTimes, new Int32Array(rows));
  droppedAt = moved(droppedAt, new Int32Array(rows));
  droppedFrom = moved(droppedFrom, new Int32Array(rows));
}

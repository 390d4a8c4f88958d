// Where blocks lie in memory: placing them, finding them by address, and holding freed ones back for a while.

import { BASE, bytes, extend, GRANULE_BITS, owners } from "../typescript/memory.js";
import { markBlock, UNADDRESSABLE, UNSET } from "../typescript/shadow.js";
import {
  addRow,
  allocatedAt,
  bytesOf,
  callers,
  droppedAt,
  droppedFrom,
  dropTimes,
  FREED,
  familyOf,
  resetTable,
  sizes,
  startOf,
  starts,
  states,
} from "./block-table.js";
import { type Family, type LibraryFunction, NEW } from "./library.js";

/** A freed block keeps its history, and its address is not used again, until this much has been freed after it. */
const QUARANTINE_BYTES = 64 << 20;

let oldestFreed = 0;
let newestFreed = 0;
let quarantined = 0;
/** By stride. Most programs never free enough to need it. */
let reusable: Map<number, number[]> | null = null;

export function resetBlocks(): void {
  resetTable();
  oldestFreed = newestFreed = quarantined = 0;
  reusable = null;
}

/** The block that holds this address or ends shortly before it; 0 for none. */
export function blockNear(address: number): number {
  return address >= BASE && address <= 0x7fffffff ? (owners[(address - BASE) >> GRANULE_BITS] ?? 0) : 0;
}

/** The block, live or freed, that this address points into; 0 for none. */
export function blockAt(address: number): number {
  const block = blockNear(address);
  const offset = address - (starts[block] as number);
  return offset === 0 || offset < (sizes[block] as number) ? block : 0;
}

/** 0 when the address space is full. */
export function openBlock(size: number, { family, number }: LibraryFunction, stack: number): number {
  const stride = strideOf(size, family);
  const block = (reusable !== null && reuse(stride)) || addBlock(stride);
  if (block === 0) return 0;
  sizes[block] = size;
  states[block] = family;
  callers[block] = number;
  allocatedAt[block] = stack;
  dropTimes[block] = 0;
  markBlock((starts[block] as number) - BASE, size, UNSET);
  return block;
}

export function closeBlock(block: number, by: LibraryFunction, stack: number): void {
  const size = sizes[block] as number;
  const family = states[block] as Family;
  states[block] = family | FREED;
  callers[block] = (callers[block] as number) | (by.number << 4);
  droppedAt[block] = stack;
  markBlock((starts[block] as number) - BASE, size, UNADDRESSABLE);
  if (oldestFreed === 0) oldestFreed = block;
  else droppedFrom[newestFreed] = block;
  newestFreed = block;
  quarantined += strideOf(size, family);
  while (quarantined > QUARANTINE_BYTES && oldestFreed !== block) releaseOldest();
}

/** A block and the gap after it. Arrays are overrun more often than structs, so they get a wider gap. */
function strideOf(size: number, family: Family): number {
  return (size < 4096 ? (size + 15) & ~15 : sizeClass(size)) + (family === NEW ? 16 : 64);
}

/** Large sizes are rounded to a few classes, so that a growing buffer can reuse what it freed. */
function sizeClass(size: number): number {
  const unit = 2 ** (29 - Math.clz32(size));
  return Math.ceil(size / unit) * unit;
}

function addBlock(stride: number): number {
  const address = extend(stride);
  if (address === 0) return 0;
  const block = addRow(address);
  const end = (address - BASE + stride) >> GRANULE_BITS;
  for (let granule = (address - BASE) >> GRANULE_BITS; granule < end; granule++) owners[granule] = block;
  return block;
}

function releaseOldest(): void {
  const block = oldestFreed;
  const stride = strideOf(bytesOf(block), familyOf(block));
  oldestFreed = droppedFrom[block] as number;
  quarantined -= stride;
  reusable ??= new Map();
  const sameSize = reusable.get(stride);
  if (sameSize) sameSize.push(block);
  else reusable.set(stride, [block]);
}

function reuse(stride: number): number {
  const block = reusable?.get(stride)?.pop() ?? 0;
  if (block !== 0) bytes.fill(0, startOf(block) - BASE, startOf(block) - BASE + stride);
  return block;
}

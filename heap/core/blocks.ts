// Opens and closes blocks: leaves a gap after each, and keeps freed ones in quarantine before their memory is reused.
import { extendHeap, MIN_ALIGNMENT, resetAddressSpace } from "./address-space.js";
import {
  addRow,
  allocatedAt,
  allocatedBy,
  blockCount,
  bytesOf,
  FREED,
  familyOf,
  freedAt,
  freedBy,
  lossTimes,
  nextFreed,
  resetTable,
  sizes,
  startOf,
  starts,
  states,
} from "./block-table.js";
import { language, memory, shadow } from "./host.js";
import { type Family, type LibraryFunction, NEW } from "./library.js";

/** A freed block keeps its history, and its address is not used again, until this much has been freed after it. */
const QUARANTINE_BYTES = 64 << 20;

let oldestFreed = 0;
let newestFreed = 0;
let quarantined = 0;
/** Blocks that have left quarantine, by stride. Most programs never free enough to need it. */
let reusable: Map<number, number[]> | null = null;

export function resetBlocks(): void {
  resetAddressSpace();
  resetTable();
  oldestFreed = newestFreed = quarantined = 0;
  reusable = null;
}

/** 0 when memory is full. */
export function openBlock(size: number, { family, number }: LibraryFunction, stack: number, alignment: number): number {
  const stride = strideOf(size, family);
  const block = (reusable !== null && alignment <= MIN_ALIGNMENT && reuse(stride)) || addBlock(stride, alignment);
  if (block === 0) return 0;
  sizes[block] = size;
  states[block] = family;
  allocatedBy[block] = number;
  allocatedAt[block] = stack;
  lossTimes[block] = 0;
  shadow.markAllocated(starts[block] as number, size);
  return block;
}

export function closeBlock(block: number, by: LibraryFunction, stack: number): void {
  const size = sizes[block] as number;
  const family = states[block] as Family;
  states[block] = family | FREED;
  freedBy[block] = by.number;
  freedAt[block] = stack;
  shadow.markFreed(starts[block] as number, size);
  if (oldestFreed === 0) oldestFreed = block;
  else nextFreed[newestFreed] = block;
  newestFreed = block;
  quarantined += strideOf(size, family);
  while (quarantined > QUARANTINE_BYTES && oldestFreed !== block) releaseOldest();
}

/** The size of a block and the gap after it. Arrays are overrun more often than structs, so they get a wider gap. */
function strideOf(size: number, family: Family): number {
  return (size < 4096 ? (size + 15) & ~15 : sizeClass(size)) + (family === NEW ? 16 : 64);
}

/** Large sizes are rounded to a few classes, so that a growing buffer can reuse what it freed. */
function sizeClass(size: number): number {
  const unit = 2 ** (29 - Math.clz32(size));
  return Math.ceil(size / unit) * unit;
}

function addBlock(stride: number, alignment: number): number {
  const address = extendHeap(stride, alignment, blockCount + 1);
  return address === 0 ? 0 : addRow(address);
}

function releaseOldest(): void {
  const block = oldestFreed;
  const stride = strideOf(bytesOf(block), familyOf(block));
  oldestFreed = nextFreed[block] as number;
  quarantined -= stride;
  reusable ??= new Map();
  const sameSize = reusable.get(stride);
  if (sameSize) sameSize.push(block);
  else reusable.set(stride, [block]);
}

function reuse(stride: number): number {
  const block = reusable?.get(stride)?.pop();
  if (block === undefined) return 0;
  memory.fill(startOf(block), stride, 0);
  language.forget(block);
  return block;
}

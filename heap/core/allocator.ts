// Hands out and takes back blocks, counts them, and checks each release. It knows nothing of types.

import { handleAddress } from "../typescript/handles.js";
import { primaryOf, setPrimary } from "../typescript/known-handles.js";
import { blockCount, familyOf, isLive, isOnHeap, sizes, startOf, starts, states } from "./block-table.js";
import { blockAt, closeBlock, openBlock } from "./blocks.js";
import { describeAddress, nearestBlock, typeName } from "./describe.js";
import { reportError } from "./errors.js";
import type { Cause } from "./findings.js";
import { type LibraryFunction, MALLOC } from "./library.js";
import { INVALID_FREE, MISMATCHED_FREE } from "./phrases.js";
import { dropRange } from "./pointer-losses.js";
import { tracer } from "./tracer.js";

/** Thrown when the live blocks pass the limit on memory. */
export class OutOfMemory extends Error {
  override name = "OutOfMemory";
}

/** What `new` throws when an allocation fails, like `std::bad_alloc`. */
export class BadAlloc extends Error {
  override name = "BadAlloc";
}

/** Charged against the limit for each block, so that many tiny blocks cannot exhaust the machine. */
const BLOCK_OVERHEAD = 64;
/** A request above this is refused, as a real allocator would refuse it. */
const MAX_REQUEST = 2 ** 40;

/** By family. */
const allocators = ["new", "new[]", "malloc"];

export const totals = { allocs: 0, frees: 0, bytesAllocated: 0 };
/** Not `allocs - frees`, since invalid frees are counted too. */
export let liveOnHeap = 0;
let inUse = 0;
let limit = 2 ** 30;
let untilFailure = 0;

export function resetAllocator(limitBytes: number): void {
  totals.allocs = totals.frees = totals.bytesAllocated = 0;
  liveOnHeap = inUse = untilFailure = 0;
  limit = limitBytes;
}

/** Makes the nth allocation from now fail, counting from 1. Zero cancels. */
export function failAllocation(nth: number): void {
  untilFailure = nth;
}

/** 0 when the allocation fails. */
export function allocate(size: number, by: LibraryFunction, stack: number): number {
  if (size > MAX_REQUEST || (untilFailure > 0 && by.family <= MALLOC && --untilFailure === 0)) return 0;
  const usedBefore = blockCount;
  const block = inUse + size > limit ? 0 : openBlock(size, by, stack);
  if (block === 0) throw new OutOfMemory("The program ran out of memory.");
  inUse += size + BLOCK_OVERHEAD;
  if (block <= usedBefore) setPrimary(block, undefined);
  if (by.family <= MALLOC) {
    liveOnHeap++;
    totals.allocs++;
    totals.bytesAllocated += size;
  }
  return block;
}

/** The block that `releaser` may go on to release, or 0. Either way a mistake is reported. */
export function checkRelease(address: number, releaser: LibraryFunction): number {
  const block = blockAt(address);
  if (states[block] === releaser.family && starts[block] === address && block !== 0) return block;
  const releasable = block !== 0 && isOnHeap(block) && isLive(block) && startOf(block) === address;
  if (!releasable) reportInvalidRelease(address, block, releaser.name);
  else reportMismatch("MismatchedFree", address, block, releaser.name);
  return releasable ? block : 0;
}

/** Valgrind counts a free whether or not it was valid. */
export function release(address: number, releaser: LibraryFunction): void {
  totals.frees++;
  const block = checkRelease(address, releaser);
  if (block !== 0) retire(block, releaser);
}

export function retire(block: number, releaser: LibraryFunction): void {
  const stack = tracer.here();
  const size = sizes[block] as number;
  dropRange(starts[block] as number, size, stack);
  if ((states[block] as number) <= MALLOC) liveOnHeap--;
  inUse -= size + BLOCK_OVERHEAD;
  closeBlock(block, releaser, stack);
}

function reportInvalidRelease(address: number, block: number, releaser: string): void {
  const heapBlock = block !== 0 && isOnHeap(block);
  const primary = primaryOf(block);
  if (heapBlock && isLive(block) && primary && handleAddress(primary) === address) {
    // An array with destructors starts after its hidden count, so the wrong delete misses the block altogether.
    reportMismatch("InvalidFree", address, block, releaser);
    return;
  }
  const cause: Cause = heapBlock && !isLive(block) ? "double-free" : "invalid-free";
  const details = () => describeAddress(address, nearestBlock(address));
  reportError("InvalidFree", INVALID_FREE, () => ({ cause, details: details(), subject: typeName(block) }), releaser);
}

function reportMismatch(kind: string, address: number, block: number, releasedWith: string): void {
  reportError(
    kind,
    kind === "InvalidFree" ? INVALID_FREE : MISMATCHED_FREE,
    () => ({
      cause: "mismatched-free",
      details: describeAddress(address, block),
      subject: typeName(block),
      mismatch: { allocatedWith: allocators[familyOf(block)] as string, releasedWith },
    }),
    releasedWith,
  );
}

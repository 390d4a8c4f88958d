// Hands out and takes back blocks, counts them, and checks each release. It knows nothing of types.

import { blockAt, MIN_ALIGNMENT } from "./address-space.js";
import { familyOf, isLive, isOnHeap, sizes, startOf, starts, states } from "./block-table.js";
import { closeBlock, openBlock } from "./blocks.js";
import { describeAddress, nearestBlock } from "./describe.js";
import { reportError } from "./errors.js";
import type { Cause } from "./findings.js";
import { language } from "./host.js";
import { type LibraryFunction, MALLOC } from "./library.js";
import { INVALID_FREE, MISMATCHED_FREE } from "./phrases.js";
import { losePointersIn } from "./pointer-losses.js";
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

/** The name of each family of heap blocks. */
const allocators = ["new", "new[]", "malloc"];

export const totals = { allocs: 0, frees: 0, bytesAllocated: 0 };
/** Not `allocs - frees`, since invalid frees are counted too. */
export let liveOnHeap = 0;
let inUse = 0;
/** The most that the live blocks have taken at once. */
export let peakBytes = 0;
let limit = 2 ** 30;
/** How many allocations are left before the one that is to fail; 0 for never. */
let untilFailure = 0;

export function resetAllocator(limitBytes: number): void {
  totals.allocs = totals.frees = totals.bytesAllocated = 0;
  liveOnHeap = inUse = peakBytes = untilFailure = 0;
  limit = limitBytes;
}

/** Makes the nth allocation from now fail, counting from 1. Zero cancels. */
export function failAllocation(nth: number): void {
  untilFailure = nth;
}

/** Gives the block, or 0 when the allocation fails. Throws OutOfMemory. */
export function allocate(size: number, by: LibraryFunction, stack: number, alignment: number = MIN_ALIGNMENT): number {
  if (size > MAX_REQUEST || (untilFailure > 0 && by.family <= MALLOC && --untilFailure === 0)) return 0;
  const block = inUse + size > limit ? 0 : openBlock(size, by, stack, alignment);
  if (block === 0) throw new OutOfMemory("The program ran out of memory.");
  inUse += size + BLOCK_OVERHEAD;
  if (inUse > peakBytes) peakBytes = inUse;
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

/** Frees a live block with no check, and without counting a free. */
export function retire(block: number, releaser: LibraryFunction): void {
  const stack = tracer.here();
  const size = sizes[block] as number;
  losePointersIn(starts[block] as number, size, stack);
  if ((states[block] as number) <= MALLOC) liveOnHeap--;
  inUse -= size + BLOCK_OVERHEAD;
  closeBlock(block, releaser, stack);
}

function reportInvalidRelease(address: number, block: number, releaser: string): void {
  const heapBlock = block !== 0 && isOnHeap(block);
  if (heapBlock && isLive(block) && language.firstElement(block) === address) {
    // An array with destructors starts after its hidden count, so the wrong delete misses the block altogether.
    reportMismatch("InvalidFree", address, block, releaser);
    return;
  }
  const cause: Cause = heapBlock && !isLive(block) ? "double-free" : "invalid-free";
  const describe = () => {
    const { details } = describeAddress(address, nearestBlock(address));
    return { cause, details, subject: language.typeName(block) };
  };
  reportError("InvalidFree", INVALID_FREE, describe, releaser);
}

function reportMismatch(kind: string, address: number, block: number, releasedWith: string): void {
  reportError(
    kind,
    kind === "InvalidFree" ? INVALID_FREE : MISMATCHED_FREE,
    () => ({
      cause: "mismatched-free",
      details: describeAddress(address, block).details,
      subject: language.typeName(block),
      mismatch: { allocatedWith: allocators[familyOf(block)] as string, releasedWith },
    }),
    releasedWith,
  );
}

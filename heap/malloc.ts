import { allocate, checkRelease, release, retire, totals } from "./allocator.js";
import { bytesOf, MALLOC, startOf } from "./block-table.js";
import { copyBytes, memset, writeString } from "./bytes.js";
import { type AnyPointer, addressOf, voidPointerAt } from "./handles.js";
import { cast, type Pointer } from "./pointer.js";
import { char } from "./scalars.js";
import { tracer } from "./tracer.js";

/** `size` unset bytes, or null when the allocation fails. */
export function malloc(size: number): AnyPointer | null {
  return allocateBytes(size, "malloc");
}

/** `count * size` bytes of zeros, or null when the allocation fails. */
export function calloc(count: number, size: number): AnyPointer | null {
  const pointer = allocateBytes(count * size, "calloc");
  if (pointer !== null) memset(pointer, 0, count * size);
  return pointer;
}

/** Moves a block into one of a new size. On failure it gives null, and the old block stays. */
export function realloc(pointer: AnyPointer | null, size: number): AnyPointer | null {
  if (pointer === null) return allocateBytes(size, "realloc");
  const address = addressOf(pointer);
  if (size === 0) {
    release(address, MALLOC, "realloc");
    return null;
  }
  const old = checkRelease(address, MALLOC, "realloc");
  if (old === 0) {
    // Valgrind counts the attempt.
    totals.allocs++;
    totals.frees++;
    totals.bytesAllocated += size;
    return null;
  }
  const moved = allocateBytes(size, "realloc");
  if (moved === null) return null;
  copyBytes(addressOf(moved), address, Math.min(size, bytesOf(old)));
  totals.frees++;
  retire(old, "realloc");
  return moved;
}

/** Frees a block from malloc, calloc or realloc. Null is allowed, and does nothing. */
export function free(pointer: AnyPointer | null): void {
  if (pointer !== null) release(addressOf(pointer), MALLOC, "free");
}

/** A C string with this text, from malloc, or null when the allocation fails. */
export function strdup(text: string): Pointer<number> | null {
  const copy = cast(allocateBytes(text.length + 1, "strdup"), char);
  if (copy !== null) writeString(copy, text);
  return copy;
}

function allocateBytes(size: number, caller: string): AnyPointer | null {
  const block = allocate(size, MALLOC, tracer.here(), caller);
  return block === 0 ? null : voidPointerAt(startOf(block));
}

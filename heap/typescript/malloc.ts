import { allocate, checkRelease, release, retire, totals } from "../core/allocator.js";
import { bytesOf, startOf } from "../core/block-table.js";
import { reportError } from "../core/errors.js";
import { type LibraryFunction, library } from "../core/library.js";
import { tracer } from "../core/tracer.js";
import { copyBytes, memset, writeString } from "./bytes.js";
import { type AnyPointer, addressOf } from "./handles.js";
import { voidPointerAt } from "./known-handles.js";
import { cast, type Pointer } from "./pointer.js";
import { char } from "./scalars.js";

/** `size` unset bytes, or null when the allocation fails. */
export function malloc(size: number): AnyPointer | null {
  return allocateBytes(size, library.malloc);
}

/** `count * size` bytes of zeros, or null when the allocation fails. */
export function calloc(count: number, size: number): AnyPointer | null {
  const pointer = allocateBytes(count * size, library.calloc);
  if (pointer !== null) memset(pointer, 0, count * size);
  return pointer;
}

/** Moves a block into one of a new size. On failure it gives null, and the old block stays. */
export function realloc(pointer: AnyPointer | null, size: number): AnyPointer | null {
  if (pointer === null) return allocateBytes(size, library.realloc);
  const address = addressOf(pointer);
  if (size === 0) {
    release(address, library.realloc);
    return null;
  }
  const old = checkRelease(address, library.realloc);
  if (old === 0) {
    // Valgrind counts the attempt.
    totals.allocs++;
    totals.frees++;
    totals.bytesAllocated += size;
    return null;
  }
  const moved = allocateBytes(size, library.realloc);
  if (moved === null) return null;
  copyBytes(addressOf(moved), address, Math.min(size, bytesOf(old)));
  totals.frees++;
  retire(old, library.realloc);
  return moved;
}

/** Frees a block from malloc, calloc or realloc. Null is allowed, and does nothing. */
export function free(pointer: AnyPointer | null): void {
  if (pointer !== null) release(addressOf(pointer), library.free);
}

/** A C string with this text, from malloc, or null when the allocation fails. */
export function strdup(text: string): Pointer<number> | null {
  const copy = cast(allocateBytes(text.length + 1, library.strdup), char);
  if (copy !== null) writeString(copy, text);
  return copy;
}

function allocateBytes(size: number, by: LibraryFunction): AnyPointer | null {
  if (!Number.isInteger(size)) throw new TypeError(`${by.name} needs a whole number of bytes, not ${size}.`);
  if (size < 0) {
    const message = `Argument 'size' of function ${by.name} has a fishy (possibly negative) value: ${size}`;
    reportError("FishyValue", message, () => ({ cause: "bad-size", details: [] }), by.name);
    return null;
  }
  const block = allocate(size, by, tracer.here());
  return block === 0 ? null : voidPointerAt(startOf(block));
}

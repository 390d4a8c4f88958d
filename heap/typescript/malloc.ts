import { release } from "../core/allocator.js";
import { type LibraryFunction, library } from "../core/library.js";
import { allocateBytes, allocateZeros, reallocate } from "../core/malloc.js";
import { textOf, writeString } from "./bytes.js";
import { type AnyPointer, addressOf, describeValue } from "./handles.js";
import { voidPointerAt } from "./known-handles.js";
import { cast, type Pointer } from "./pointer.js";
import { char } from "./scalars.js";

/** `size` unset bytes, or null when the allocation fails. */
export function malloc(size: number): AnyPointer | null {
  return toPointer(allocateBytes(wholeBytes(size, library.malloc), library.malloc));
}

/** `count * size` bytes of zeros, or null when the allocation fails. */
export function calloc(count: number, size: number): AnyPointer | null {
  const total = wholeBytes(count, library.calloc) * wholeBytes(size, library.calloc);
  return toPointer(allocateZeros(count < 0 && size < 0 ? count : total));
}

/** Moves a block into one of a new size. On failure it gives null, and the old block stays. */
export function realloc(pointer: AnyPointer | null, size: number): AnyPointer | null {
  return toPointer(reallocate(addressOf(pointer), wholeBytes(size, library.realloc)));
}

/** Frees a block from malloc, calloc or realloc. Null is allowed, and does nothing. */
export function free(pointer: AnyPointer | null): void {
  if (pointer !== null) release(addressOf(pointer), library.free);
}

/** A copy of a string or of a C string, from malloc, or null when the allocation fails. */
export function strdup(source: string | AnyPointer | null): Pointer<number> | null {
  const text = textOf(source);
  const copy = cast(toPointer(allocateBytes(text.length + 1, library.strdup)), char);
  if (copy !== null) writeString(copy, text);
  return copy;
}

function toPointer(address: number): AnyPointer | null {
  return address === 0 ? null : voidPointerAt(address);
}

function wholeBytes(size: number, by: LibraryFunction): number {
  if (!Number.isInteger(size))
    throw new TypeError(`${by.name} needs a whole number of bytes, not ${describeValue(size)}.`);
  return size;
}

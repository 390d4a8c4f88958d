import { release } from "../core/allocator.js";
import { type LibraryFunction, library } from "../core/library.js";
import { allocateBytes, allocateZeros, reallocate } from "../core/malloc.js";
import { writeString } from "./bytes.js";
import { type AnyPointer, addressOf } from "./handles.js";
import { voidPointerAt } from "./known-handles.js";
import { cast, type Pointer } from "./pointer.js";
import { char } from "./scalars.js";

/** `size` unset bytes, or null when the allocation fails. */
export function malloc(size: number): AnyPointer | null {
  return toPointer(allocateBytes(wholeBytes(size, library.malloc), library.malloc));
}

/** `count * size` bytes of zeros, or null when the allocation fails. */
export function calloc(count: number, size: number): AnyPointer | null {
  return toPointer(allocateZeros(wholeBytes(count * size, library.calloc)));
}

/** Moves a block into one of a new size. On failure it gives null, and the old block stays. */
export function realloc(pointer: AnyPointer | null, size: number): AnyPointer | null {
  return toPointer(reallocate(addressOf(pointer), wholeBytes(size, library.realloc)));
}

/** Frees a block from malloc, calloc or realloc. Null is allowed, and does nothing. */
export function free(pointer: AnyPointer | null): void {
  if (pointer !== null) release(addressOf(pointer), library.free);
}

/** A C string with this text, from malloc, or null when the allocation fails. */
export function strdup(text: string): Pointer<number> | null {
  const copy = cast(toPointer(allocateBytes(wholeBytes(text.length + 1, library.strdup), library.strdup)), char);
  if (copy !== null) writeString(copy, text);
  return copy;
}

function toPointer(address: number): AnyPointer | null {
  return address === 0 ? null : voidPointerAt(address);
}

function wholeBytes(size: number, by: LibraryFunction): number {
  if (!Number.isInteger(size)) throw new TypeError(`${by.name} needs a whole number of bytes, not ${size}.`);
  return size;
}

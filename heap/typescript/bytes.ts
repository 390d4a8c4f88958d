// string.h: copying and filling bytes. A copy carries "never written" along without complaint.

import { hex, subjectAt } from "../core/describe.js";
import { reportError } from "../core/errors.js";
import { dropRange } from "../core/pointer-losses.js";
import { toCopy, toRead, toWrite } from "./access.js";
import { type AnyPointer, addressOf } from "./handles.js";
import { bytes } from "./memory.js";
import { copyStates, markWritten } from "./shadow.js";

/** Copies `size` bytes. The two ranges must not overlap. */
export function memcpy(target: AnyPointer | null, source: AnyPointer | null, size: number): void {
  const [to, from] = [addressOf(target), addressOf(source)];
  if (Math.abs(to - from) < size) {
    const message = `Source and destination overlap in memcpy(${hex(to)}, ${hex(from)}, ${size})`;
    reportError("Overlap", message, () => ({ cause: "overlap", details: [], subject: subjectAt(to) }), "memcpy");
  }
  copyBytes(to, from, size, "memcpy");
}

/** Copies `size` bytes between ranges that may overlap. */
export function memmove(target: AnyPointer | null, source: AnyPointer | null, size: number): void {
  copyBytes(addressOf(target), addressOf(source), size, "memmove");
}

/** Sets `size` bytes to `byte`. */
export function memset(target: AnyPointer | null, byte: number, size: number): void {
  const address = addressOf(target);
  const index = toCopy("write", address, asSize(size), "memset");
  dropRange(address, size);
  bytes.fill(byte, index, index + size);
  markWritten(index, size);
}

/** The characters up to the first zero byte. */
export function readString(source: AnyPointer | null): string {
  let text = "";
  for (let address = addressOf(source); ; address++) {
    const code = bytes[toRead(address, 1)];
    if (!code) return text;
    text += String.fromCharCode(code);
  }
}

/** Like strcpy: a byte for each character, then a zero. */
export function writeString(target: AnyPointer | null, text: string): void {
  const address = addressOf(target);
  for (let i = 0; i <= text.length; i++) bytes[toWrite(address + i, 1)] = i < text.length ? text.charCodeAt(i) : 0;
}

export function copyBytes(target: number, source: number, size: number, inside?: string): void {
  const from = toCopy("read", source, asSize(size), inside);
  const to = toCopy("write", target, size, inside);
  dropRange(target, size);
  bytes.copyWithin(to, from, from + size);
  copyStates(to, from, size);
}

/** A negative size_t is a huge one. */
function asSize(size: number): number {
  if (!Number.isInteger(size)) throw new TypeError(`Expected a whole number of bytes, not ${size}.`);
  return size < 0 ? Number.MAX_SAFE_INTEGER : size;
}

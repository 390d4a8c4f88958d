// The functions of string.h.

import { checkOverlap, copyBytes, setBytes } from "../core/bytes.js";
import { toRead, toWrite } from "./access.js";
import { type AnyPointer, addressOf } from "./handles.js";
import { bytes } from "./memory.js";

/** Copies `size` bytes. The two ranges must not overlap. */
export function memcpy(target: AnyPointer | null, source: AnyPointer | null, size: number): void {
  const [to, from] = [addressOf(target), addressOf(source)];
  checkOverlap(to, from, size, "memcpy");
  copyBytes(to, from, asSize(size), "memcpy");
}

/** Copies `size` bytes between ranges that may overlap. */
export function memmove(target: AnyPointer | null, source: AnyPointer | null, size: number): void {
  copyBytes(addressOf(target), addressOf(source), asSize(size), "memmove");
}

/** Sets `size` bytes to `byte`. */
export function memset(target: AnyPointer | null, byte: number, size: number): void {
  setBytes(addressOf(target), asSize(size), byte, "memset");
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

/** A negative size_t is a huge one. */
function asSize(size: number): number {
  if (!Number.isInteger(size)) throw new TypeError(`Expected a whole number of bytes, not ${size}.`);
  return size < 0 ? Number.MAX_SAFE_INTEGER : size;
}

// The functions of string.h.
import { checkOverlap, copyBytes, setBytes } from "../core/bytes.js";
import { toRead, toWrite } from "./access.js";
import { type AnyPointer, addressOf, describeValue, isHandle } from "./handles.js";
import { bytes } from "./memory.js";

/** Copies `size` bytes. The two ranges must not overlap. */
export function memcpy(target: AnyPointer | null, source: AnyPointer | null, size: number): void {
  const [to, from, count] = [addressOf(target), addressOf(source), asSize(size)];
  checkOverlap(to, from, size, "memcpy");
  copyBytes(to, from, count, "memcpy");
}

/** Copies `size` bytes between ranges that may overlap. */
export function memmove(target: AnyPointer | null, source: AnyPointer | null, size: number): void {
  copyBytes(addressOf(target), addressOf(source), asSize(size), "memmove");
}

/** Sets `size` bytes to `byte`. */
export function memset(target: AnyPointer | null, byte: number, size: number): void {
  if (!Number.isFinite(byte)) throw new TypeError(`memset needs the value of a byte, not ${describeValue(byte)}.`);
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

/** Like strcpy: a byte for each character, then a zero. The source is a string, or a pointer to a C string. */
export function writeString(target: AnyPointer | null, source: string | AnyPointer | null): void {
  const [address, text] = [addressOf(target), textOf(source)];
  for (let i = 0; i <= text.length; i++) bytes[toWrite(address + i, 1)] = i < text.length ? text.charCodeAt(i) : 0;
}

/** The characters of a string or of a C string, each of which fits in a byte. */
export function textOf(source: string | AnyPointer | null): string {
  if (source === null || isHandle(source)) return readString(source);
  if (typeof source !== "string") {
    throw new TypeError(`Expected a string or a pointer to char, but got ${describeValue(source)}.`);
  }
  const wide = /[\u{100}-\u{10ffff}]/u.exec(source)?.[0];
  if (wide) throw new TypeError(`A C string has one byte for each character, and "${wide}" does not fit in one.`);
  return source;
}

/** A negative size_t is a huge one. */
function asSize(size: number): number {
  if (!Number.isInteger(size)) throw new TypeError(`Expected a whole number of bytes, not ${describeValue(size)}.`);
  return size < 0 ? Number.MAX_SAFE_INTEGER : size;
}

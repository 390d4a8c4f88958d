// Numbers and strings in the program's memory, as text. Nothing here is checked or reported.

import type { CellValue } from "../../core/recording.js";
import { toUtf8 } from "../../support/bytes.js";
import { type Member, type Scalar, WORD } from "../debug/types.js";
import { COPIED, FRESH } from "../instrument/layout.js";
import { bytes, shadowBytes } from "../machine/memory.js";
import { setBytes } from "../machine/shadow.js";
import { wordAt } from "./call-frames.js";

const MAX_CHARACTERS = 40;
const MAX_SEARCH = 4096;

/** For anything but a pointer or a container. */
export function plainValue({ type, address, bits }: Pick<Member, "type" | "bits"> & { address: number }): CellValue {
  const text = (found: string | undefined): CellValue =>
    found === undefined ? { kind: "unset" } : { kind: "plain", text: found };
  if (type.kind === "string") return text(stringText(address));
  if (type.kind === "array") return text(textAt(address));
  if (type.kind === "optional") return text(setBytes(address + type.element.size, 1) === 1 ? "empty" : undefined);
  if (type.kind !== "scalar") return text("…");
  const isSet = bits ? areBitsSet(address, bits) : setBytes(address, type.size) === type.size;
  return text(isSet ? scalarText(type, address, bits) : undefined);
}

function areBitsSet(address: number, { first }: NonNullable<Member["bits"]>): boolean {
  const state = shadowBytes[address] ?? 0;
  return state !== FRESH && state !== COPIED && ((state >> first) & 1) === 1;
}

function scalarText(type: Scalar, address: number, bits?: Member["bits"]): string {
  const { first, count } = bits ?? { first: 0, count: 8 * type.size };
  let raw = 0n;
  for (let at = Math.ceil((first + count) / 8) - 1; at >= 0; at--) raw = (raw << 8n) | BigInt(bytes[address + at] ?? 0);
  return scalarOf(type, raw >> BigInt(first), count);
}

const scratch = new DataView(new ArrayBuffer(8));

/** The value that the lowest `count` of these bits stand for. */
export function scalarOf({ size, encoding, enumerators }: Scalar, bits: bigint, count: number = 8 * size): string {
  if (encoding === "float") {
    if (size > 8) return "…";
    scratch.setBigUint64(0, bits, true);
    return String(Number((size === 4 ? scratch.getFloat32(0, true) : scratch.getFloat64(0, true)).toPrecision(6)));
  }
  const value = (encoding === "signed" ? BigInt.asIntN : BigInt.asUintN)(count, bits);
  if (encoding === "bool") return String(value !== 0n);
  if (encoding === "char") return value < 127n ? `'${escaped(String.fromCharCode(Number(value)))}'` : String(value);
  return enumerators?.get(Number(value)) ?? String(value);
}

/** In quotes. Undefined unless the bytes are set up to a zero within `room`. */
export function textAt(address: number, room: number = MAX_SEARCH): string | undefined {
  const written = bytes.subarray(address, address + setBytes(address, Math.min(room, MAX_SEARCH)));
  const length = written.indexOf(0);
  return length < 0 ? undefined : quoted(address, length);
}

/** Whether what is written of these bytes starts with something that is no text. */
export function holdsNumbers(address: number, size: number): boolean {
  const written = bytes.subarray(address, address + setBytes(address, Math.min(size, MAX_CHARACTERS)));
  const TAB = 9;
  return written.some((byte) => byte > 0 && byte < TAB);
}

/** A std::string keeps a short text within itself. Its last byte has the length of that, or else its top bit set. */
function stringText(address: number): string | undefined {
  const lastByte = address + 3 * WORD - 1;
  if (setBytes(lastByte, 1) === 0) return undefined;
  const last = bytes[lastByte] as number;
  const [start, length] = last & 0x80 ? [wordAt(address), wordAt(address + WORD)] : [address, last];
  const shown = Math.min(length, MAX_CHARACTERS);
  return setBytes(start, shown) === shown ? quoted(start, length) : undefined;
}

function quoted(address: number, length: number): string {
  const text = toUtf8(bytes.subarray(address, address + Math.min(length, MAX_CHARACTERS)));
  return `"${escaped(text)}${length > MAX_CHARACTERS ? "…" : ""}"`;
}

function escaped(text: string): string {
  const short: Record<string, string> = { "\0": "\\0", "\n": "\\n", "\t": "\\t", "\r": "\\r" };
  return text.replace(/\p{C}/gu, (each) => short[each] ?? `\\x${each.codePointAt(0)?.toString(16).padStart(2, "0")}`);
}

import { toRead, toWrite } from "./access.js";
import { layouts, type ScalarLayout, type Type } from "./layout.js";
import { bytes } from "./memory.js";
import type { BitField } from "./offsets.js";
import { checkScalar } from "./scalars.js";

export const bitFields: WeakMap<object, BitField> = new WeakMap();

/** `unsigned flags : 3` is `flags: bits(uint32, 3)`. A width of 0 only starts the next field on a new boundary. */
export function bits<T extends number | bigint | boolean>(type: Type<T>, width: number): Type<T> {
  const layout = layouts.get(type);
  if (layout?.kind !== "scalar" || layout.holds === "fraction") {
    throw new TypeError("A bit-field needs an integer type or bool, as in bits(uint32, 3).");
  }
  const maxWidth = layout.holds === "boolean" ? 1 : 8 * layout.size;
  if (!Number.isInteger(width) || width < 0 || width > maxWidth) {
    throw new TypeError(`A bit-field of ${layout.name} can have from 0 to ${maxWidth} bits, not ${width}.`);
  }
  const token = Object.freeze({}) as Type<T>;
  bitFields.set(token, { kind: "bits", type: layout, width, layoutAt: (shift) => bitsAt(layout, width, shift) });
  return token;
}

/** Its size is that of the bytes that it touches. */
function bitsAt(type: ScalarLayout, width: number, shift: number): ScalarLayout {
  const size = Math.ceil((shift + width) / 8);
  const mask = ((1n << BigInt(width)) - 1n) << BigInt(shift);
  const truncate = /^(uint|size_t|bool)/.test(type.name) ? BigInt.asUintN : BigInt.asIntN;
  const convert = type.holds === "boolean" ? Boolean : type.holds === "bigint" ? BigInt : Number;
  const loadBytes = (index: number): bigint =>
    bytes.subarray(index, index + size).reduceRight((all, byte) => (all << 8n) | BigInt(byte), 0n);
  const read = (index: number): unknown => convert(truncate(width, loadBytes(index) >> BigInt(shift)));
  return {
    kind: "scalar",
    name: type.name,
    holds: type.holds,
    size,
    align: 1,
    load: (address, subject) => read(toRead(address, size, subject)),
    store(address, value, subject) {
      checkScalar(type, value, subject);
      const field = BigInt(typeof value === "number" ? Math.trunc(value) : (value as bigint | boolean));
      const index = toWrite(address, size, subject);
      const all = (loadBytes(index) & ~mask) | ((field << BigInt(shift)) & mask);
      for (let i = 0; i < size; i++) bytes[index + i] = Number((all >> BigInt(8 * i)) & 0xffn);
    },
    show: (index) => String(read(index)),
  };
}

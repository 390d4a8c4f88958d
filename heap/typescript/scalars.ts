import { readInt, toRead, toWrite, writeInt } from "./access.js";
import { describeValue } from "./handles.js";
import { defineType, type Type } from "./layout.js";
import { loadWord, storeWord, view } from "./memory.js";

export const bool: Type<boolean> = scalar(
  "bool",
  1,
  "boolean",
  (index) => view.getUint8(index) !== 0,
  (index, value) => view.setUint8(index, Number(value)),
);
/** A character's code, from -128 to 127. */
export const char: Type<number> = numeric("char", 1, "Int8");
export const short: Type<number> = numeric("short", 2, "Int16");
export const int: Type<number> = defineType({
  kind: "scalar",
  name: "int",
  size: 4,
  align: 4,
  load: readInt,
  store(address, value, subject) {
    if (typeof value !== "number") throw mistyped(subject, "int", value);
    writeInt(address, value, subject);
  },
  show: (index) => String(view.getInt32(index, true)),
});
/** Eight bytes, exact up to 2^53. Use `int64` for the whole range. */
export const long: Type<number> = word("long");
export const sizeT: Type<number> = word("size_t");
export const float: Type<number> = numeric("float", 4, "Float32");
export const double: Type<number> = numeric("double", 8, "Float64");
export const int8: Type<number> = numeric("int8_t", 1, "Int8");
export const uint8: Type<number> = numeric("uint8_t", 1, "Uint8");
export const int16: Type<number> = numeric("int16_t", 2, "Int16");
export const uint16: Type<number> = numeric("uint16_t", 2, "Uint16");
export const int32: Type<number> = numeric("int32_t", 4, "Int32");
export const uint32: Type<number> = numeric("uint32_t", 4, "Uint32");
export const int64: Type<bigint> = big("int64_t", "BigInt64");
export const uint64: Type<bigint> = big("uint64_t", "BigUint64");

type NumberFormat = "Int8" | "Uint8" | "Int16" | "Uint16" | "Int32" | "Uint32" | "Float32" | "Float64";

function numeric(name: string, size: number, format: NumberFormat): Type<number> {
  const [getter, setter] = [`get${format}`, `set${format}`] as const;
  const read = (index: number): number => view[getter](index, true);
  return scalar(name, size, "number", read, (index, value) => view[setter](index, value, true));
}

function big(name: string, format: "BigInt64" | "BigUint64"): Type<bigint> {
  const read = (index: number): bigint => view[`get${format}`](index, true);
  return scalar(name, 8, "bigint", read, (index, value) => view[`set${format}`](index, value, true));
}

function word(name: string): Type<number> {
  return scalar(name, 8, "number", loadWord, (index, value) => storeWord(index, Math.trunc(value)));
}

function scalar<T>(
  name: string,
  size: number,
  javaScriptType: "number" | "bigint" | "boolean",
  read: (index: number) => T,
  write: (index: number, value: T) => void,
): Type<T> {
  return defineType({
    kind: "scalar",
    name,
    size,
    align: size,
    load: (address, subject) => read(toRead(address, size, subject)),
    store(address, value, subject) {
      if (typeof value !== javaScriptType) throw mistyped(subject, name, value);
      write(toWrite(address, size, subject), value as T);
    },
    show: (index) => String(read(index)),
  });
}

export function mistyped(subject: string | undefined, type: string, value: unknown): TypeError {
  return new TypeError(`${subject ?? "The target"} has the type ${type}, and cannot hold ${describeValue(value)}.`);
}

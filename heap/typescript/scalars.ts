import { readInt, toRead, toWrite, writeInt } from "./access.js";
import { describeValue } from "./handles.js";
import { defineType, type ScalarLayout, type Type } from "./layout.js";
import { loadWord, storeWord, view } from "./memory.js";

/** The most used type, so it goes straight to the quick accessors. */
const intLayout: ScalarLayout = {
  kind: "scalar",
  name: "int",
  holds: "integer",
  size: 4,
  align: 4,
  load: readInt,
  store(address, value, subject) {
    if (typeof value !== "number" || value !== (value | 0)) checkScalar(intLayout, value, subject);
    writeInt(address, value as number, subject);
  },
  show: (index) => String(view.getInt32(index, true)),
};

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
export const int: Type<number> = defineType(intLayout);
/** Eight bytes, exact up to 2^53. Use `int64` for the whole range. */
export const long: Type<number> = word("long");
export const sizeT: Type<number> = word("size_t");
export const float: Type<number> = numeric("float", 4, "Float32");
export const double: Type<number> = numeric("double", 8, "Float64");
/** Sixteen bytes, with the precision of a double. */
export const longDouble: Type<number> = numeric("long double", 16, "Float64");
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
  return scalar(name, size, format.startsWith("Float") ? "fraction" : "integer", read, (index, value) =>
    view[setter](index, value, true),
  );
}

function big(name: string, format: "BigInt64" | "BigUint64"): Type<bigint> {
  const read = (index: number): bigint => view[`get${format}`](index, true);
  return scalar(name, 8, "bigint", read, (index, value) => view[`set${format}`](index, value, true));
}

function word(name: string): Type<number> {
  return scalar(name, 8, "integer", loadWord, (index, value) => storeWord(index, Math.trunc(value)));
}

function scalar<T>(
  name: string,
  size: number,
  holds: ScalarLayout["holds"],
  read: (index: number) => T,
  write: (index: number, value: T) => void,
): Type<T> {
  const layout: ScalarLayout = {
    kind: "scalar",
    name,
    holds,
    size,
    align: size,
    load: (address, subject) => read(toRead(address, size, subject)),
    store(address, value, subject) {
      checkScalar(layout, value, subject);
      write(toWrite(address, size, subject), value as T);
    },
    show: (index) => String(read(index)),
  };
  return defineType(layout);
}

/** An integer type cuts off fractions and wraps round, as in C. It refuses a number that has no exact bits to keep. */
export function checkScalar({ name, holds, size }: ScalarLayout, value: unknown, subject?: string): void {
  if (typeof value !== (holds === "integer" || holds === "fraction" ? "number" : holds)) {
    throw mistyped(subject, name, value, typeof value === "string" && size === 1 ? "Use charCodeAt(0)." : "");
  }
  if (holds !== "integer") return;
  const number = value as number;
  if (size === 8 ? number >= -(2 ** 63) && number < 2 ** 64 : Math.abs(number) < Number.MAX_SAFE_INTEGER) return;
  const largest = size === 8 ? Number.MAX_SAFE_INTEGER : 2 ** (8 * size - (name.startsWith("u") ? 0 : 1)) - 1;
  const overflow = Number.isFinite(number) ? " To multiply with overflow as C does, use Math.imul." : "";
  throw mistyped(subject, name, value, Number.isNaN(number) ? "" : `Its largest value is ${largest}.${overflow}`);
}

export function mistyped(subject: string | undefined, type: string, value: unknown, advice = ""): TypeError {
  const problem = `${subject ?? "The target"} has the type ${type}, and cannot hold ${describeValue(value)}.`;
  return new TypeError(advice ? `${problem} ${advice}` : problem);
}

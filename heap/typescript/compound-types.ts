// Types made from other types: pointers, function pointers and inline arrays.

import { crashOnBadJump } from "../core/bad-access.js";
import { readPointer, writePointer } from "./access.js";
import type { StructClass, TypeOf } from "./field-types.js";
import { type AnyPointer, describeValue, handleAddress, handleTarget, instanceAddress, isHandle } from "./handles.js";
import { findHandle, objectAt, voidPointerAt } from "./known-handles.js";
import { defineType, type Layout, type Type } from "./layout.js";
import { FUNCTION_POINTER, noteNull } from "./null-access.js";
import { type Pointer, pointerAt, pointsTo } from "./pointer.js";
import { mistyped } from "./scalars.js";
import { addressOfStatic, staticAt } from "./statics.js";
import { isStructClass, layoutOf } from "./struct.js";

/** A cache of `ptr(T)` by T. A driver runs again for each input, and asks for the same types each time. */
const pointersTo = new WeakMap<object, Type<unknown>>();

/** What was stored in each `void*`, so that reading it back gives a pointer that is `===`. */
let voidSlots = new Map<number, AnyPointer>();

export function resetPointerTypes(): void {
  if (voidSlots.size > 0) voidSlots = new Map();
}

/** `T*`. For a struct that is declared further down, pass a function: `ptr(() => Owner)`. */
export function ptr<T>(target: StructClass<T> | (() => StructClass<T>)): Type<T | null>;
export function ptr<T>(target: Type<T>): Type<Pointer<T> | null>;
export function ptr(target: object): Type<unknown> {
  const type = pointersTo.get(target) ?? typedPointer(target, typeof target !== "function");
  // Anything else is refused, with a better message, when the pointer is used.
  if (Object(target) === target) pointersTo.set(target, type);
  return type;
}

/** `T*` that points into an array of structs, and so can be indexed. */
export function arrayPtr<T>(target: TypeOf<T> | (() => StructClass<T>)): Type<Pointer<T> | null> {
  return typedPointer(target, true);
}

/** `void*` */
export const voidPtr: Type<AnyPointer | null> = pointerType(
  () => "void*",
  (address, slot) => {
    if (address === 0) return null;
    const stored = voidSlots.get(slot);
    return stored && handleAddress(stored) === address
      ? stored
      : (findHandle(address, () => true) ?? voidPointerAt(address));
  },
  (value, slot) => {
    if (!isHandle(value)) return undefined;
    voidSlots.set(slot, value);
    return handleAddress(value);
  },
);

/** A pointer to a function: `fnPtr<(a: number, b: number) => number>()`. */
export function fnPtr<F extends (...args: never) => unknown>(): Type<F | null> {
  return pointerType(
    () => FUNCTION_POINTER,
    (address) => {
      if (address === 0) return noteNull(FUNCTION_POINTER) ?? null;
      const stored = staticAt(address);
      return typeof stored === "function" ? stored : () => crashOnBadJump(address);
    },
    (value) => (typeof value === "function" ? addressOfStatic(value) : undefined),
  );
}

/**
 * `T field[length]`, inside a struct or as a variable. Reading it gives a pointer to its first element.
 * With the length 0, as the last field of a struct, it is the flexible `T field[]`.
 */
export function array<T>(type: TypeOf<T>, length: number): Type<Pointer<T>> {
  if (!Number.isInteger(length) || length < 0)
    throw new TypeError(`An array's length must be a whole number from 0 up, not ${describeValue(length)}.`);
  const element = layoutOf(type);
  return defineType({
    kind: "array",
    // Not before it is needed: an element may point to a struct that is still being declared.
    get name() {
      return element.name.replace(/((\[\d+\])*)$/, `[${length}]$1`);
    },
    size: element.size * length,
    align: element.align,
    element,
    length,
    load: (address) => pointerAt(address, element),
    store(_address, _value, subject) {
      throw new TypeError(`${subject ?? "An array"} cannot be assigned. Copy its elements, or use memcpy.`);
    },
  });
}

function typedPointer<T>(type: unknown, indexed: boolean): Type<T> {
  // A struct's own layout is not finished while it declares a pointer to itself.
  let resolved: Layout | undefined;
  const target = (): Layout => {
    resolved ??= layoutOf(typeof type === "function" && !isStructClass(type) ? type() : type);
    return resolved;
  };
  return pointerType(
    () => `${target().name}*`,
    (address) => {
      const layout = resolved ?? target();
      if (address === 0) return noteNull(layout) ?? null;
      return indexed || layout.kind !== "struct" ? pointerAt(address, layout) : objectAt(address, layout);
    },
    (value) => {
      const layout = resolved ?? target();
      return (
        instanceAddress(value, layout) ??
        (isHandle(value) && pointsTo(value, layout) ? handleAddress(value) : undefined)
      );
    },
  );
}

/** `encode` gives undefined for a value that does not fit. */
function pointerType<T>(
  name: () => string,
  decode: (address: number, slot: number) => unknown,
  encode: (value: unknown, slot: number) => number | undefined,
): Type<T> {
  return defineType({
    kind: "pointer",
    get name() {
      return name();
    },
    size: 8,
    align: 8,
    load: (slot, subject) => decode(readPointer(slot, subject), slot),
    store(slot, value, subject) {
      const address = value === null ? 0 : encode(value, slot);
      if (address === undefined)
        throw mistyped(subject, name(), value, isHandle(value) && !handleTarget(value) ? "Use cast." : "");
      writePointer(slot, address, subject);
    },
  });
}

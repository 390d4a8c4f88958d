// Makes JavaScript's own operations on a pointer give the expected value or a clear error, never a silent wrong one.
import { hex } from "../core/describe.js";
import { AnyPointer, handleAddress, handleTarget, hasNoFields, isHandle, isStructHandle } from "./handles.js";
import type { StructLayout } from "./layout.js";
import { catchMissingProperties } from "./missing-properties.js";

export function installOperations(): void {
  const method = (value: unknown): PropertyDescriptor => ({ value, writable: true, configurable: true });
  Object.defineProperties(AnyPointer.prototype, {
    toString: method(toText),
    toJSON: method(toJSON),
    [Symbol.toPrimitive]: method(toPrimitive),
    [Symbol.for("nodejs.util.inspect.custom")]: method(toText),
    // Test libraries compare this first. Without it they would read through two unequal pointers, and cause findings.
    [Symbol.toStringTag]: { get: toText },
  });
  catchMissingProperties();
}

/** `(Node*) 0x4a41000` */
export function pointerText(pointer: AnyPointer): string {
  return `(${handleTarget(pointer)?.name ?? "void"}*) ${hex(handleAddress(pointer))}`;
}

/** For a struct, a plain object whose properties lead to its fields. Anything that is no pointer comes back as it is. */
export function asPlainObject<T>(value: T): T | object {
  if (!isHandle(value)) return value;
  if (!isStructHandle(value)) throw hasNoFields(value);
  const plain = {};
  for (const { name } of (handleTarget(value) as StructLayout).members) {
    Object.defineProperty(plain, name, { get: () => Reflect.get(value, name), enumerable: true, configurable: true });
  }
  return plain;
}

/** What `+` should join to a string. On its own, `+` cannot tell that from pointer arithmetic. */
export function asJoinable(value: unknown): unknown {
  return isHandle(value) && value.valueOf === Object.prototype.valueOf ? String(value) : value;
}

function toText(this: unknown): string {
  return isHandle(this) ? pointerText(this) : "AnyPointer";
}

function toJSON(this: AnyPointer): object {
  return asPlainObject(this);
}

/** A class's own `valueOf` or `toString` is used as usual. */
function toPrimitive(this: AnyPointer, hint: string): unknown {
  if (hint !== "string" && this.valueOf !== Object.prototype.valueOf) return this.valueOf();
  if (hint === "string" || (hint === "default" && this.toString !== toText)) return this.toString();
  throw new TypeError(
    "A pointer is not a number. Use p.value for what it points to, p.plus(n) to move it, q.minus(p) for a distance, " +
      "addressOf(p) to order pointers, and String(p) for text.",
  );
}

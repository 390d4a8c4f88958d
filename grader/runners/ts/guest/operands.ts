// Lets spread, loops and Object's functions see a struct's fields, which for speed are not its own properties here.
import {
  AnyPointer,
  describeValue,
  isHandle,
  isStructHandle,
  omitOwnFields,
} from "../../../../heap/typescript/handles.js";
import { hasNoLength } from "../../../../heap/typescript/missing-properties.js";
import { followNull } from "../../../../heap/typescript/null-access.js";
import { asJoinable, asPlainObject } from "../../../../heap/typescript/operations.js";
import { watchedForSwaps } from "../../../../heap/typescript/swaps.js";
import { type OperandHook, REST_MARKER } from "../operand-hooks.js";

export const operandHooks = {
  withFields: asPlainObject,
  joinable: asJoinable,
  iterable(value: Partial<Iterable<unknown>> | null | undefined): unknown {
    if (value === null) followNull();
    if (value?.[Symbol.iterator] !== undefined) return value;
    if (isHandle(value) && !isStructHandle(value)) throw hasNoLength();
    throw new TypeError(`Expected an array or something else that is iterable, but got ${describeValue(value)}.`);
  },
  deletable(value: unknown): unknown {
    if (value === null) followNull();
    if (isHandle(value))
      throw new TypeError("JavaScript's delete frees nothing. Use del(pointer) or delArray(pointer).");
    return value;
  },
  swappable(values: unknown[]): unknown[] {
    if (!values.some((value) => isHandle(value) && isStructHandle(value))) return values;
    return Object.defineProperty(values, Symbol.iterator, { value: () => watchedForSwaps(values) });
  },
} satisfies Record<OperandHook, (value: never) => unknown>;

// As the guest loads, which is before its built-ins are frozen.
exposeFields();

function exposeFields(): void {
  omitOwnFields();
  const functions = Object as unknown as Record<string, (object: unknown, key?: unknown) => unknown>;
  for (const name of ["keys", "values", "entries", "getOwnPropertyNames", "hasOwn"]) {
    const original = functions[name] as (typeof functions)[string];
    functions[name] = (object, key) => original(object === null ? followNull() : asPlainObject(object), key);
  }
  const { assign } = Object;
  Object.assign = (target: object | null, ...sources: unknown[]) =>
    assign(target === null ? followNull(undefined, "", "set") : target, ...sources.map(asPlainObject));
  Object.prototype.hasOwnProperty = function (key) {
    return Object.hasOwn(this, key);
  };
  Object.defineProperty(AnyPointer.prototype, REST_MARKER, {
    get(): never {
      throw new TypeError("...rest cannot take a pointer apart. Copy its fields first: const { ...rest } = { ...p }.");
    },
  });
}

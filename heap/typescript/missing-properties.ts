// Handles the properties that a pointer's class does not define: indexes, and mistakes that would read as undefined.
import { AnyPointer, describeValue, handleTarget, hasNoFields, isHandle, isStructHandle } from "./handles.js";
import { isFieldName } from "./null-access.js";
import { loadElement, storeElement } from "./pointer.js";

const NUMBER = /^-?\d[\d.]*(e[-+]\d+)?$/;
/** What a value other than a number turns into when it is used as an index: a character, a pointer, null. */
const MISTAKEN_INDEX = /^(?:.?|[-\d(].*|null|undefined|true|false|NaN|Infinity)$/s;

/** The proxy is at the end of the prototype chain, so that a field or method never pays for it. */
export function catchMissingProperties(): void {
  Object.setPrototypeOf(AnyPointer.prototype, new Proxy(Object.freeze({}), { get, set, has }));
}

export function hasNoLength(): TypeError {
  return new TypeError(
    "A pointer is not a JavaScript array, and does not know its length. Keep the length in a variable, and loop over p[i].",
  );
}

function get(base: object, key: string | symbol, pointer: unknown): unknown {
  if (typeof key === "symbol" || !isHandle(pointer)) return Reflect.get(base, key, pointer);
  if (NUMBER.test(key)) return loadElement(pointer, Number(key));
  if (key in base) return Reflect.get(base, key, pointer);
  refuseMistake(pointer, key);
  return undefined;
}

function set(base: object, key: string | symbol, value: unknown, pointer: unknown): boolean {
  if (typeof key === "symbol" || !isHandle(pointer)) return Reflect.set(base, key, value, pointer);
  if (!NUMBER.test(key)) {
    refuseMistake(pointer, key);
    throw noSuchField(pointer, key);
  }
  storeElement(pointer, Number(key), value);
  return true;
}

function has(base: object, key: string | symbol): boolean {
  if (typeof key === "string" && NUMBER.test(key)) throw hasNoLength();
  return key in base;
}

/** Not every name is refused, because programs and test libraries probe objects for properties that may be absent. */
function refuseMistake(pointer: AnyPointer, key: string): void {
  if (isStructHandle(pointer)) {
    if (key === "length") throw noSuchField(pointer, key);
  } else if (key in Array.prototype || key === "size") throw hasNoLength();
  else if (key === "value" || isFieldName(key)) throw hasNoFields(pointer);
  else if (MISTAKEN_INDEX.test(key)) throw new TypeError(`An index must be a whole number, not "${key}".`);
}

function noSuchField(pointer: AnyPointer, key: string): TypeError {
  const owner = isStructHandle(pointer) ? handleTarget(pointer)?.name : describeValue(pointer);
  return new TypeError(`There is no field called ${key} in ${owner}.`);
}

// Typed pointers, and the ways to get one pointer from another.
import { staying } from "./access.js";
import { AnyPointer, addressOf, handleAddress, handleTarget, isStructHandle } from "./handles.js";
import { findHandle, remember, structAt, voidPointerAt } from "./known-handles.js";
import type { Layout, PointerView, StructLayout, Type } from "./layout.js";
import { layoutOf, memberOf, type Struct, type StructClass, type TypeOf } from "./struct.js";

/** `T&`: a variable or field that a function may change. */
export interface Ref<T> extends AnyPointer {
  value: T;
}

/** `T*`, to one value or into an array. */
export interface Pointer<T> extends Ref<T> {
  /** `*p` */
  value: T;
  /** `p[index]` */
  [index: number]: T;
  /** `p + count` */
  plus(count: number): Pointer<T>;
  /** `p - other`, in elements. */
  minus(other: Pointer<T>): number;
}

/** `&object->field` */
export function ref<T extends Struct, K extends keyof T & string>(object: T, field: K): Pointer<T[K]> {
  // Lets a null object fail as any other use of its field would.
  if (object === null) return object[field] as never;
  const { offset, layout } = memberOf(handleTarget(object) as StructLayout, field);
  return pointerAt(handleAddress(object) + offset, layout);
}

/** `(T*) pointer`. A struct is seen as exactly that class: only its virtual methods reach a derived one. */
export function cast<T>(pointer: AnyPointer, type: StructClass<T>): T;
export function cast<T>(pointer: AnyPointer | null, type: StructClass<T>): T | null;
export function cast<T>(pointer: AnyPointer, type: Type<T>): Pointer<T>;
export function cast<T>(pointer: AnyPointer | null, type: Type<T>): Pointer<T> | null;
export function cast(pointer: AnyPointer | null, type: unknown): AnyPointer | null {
  return pointer === null ? null : handleAt(addressOf(pointer), layoutOf(type));
}

/** `(T*) pointer`, for use as an array: `castArray(p, Card)[2]`. */
export function castArray<T>(pointer: AnyPointer, type: TypeOf<T>): Pointer<T>;
export function castArray<T>(pointer: AnyPointer | null, type: TypeOf<T>): Pointer<T> | null;
export function castArray(pointer: AnyPointer | null, type: unknown): AnyPointer | null {
  return pointer === null ? null : pointerAt(addressOf(pointer), layoutOf(type));
}

/** `(char*) pointer + bytes` */
export function byteOffset(pointer: AnyPointer | null, bytes: number): AnyPointer {
  return voidPointerAt(addressOf(pointer) + wholeNumber(bytes));
}

/** `a == b` for pointers of different types, where `===` is always false. */
export function samePointer(a: AnyPointer | null, b: AnyPointer | null): boolean {
  return addressOf(a) === addressOf(b);
}

/** A struct is its own pointer, and an array decays to a pointer to its first element. */
export function handleAt(address: number, layout: Layout): AnyPointer {
  if (layout.kind === "struct") return structAt(address, layout);
  return pointerAt(address, layout.kind === "array" ? layout.element : layout);
}

export function pointerAt<T>(address: number, target: Layout): Pointer<T> {
  const known = findHandle(address, (handle) => pointsTo(handle, target));
  return (known ?? remember(new TypedPointer(address, target))) as Pointer<T>;
}

export function pointsTo(handle: AnyPointer, target: Layout): boolean {
  const actual = handleTarget(handle);
  // Pointer and array types are made on demand, so equal ones need not be one object.
  return target.kind === "struct" ? actual === target && !isStructHandle(handle) : actual?.name === target.name;
}

export class TypedPointer extends AnyPointer {
  readonly #target: Layout;

  constructor(address: number, target: Layout) {
    super(address, viewOf(target));
    this.#target = target;
  }

  get value(): unknown {
    return this.#target.load(handleAddress(this));
  }

  set value(value: unknown) {
    this.#target.store(handleAddress(this), value);
  }

  plus(count: number): Pointer<unknown> {
    return pointerAt(elementAddress(this, count), this.#target);
  }

  minus(other: AnyPointer): number {
    return Math.trunc((handleAddress(this) - addressOf(other)) / this.#target.size);
  }
}

// Indexes are caught at the end of the prototype chain, so that named members never pay for the proxy.
Object.setPrototypeOf(
  TypedPointer.prototype,
  new Proxy(Object.freeze(Object.create(AnyPointer.prototype)), {
    get(base, key, pointer: AnyPointer): unknown {
      if (!isIndex(key)) return Reflect.get(base, key, pointer);
      const address = elementAddress(pointer, Number(key));
      return staying(handleAddress(pointer), address, () => handleTarget(pointer)?.load(address));
    },
    set(base, key, value, pointer: AnyPointer): boolean {
      if (!isIndex(key)) return Reflect.set(base, key, value, pointer);
      const address = elementAddress(pointer, Number(key));
      staying(handleAddress(pointer), address, () => handleTarget(pointer)?.store(address, value));
      return true;
    },
  }),
);

function viewOf(target: Layout): PointerView {
  target.pointerView ??= { kind: "pointer to", target };
  return target.pointerView;
}

function isIndex(key: string | symbol): boolean {
  return typeof key === "string" && /^(-?\d|NaN$|undefined$|-?Infinity$)/.test(key);
}

function elementAddress(pointer: AnyPointer, index: number): number {
  return handleAddress(pointer) + wholeNumber(index) * (handleTarget(pointer) as Layout).size;
}

function wholeNumber(offset: number): number {
  if (!Number.isInteger(offset)) throw new TypeError(`An index or offset must be a whole number, not ${offset}.`);
  return offset;
}

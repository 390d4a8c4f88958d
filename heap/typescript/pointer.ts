// Typed pointers, and the ways to get one pointer from another.
import { withinBlockOf } from "./access.js";
import type { MemberType, StructClass, TypeOf } from "./field-types.js";
import {
  AnyPointer,
  addressOf,
  describeValue,
  handleAddress,
  handleTarget,
  isHandle,
  isStructHandle,
  type Ref,
} from "./handles.js";
import { findHandle, remember, structAt, voidPointerAt } from "./known-handles.js";
import type { Layout, PointerView, Type } from "./layout.js";
import { followNull } from "./null-access.js";
import { layoutOf, memberOf, type Struct } from "./struct.js";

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
export function ref<T extends Struct, K extends keyof T & string>(object: T, field: K): Pointer<T[K]>;
export function ref<T extends Struct, K extends string>(object: T, privateField: K): Pointer<MemberType<T, K>>;
export function ref(object: AnyPointer | null, field: string): AnyPointer {
  if (object === null) followNull(undefined, field);
  const struct = isHandle(object) ? handleTarget(object) : null;
  if (struct?.kind !== "struct") throw new TypeError(`ref needs a struct, but got ${describeValue(object)}.`);
  const { offset, layout } = memberOf(struct, field);
  return pointerAt(handleAddress(object) + offset, layout);
}

/** `(T*) pointer`. A struct is seen as exactly that class: only its virtual methods reach a derived one. */
export function cast<T>(pointer: AnyPointer, type: StructClass<T>): T;
export function cast<T>(pointer: AnyPointer | null, type: StructClass<T>): T | null;
export function cast<T>(pointer: AnyPointer, array: Type<Pointer<T>>): Pointer<T>;
export function cast<T>(pointer: AnyPointer | null, array: Type<Pointer<T>>): Pointer<T> | null;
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
    const otherTarget = isHandle(other) && handleTarget(other);
    if (otherTarget && otherTarget.size !== this.#target.size) {
      throw new TypeError(`Cannot subtract ${describeValue(other)} from ${describeValue(this)}.`);
    }
    return Math.trunc((handleAddress(this) - addressOf(other)) / this.#target.size);
  }
}

/** `pointer[index]` */
export function loadElement(pointer: AnyPointer, index: number): unknown {
  const element = elementType(pointer);
  const address = elementAddress(pointer, index);
  return withinBlockOf(handleAddress(pointer), address, () => element.load(address));
}

export function storeElement(pointer: AnyPointer, index: number, value: unknown): void {
  const element = elementType(pointer);
  const address = elementAddress(pointer, index);
  withinBlockOf(handleAddress(pointer), address, () => element.store(address, value));
}

function elementType(pointer: AnyPointer): Layout {
  const target = handleTarget(pointer);
  if (target !== null && !isStructHandle(pointer)) return target;
  throw new TypeError(`Cannot index ${describeValue(pointer)}. Use castArray first, or arrayPtr for a field.`);
}

function viewOf(target: Layout): PointerView {
  target.pointerView ??= { kind: "pointer to", target };
  return target.pointerView;
}

function elementAddress(pointer: AnyPointer, index: number): number {
  return handleAddress(pointer) + wholeNumber(index) * (handleTarget(pointer) as Layout).size;
}

function wholeNumber(offset: number): number {
  if (!Number.isInteger(offset))
    throw new TypeError(`An index or offset must be a whole number, not ${describeValue(offset)}.`);
  return offset;
}

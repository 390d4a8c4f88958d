import { blockAt } from "../core/address-space.js";
import { allocate, BadAlloc, release } from "../core/allocator.js";
import { familyOf, isLive, startOf } from "../core/block-table.js";
import { library, NEW, NEW_ARRAY } from "../core/library.js";
import { tracer } from "../core/tracer.js";
import { toRead, toWrite } from "./access.js";
import type { StructClass, TypeOf } from "./field-types.js";
import { type AnyPointer, addressOf, describeValue, handleTarget, isHandle, isStructHandle } from "./handles.js";
import { isPrimary, setPrimary } from "./known-handles.js";
import { isDestructible, type Layout, type Type } from "./layout.js";
import { destroy, destroyElements, initialise, initialiseElements } from "./lifetime.js";
import { loadWord, storeWord } from "./memory.js";
import { handleAt, type Pointer, TypedPointer } from "./pointer.js";
import { layoutOf, type Struct, structLayout } from "./struct.js";
import { setDynamicType } from "./virtual.js";

/** `new int` or `new int(5)`. Structs are made with `new` itself. */
export function newValue<T>(array: Type<Pointer<T>>): Pointer<T>;
export function newValue<T>(type: Type<T>, ...initial: [value?: NoInfer<T>]): Pointer<T>;
export function newValue(type: unknown, ...initial: unknown[]): AnyPointer {
  const layout = layoutOf(type);
  const address = allocateOne(layout);
  const pointer = handleAt(address, layout);
  initialise(address, layout, initial);
  return pointer;
}

/** `new T(*source)` with the compiler's own copy constructor: a shallow copy, sliced down to `struct`. */
export function newCopy<T>(struct: StructClass<T>, source: NoInfer<T>): T {
  const layout = structLayout(struct);
  const address = allocateOne(layout);
  const copy = handleAt(address, layout);
  if (layout.vptr !== null) setDynamicType(address, layout);
  layout.store(address, source);
  return copy as T;
}

/** `new T[length]`. Structs get their default constructor; other elements are left unset. */
export function newArray<T>(type: TypeOf<T>, length: number): Pointer<T> {
  if (!Number.isInteger(length))
    throw new TypeError(`An array's length must be a whole number from 0 up, not ${describeValue(length)}.`);
  const element = layoutOf(type);
  const header = headerSize(element);
  const block = length < 0 ? 0 : allocate(header + element.size * length, library.newArray, tracer.here());
  if (block === 0) throw new BadAlloc(`new ${element.name}[${length}] failed.`);
  const address = startOf(block) + header;
  if (header > 0) storeWord(toWrite(address - header, header), length);
  const pointer = new TypedPointer(address, element);
  setPrimary(block, pointer);
  initialiseElements(address, element, length);
  return pointer as AnyPointer as Pointer<T>;
}

/** `delete pointer`: runs its destructors, then frees it. Null is allowed, and does nothing. */
export function del(pointer: AnyPointer | null): void {
  if (pointer === null) return;
  const address = addressOf(pointer);
  const target = handleTarget(pointer);
  // `destroy` also notes a delete through a base class. With no destructor and the pointer from `new`, it has no work.
  if (target?.kind === "struct" && (target.destructible || !isPrimary(pointer))) destroy(pointer as Struct);
  release(address, library.delete);
}

/** `delete[] pointer`: runs the elements' destructors, last first, then frees the array. */
export function delArray(pointer: AnyPointer | null): void {
  if (pointer === null) return;
  const address = addressOf(pointer);
  const element = handleTarget(pointer);
  // For a block that is no array, C++ would read a length from before it. A MismatchedFree tells the student more.
  const header = element && familyOf(blockAt(address - 8)) === NEW_ARRAY ? headerSize(element) : 0;
  if (element && header > 0) destroyElements(address, element, loadWord(toRead(address - header, header)));
  release(address - header, library.deleteArray);
}

/** C++ frees the memory of an object whose constructor throws. */
export function abandon(object: unknown): void {
  if (!isHandle(object) || !isStructHandle(object)) return;
  const block = blockAt(addressOf(object));
  if (isPrimary(object) && isLive(block) && familyOf(block) === NEW) {
    release(addressOf(object), library.delete);
  }
}

function allocateOne(layout: Layout): number {
  const block = allocate(layout.size, library.new, tracer.here());
  if (block === 0) throw new BadAlloc(`new ${layout.name} failed.`);
  return startOf(block);
}

/** An array whose elements have destructors keeps its length just before them. */
function headerSize(element: Layout): number {
  return isDestructible(element) ? 8 : 0;
}

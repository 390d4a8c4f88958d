// Constructors and destructors, run in C++'s order.
import { blockNear } from "../core/address-space.js";
import { deletedAs } from "../core/pointer-losses.js";
import { type AnyPointer, addressOf, describeValue, handleAddress, handleTarget } from "./handles.js";
import { objectAt, structAt } from "./known-handles.js";
import { isDestructible, type Layout, type StructLayout } from "./layout.js";
import { followNull } from "./null-access.js";
import { constructAt, type Struct, structLayout } from "./struct.js";
import { dynamicType } from "./virtual.js";

/** `new (place) T(args)`: runs a constructor on existing memory. In a constructor it does an initialiser list's job. */
export function construct<T extends Struct, Args extends unknown[]>(
  place: AnyPointer,
  struct: new (...args: Args) => T,
  ...args: Args
): T {
  return constructAt(addressOf(place), structLayout(struct), args) as T;
}

/** `object->~T()`: runs the destructors and keeps the memory. */
export function destroy(object: Struct): void {
  if (object === null) followNull();
  const address = addressOf(object);
  const declared = handleTarget(object);
  if (declared?.kind !== "struct") return;
  if (declared.virtual.has("destructor")) destroyAt(address, dynamicType(address, declared));
  else {
    noteSlicedDelete(address, declared);
    destroyAt(address, declared);
  }
}

/** `*target = *source` as the compiler writes it: a shallow copy of the fields that the target's class has. */
export function assign<T extends Struct>(target: T, source: NoInfer<T>): void {
  if (target === null) followNull(undefined, "", "set");
  const [address, layout] = [addressOf(target), handleTarget(target)];
  if (layout?.kind !== "struct") throw new TypeError(`assign needs a struct, but got ${describeValue(target)}.`);
  layout.store(address, source);
}

/** With no arguments, structs get their default constructor and everything else stays unset. */
export function initialise(address: number, layout: Layout, args: unknown[]): void {
  if (layout.kind === "struct") constructAt(address, layout, args);
  else if (layout.kind === "array" && args.length > 0)
    throw new TypeError("An array takes no initial value. Set its elements.");
  else if (layout.kind === "array") initialiseElements(address, layout.element, layout.length);
  else if (args.length > 0) layout.store(address, args[0]);
}

export function initialiseElements(address: number, element: Layout, length: number): void {
  if (element.kind !== "struct" && element.kind !== "array") return;
  for (let i = 0; i < length; i++) initialise(address + i * element.size, element, []);
}

/** Each class's own destructor and then its members in reverse, from the derived class to the base. */
export function destroyAt(address: number, layout: Layout): void {
  if (layout.kind === "array") destroyElements(address, layout.element, layout.length);
  if (layout.kind !== "struct" || !layout.destructible) return;
  const object = structAt(address, layout);
  for (let part: StructLayout | null = layout; part; part = part.base) {
    if (Object.hasOwn(part.class.prototype, "destructor")) part.class.prototype.destructor.call(object);
    // As in C++, a union does not know which of its members is in use, and destroys none.
    if (part.isUnion) continue;
    for (const member of part.members.slice(part.base?.members.length).reverse()) {
      destroyAt(handleAddress(object) + member.offset, member.layout);
    }
  }
}

export function destroyElements(address: number, element: Layout, length: number): void {
  if (!isDestructible(element)) return;
  for (let i = length - 1; i >= 0; i--) destroyAt(address + i * element.size, element);
}

function noteSlicedDelete(address: number, declared: StructLayout): void {
  if (handleTarget(objectAt(address, declared)) !== declared) deletedAs.set(blockNear(address), declared.name);
}

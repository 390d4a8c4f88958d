import { allocate, BadAlloc } from "../core/allocator.js";
import { starts } from "../core/block-table.js";
import { copyBytes } from "../core/bytes.js";
import { library } from "../core/library.js";
import { tracer } from "../core/tracer.js";
import { AnyPointer, accessorsOf, describeValue, handleAddress, handleTarget, isHandle } from "./handles.js";
import { setPrimary, structAt } from "./known-handles.js";
import {
  isDerivedFrom,
  isDestructible,
  type Layout,
  layouts,
  type Member,
  type StructLayout,
  type Type,
} from "./layout.js";
import { noteMembers } from "./null-access.js";
import { mistyped } from "./scalars.js";
import { installVirtualMethods, setDynamicType } from "./virtual.js";

/** A class that extends `Struct`. */
export type StructClass<T> = abstract new (...args: never) => T & Struct;

/** Anything that names a type: `int`, `ptr(Node)`, or a struct's class. */
export type TypeOf<T> = Type<T> | StructClass<T>;

/** Set while `construct` runs a constructor on memory that is already there. */
let placement: AnyPointer | null = null;

/** Spares looking up the layout, since programs make many objects of one class in a row. */
let lastMade: StructLayout | undefined;

export function resetPlacement(): void {
  placement = null;
}

/** The base of every struct and class. `new` allocates one on the tracked heap, and gives a pointer to it. */
export abstract class Struct extends AnyPointer {
  declare private readonly isStruct: true;

  constructor() {
    if (lastMade?.class !== (new.target as unknown)) lastMade = structLayout(new.target);
    const layout = lastMade as StructLayout;
    const placed = placement !== null && handleTarget(placement) === layout ? placement : null;
    const block = placed ? 0 : allocate(layout.size, library.new, tracer.here(layout));
    if (!placed && block === 0) throw new BadAlloc(`new ${layout.name} failed.`);
    super(placed ? handleAddress(placed) : (starts[block] as number), layout);
    if (layout.vptr !== null) setDynamicType(handleAddress(this), layout);
    if (placed) {
      placement = null;
      // biome-ignore lint/correctness/noConstructorReturn: the pointer that the program already holds must stay the one
      return placed as this;
    }
    setPrimary(block, this);
  }
}

/**
 * Lays out a struct's fields in memory, in this order. Call it in the class's `static` block.
 * `virtual` names the virtual methods, `destructor` among them if it is one.
 */
export function fields<T>(
  struct: StructClass<T>,
  types: NoInfer<{ [K in keyof T]?: TypeOf<T[K]> }>,
  options: { virtual?: NoInfer<(keyof T & string) | "destructor">[] } = {},
): void {
  if (layouts.has(struct)) throw new TypeError(`The fields of ${struct.name} are already laid out.`);
  layOut(struct, types as Record<string, unknown>, options.virtual ?? []);
}

/** The size in bytes, padding included, as `sizeof` gives it on x86-64. */
export function sizeOf<T>(type: TypeOf<T>): number {
  return layoutOf(type).size;
}

/** How many bytes into the struct a field starts. */
export function offsetOf<T>(struct: StructClass<T>, field: NoInfer<keyof T & string>): number {
  return memberOf(structLayout(struct), field).offset;
}

export function layoutOf(type: unknown): Layout {
  const known = layouts.get(type as object);
  if (known) return known;
  if (isStructClass(type)) return layOut(type, {}, []);
  throw new TypeError(`Expected a type such as int, ptr(Node) or a struct's class, but got ${describeValue(type)}.`);
}

export function structLayout(type: unknown): StructLayout {
  const layout = layoutOf(type);
  if (layout.kind !== "struct") throw new TypeError(`Expected a struct's class, but got ${layout.name}.`);
  return layout;
}

export function isStructClass(type: unknown): type is StructClass<unknown> {
  return typeof type === "function" && type.prototype instanceof Struct;
}

export function memberOf(layout: StructLayout, name: string): Member {
  const member = layout.members.findLast((candidate) => candidate.name === name);
  if (!member) throw new TypeError(`${layout.name} has no field called ${name}.`);
  return member;
}

/** Runs the constructor on memory that is already there. */
export function constructAt(address: number, layout: StructLayout, args: unknown[]): AnyPointer {
  const outer = placement;
  placement = structAt(address, layout);
  try {
    return new layout.class(...args) as AnyPointer;
  } finally {
    placement = outer;
  }
}

function layOut(struct: StructClass<unknown>, types: Record<string, unknown>, virtual: string[]): StructLayout {
  const parent: unknown = Object.getPrototypeOf(struct);
  const base = parent === Struct ? null : structLayout(parent);
  let end = base?.dataSize ?? 0;
  let align = base?.align ?? 1;
  const place = (part: { size: number; align: number }): number => {
    const offset = roundUp(end, part.align);
    end = offset + part.size;
    align = Math.max(align, part.align);
    return offset;
  };
  const vptr = base?.vptr ?? (virtual.length > 0 ? place({ size: 8, align: 8 }) : null);
  const own = Object.entries(types).map(([name, type]): Member => {
    if (type === struct) throw new TypeError(`${struct.name} cannot contain itself. Use ptr(${struct.name}).`);
    const layout = layoutOf(type);
    return { name, layout, offset: place(layout) };
  });
  // V8 makes this inline only if the list of arguments is a rest parameter.
  const construct = (...args: [number, Layout]): AnyPointer => Reflect.construct(AnyPointer, args, struct);
  const layout: StructLayout = {
    kind: "struct",
    name: String(struct.name),
    size: Math.max(1, roundUp(end, align)),
    align,
    class: struct as unknown as StructLayout["class"],
    base,
    members: [...(base?.members ?? []), ...own],
    dataSize: end,
    vptr,
    virtual: new Set([...(base?.virtual ?? []), ...virtual]),
    destructible:
      "destructor" in struct.prototype ||
      virtual.includes("destructor") ||
      (base?.destructible ?? false) ||
      own.some((member) => isDestructible(member.layout)),
    newHandle: (address) => construct(address, layout),
    load: (address) => structAt(address, layout),
    store: (address, value, subject) => copyStruct(address, layout, value, subject),
  };
  for (const member of own)
    Object.defineProperty(struct.prototype, member.name, accessorsOf(member, `${layout.name}.${member.name}`));
  installVirtualMethods(layout);
  Object.freeze(struct.prototype);
  layouts.set(struct, layout);
  noteMembers(layout);
  return layout;
}

/** The compiler's own assignment: member by member, and only the members that this type has. */
function copyStruct(address: number, layout: StructLayout, source: unknown, subject?: string): void {
  const sourceType = isHandle(source) && handleTarget(source);
  if (!sourceType || !isDerivedFrom(sourceType, layout)) throw mistyped(subject, layout.name, source);
  for (const { offset, layout: member } of layout.members) {
    copyBytes(address + offset, handleAddress(source) + offset, member.size);
  }
}

function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

import { allocate, BadAlloc } from "../core/allocator.js";
import { starts } from "../core/block-table.js";
import { copyBytes } from "../core/bytes.js";
import { library } from "../core/library.js";
import { tracer } from "../core/tracer.js";
import { bitFields } from "./bit-fields.js";
import type { FieldTypes, isStruct, MemberName, StructClass, TypeOf } from "./field-types.js";
import { AnyPointer, accessorsOf, describeValue, handleAddress, handleTarget, isHandle } from "./handles.js";
import { setPrimary, structAt } from "./known-handles.js";
import { isDerivedFrom, isDestructible, type Layout, layouts, type Member, type StructLayout } from "./layout.js";
import { followNull, noteMembers } from "./null-access.js";
import { type BitField, type FieldsOptions, placeFields } from "./offsets.js";
import { mistyped } from "./scalars.js";
import { checkStructCopy } from "./swaps.js";
import { installVirtualMethods, setDynamicType } from "./virtual.js";

/** Set while `construct` runs a constructor on memory that is already there. */
let placement: AnyPointer | null = null;

/** Saves looking up the layout, since programs make many objects of one class in a row. */
let lastMade: StructLayout | undefined;

export function resetPlacement(): void {
  placement = null;
}

/** The base of every struct and class. `new` allocates one on the tracked heap, and gives a pointer to it. */
export abstract class Struct extends AnyPointer {
  declare readonly [isStruct]: true;
  declare static readonly [isStruct]: true;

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
      // biome-ignore lint/correctness/noConstructorReturn: `===` must hold with the pointer that the program already has
      return placed as this;
    }
    setPrimary(block, this);
  }
}

/** Lays out a struct's fields in memory, in this order. Call it in the class's `static` block. */
export function fields<T, Method extends string = never>(
  struct: StructClass<T>,
  types: NoInfer<FieldTypes<T>>,
  options: FieldsOptions<MemberName<T, Method> | "destructor"> = {},
): void {
  if (!isStructClass(struct)) throw new TypeError(`fields needs a class that extends Struct.`);
  if (layouts.has(struct)) {
    throw new TypeError(
      `The fields of ${struct.name} are already laid out. Call fields once, before the class is used. ` +
        `A struct cannot contain itself: use ptr(${struct.name}).`,
    );
  }
  layOut(struct, types, options);
}

/** The size in bytes, padding included, as `sizeof` gives it on x86-64. */
export function sizeOf<T>(type: TypeOf<T>): number {
  return layoutOf(type).size;
}

/** How many bytes into the struct a field starts. */
export function offsetOf<T, K extends string = keyof T & string>(
  struct: StructClass<T>,
  field: MemberName<T, K>,
): number {
  return memberOf(structLayout(struct), field).offset;
}

export function layoutOf(type: unknown): Layout {
  const known = layouts.get(type as object);
  if (known) return known;
  if (isStructClass(type)) return layOut(type, {}, {});
  if (bitFields.has(type as object)) throw new TypeError("A bit-field can only be a field of a struct.");
  throw new TypeError(`Expected a type such as int, ptr(Node) or a struct's class, but got ${describeValue(type)}.`);
}

export function structLayout(type: unknown): StructLayout {
  const layout = layoutOf(type);
  if (layout.kind !== "struct") throw new TypeError(`Expected a struct's class, but got ${layout.name}.`);
  return layout;
}

export function isStructClass(type: unknown): type is typeof Struct {
  return typeof type === "function" && type.prototype instanceof Struct;
}

/** A member whose address is wanted. */
export function memberOf(layout: StructLayout, name: string): Member {
  const member = layout.members.findLast((candidate) => candidate.name === name);
  if (!member) throw new TypeError(`${layout.name} has no field called ${name}.`);
  if (member.isBitField) throw new TypeError(`${layout.name}.${name} is a bit-field, which has no address.`);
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

function layOut(struct: typeof Struct, types: Record<string, unknown>, options: FieldsOptions): StructLayout {
  const parent: unknown = Object.getPrototypeOf(struct);
  const base = parent === Struct ? null : structLayout(parent);
  const { virtual = [], union = false } = options;
  if (union ? base !== null || virtual.length > 0 : base?.isUnion && Object.keys(types).length > 0) {
    throw new TypeError(`${struct.name} cannot mix a union with inheritance. Make the union a field of a struct.`);
  }
  const declared = Object.entries(types).map(([name, type]): [string, Layout | BitField] => {
    if (type === struct) throw new TypeError(`${struct.name} cannot contain itself. Use ptr(${struct.name}).`);
    return [name, bitFields.get(type as object) ?? layoutOf(type)];
  });
  const { own, size, align, dataSize, vptr } = placeFields(base, declared, options);
  const accessors = Object.fromEntries(
    own.map((member) => [member.name, accessorsOf(member, `${struct.name}.${member.name}`)]),
  );
  // V8 inlines Reflect.construct only if its list of arguments is a rest parameter.
  const construct = (...args: [number, Layout]): AnyPointer => Reflect.construct(AnyPointer, args, struct);
  const layout: StructLayout = {
    kind: "struct",
    name: String(struct.name),
    size,
    align,
    class: struct as unknown as StructLayout["class"],
    base,
    members: [...(base?.members ?? []), ...own],
    isUnion: union || base?.isUnion === true,
    accessors: { ...base?.accessors, ...accessors },
    dataSize,
    vptr,
    virtual: new Set([...(base?.virtual ?? []), ...virtual]),
    destructible:
      "destructor" in struct.prototype ||
      virtual.includes("destructor") ||
      (base?.destructible ?? false) ||
      (!union && own.some((member) => isDestructible(member.layout))),
    newHandle: (address) => construct(address, layout),
    load: (address) => structAt(address, layout),
    store: (address, value, subject) => copyStruct(address, layout, value, subject),
  };
  Object.defineProperties(struct.prototype, accessors);
  installVirtualMethods(layout);
  Object.freeze(struct.prototype);
  layouts.set(struct, layout);
  noteMembers(layout);
  return layout;
}

/** The compiler's own assignment: member by member, and only the members that this type has. */
function copyStruct(address: number, layout: StructLayout, source: unknown, subject?: string): void {
  if (source === null) followNull(layout, layout.members[0]?.name);
  const sourceType = isHandle(source) && handleTarget(source);
  if (!sourceType || !isDerivedFrom(sourceType, layout)) throw mistyped(subject, layout.name, source);
  checkStructCopy(address, handleAddress(source), layout.name);
  for (const { offset, layout: member } of layout.members) {
    copyBytes(address + offset, handleAddress(source) + offset, member.size);
  }
}

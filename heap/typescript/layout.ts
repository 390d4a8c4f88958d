// How values of each type lie in memory. Programs hold only an empty token for each type, so they cannot change it.

declare const valueType: unique symbol;

/** A C type whose values are `T`s in TypeScript, such as `int` or `ptr(Node)`. */
export interface Type<T> {
  readonly [valueType]: T;
}

/** The type of a `Pointer` or a `void*`, which unlike a struct has no fields. `target` is null for `void*`. */
export interface PointerView {
  kind: "pointer to";
  target: Layout | null;
}

interface Basics {
  /** As C writes it: `int`, `Node*`, `char[8]`. */
  readonly name: string;
  readonly size: number;
  readonly align: number;
  /** Shared by all pointers to this type. */
  pointerView?: PointerView;
  /** `subject` names the field in findings. */
  load(address: number, subject?: string): unknown;
  store(address: number, value: unknown, subject?: string): void;
}

export interface ScalarLayout extends Basics {
  kind: "scalar";
  holds: "integer" | "fraction" | "bigint" | "boolean";
  /** The value at an index into memory, unchecked, for pictures. */
  show(index: number): string;
}

interface PointerLayout extends Basics {
  kind: "pointer";
}

interface ArrayLayout extends Basics {
  kind: "array";
  element: Layout;
  length: number;
}

export interface StructLayout extends Basics {
  kind: "struct";
  class: new (...args: unknown[]) => object;
  base: StructLayout | null;
  /** Inherited ones first. */
  members: Member[];
  isUnion: boolean;
  /** The getter and setter of each member. */
  accessors: PropertyDescriptorMap;
  /** The size without tail padding, where a derived class's members start. */
  dataSize: number;
  /** Where the hidden pointer to the table of virtual methods lies; null when there is none. */
  vptr: number | null;
  virtual: Set<string>;
  /** The class, one of its bases or one of its members has a destructor. */
  destructible: boolean;
  /** An object of the class, made without its constructor. */
  newHandle(address: number): object;
}

export interface Member {
  name: string;
  offset: number;
  layout: Layout;
  isBitField?: boolean;
}

export type Layout = ScalarLayout | PointerLayout | ArrayLayout | StructLayout;

export const layouts: WeakMap<object, Layout> = new WeakMap();

export function defineType<T>(layout: Layout): Type<T> {
  const token = Object.freeze({}) as Type<T>;
  layouts.set(token, layout);
  return token;
}

export function isDerivedFrom(layout: Layout, base: Layout): boolean {
  return layout === base || (layout.kind === "struct" && layout.base !== null && isDerivedFrom(layout.base, base));
}

export function isDestructible(layout: Layout): boolean {
  return layout.kind === "array" ? isDestructible(layout.element) : layout.kind === "struct" && layout.destructible;
}

/** The path from a value to its part at a byte offset: `.position.x`, `[2]`, or "" for the value itself. */
export function pathAt(layout: Layout, offset: number): string {
  if (layout.kind === "array") {
    return `[${Math.floor(offset / layout.element.size)}]${pathAt(layout.element, offset % layout.element.size)}`;
  }
  const covers = (member: Member): boolean => offset >= member.offset && offset < member.offset + member.layout.size;
  const member = layout.kind === "struct" && layout.members.find(covers);
  if (!member) return "";
  return `.${member.name}${pathAt(member.layout, offset - member.offset)}`;
}

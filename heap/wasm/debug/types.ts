// The types of C and C++, as a picture needs them. A type of the standard library is known by what it holds.

interface Sized {
  /** As a student would write it. */
  name: string;
  size: number;
  alignment: number;
}

export interface Scalar extends Sized {
  kind: "scalar";
  encoding: "signed" | "unsigned" | "float" | "bool" | "char";
  enumerators?: Map<number, string>;
}

export interface Pointer extends Sized {
  kind: "pointer";
  /** A smart pointer keeps its target's address in its first word. */
  form: "plain" | "reference" | "smart";
  /** Undefined for void. It is found when asked for, since a struct may point to its own type. */
  target(): Type | undefined;
}

export interface ArrayType extends Sized {
  kind: "array";
  element: Type;
  /** 0 for a struct's last member that takes up the rest of its block. */
  count: number;
}

export interface Struct extends Sized {
  kind: "struct" | "union";
  /** Those of its base classes come first. */
  members: Member[];
}

export interface Member {
  name: string;
  offset: number;
  type: Type;
  /** For a bit-field. They count from the lowest bit of the byte at `offset`. */
  bits?: { first: number; count: number };
}

export interface Container extends Sized {
  kind: "container";
  layout: "vector" | "bits" | "deque" | "list" | "forward-list" | "tree" | "hash-table";
  element: Type;
}

export interface Optional extends Sized {
  kind: "optional";
  element: Type;
}

/** `opaque` is a type whose insides are not shown, such as a stream. */
export interface Simple extends Sized {
  kind: "string" | "function" | "opaque";
}

export type Type = Scalar | Pointer | ArrayType | Struct | Container | Optional | Simple;

export const WORD = 4;
export const CHAR: Scalar = { kind: "scalar", encoding: "char", name: "char", size: 1, alignment: 1 };

export function alignedUp(offset: number, alignment: number): number {
  return Math.ceil(offset / alignment) * alignment;
}

export function arrayOf(element: Type, count: number): ArrayType {
  const name = element.name.replace(element.kind === "array" ? /(?=(\[\d*\])+$)/ : /$/, `[${count}]`);
  return { kind: "array", name, size: count * element.size, alignment: element.alignment, element, count };
}

export function isChar(type: Type | undefined): boolean {
  return type?.kind === "scalar" && type.encoding === "char";
}

/** One value within a larger one. */
export interface Part {
  type: Type;
  offset: number;
  /** `Node.next`, for the innermost struct that it is in. */
  field?: string;
}

/** The whole value, then each smaller part of it that holds the byte at `offset`. */
export function partsAt(whole: Type, offset: number): Part[] {
  const parts: Part[] = [];
  for (let part: Part | undefined = { type: whole, offset: 0 }; part; part = innerPart(part, offset - part.offset))
    parts.push(part);
  return parts;
}

function innerPart({ type, offset, field }: Part, within: number): Part | undefined {
  if (within < 0) return undefined;
  if (type.kind === "array" && type.element.size > 0)
    return { type: type.element, offset: offset + within - (within % type.element.size), field };
  if (type.kind !== "struct" && type.kind !== "union") return undefined;
  const holds = (member: Member): boolean =>
    within >= member.offset && (within < member.offset + member.type.size || isFlexible(member.type));
  const member = type.members.findLast(holds);
  return member && { type: member.type, offset: offset + member.offset, field: `${type.name}.${member.name}` };
}

export function isFlexible(type: Type | undefined): boolean {
  return type?.kind === "array" && type.count === 0;
}

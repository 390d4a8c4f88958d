// The objects that stand for pointers. There is one for each address and type, so that `===` compares pointers.
import { starts } from "./block-table.js";
import { blockNear } from "./blocks.js";
import { isDerivedFrom, type Layout, type Member, type PointerView, type StructLayout } from "./layout.js";
import { itemAt, pagedArray, setItem } from "./paged-array.js";

export let isHandle: (value: unknown) => value is AnyPointer;
export let handleAddress: (handle: AnyPointer) => number;
/** What it points to; null for a `void*`. */
export let handleTarget: (handle: AnyPointer) => Layout | null;
/** It is the struct itself, with its fields, and not a `Pointer` to it. */
export let isStructHandle: (handle: AnyPointer) => boolean;
/** The address, if this is a struct of this class or of one derived from it. */
export let instanceAddress: (value: unknown, layout: Layout) => number | undefined;
/** The getter and setter of a struct's field. `subject` names it in findings. */
export let accessorsOf: (member: Member, subject: string) => PropertyDescriptor;
let createVoidPointer: (address: number) => AnyPointer;

const voidView: PointerView = { kind: "pointer to", target: null };

/** A pointer of any type, like `void*`. Use `cast` to reach what it points to. */
export class AnyPointer {
  readonly #address: number;
  readonly #view: StructLayout | PointerView;

  protected constructor(address: number, view: object) {
    this.#address = address;
    this.#view = view as StructLayout | PointerView;
  }

  static {
    isHandle = (value): value is AnyPointer => typeof value === "object" && value !== null && #address in value;
    handleAddress = (handle) => handle.#address;
    handleTarget = (handle) => (handle.#view.kind === "struct" ? handle.#view : handle.#view.target);
    isStructHandle = (handle) => handle.#view.kind === "struct";
    instanceAddress = (value, layout) => {
      if (typeof value !== "object" || value === null || !(#view in value)) return undefined;
      const view = value.#view;
      return view === layout || (view.kind === "struct" && isDerivedFrom(view, layout)) ? value.#address : undefined;
    };
    accessorsOf = ({ offset, layout: { load, store } }, subject) => ({
      get(this: AnyPointer): unknown {
        return load(this.#address + offset, subject);
      },
      set(this: AnyPointer, value: unknown): void {
        store(this.#address + offset, value, subject);
      },
    });
    createVoidPointer = (address) => Object.preventExtensions(new AnyPointer(address, voidView));
  }
}

/** For each block, the pointer that made it, or for malloc the first typed one. It gives the block its type. */
let primaries = pagedArray<AnyPointer>();
/** For each block, the `void*` to its start. These two arrays spare most pointers a place in the map. */
let untyped = pagedArray<AnyPointer>();
let others = new Map<number, AnyPointer[]>();

export function resetHandles(): void {
  primaries = pagedArray();
  untyped = pagedArray();
  if (others.size > 0) others = new Map();
}

export function primaryOf(block: number): AnyPointer | undefined {
  return itemAt(primaries, block);
}

export function setPrimary(block: number, handle: AnyPointer | undefined): void {
  setItem(primaries, block, handle);
}

/** The first pointer to this address that `fits`. */
export function findHandle(address: number, fits: (handle: AnyPointer) => boolean): AnyPointer | undefined {
  const primary = itemAt(primaries, blockNear(address));
  return primary && handleAddress(primary) === address && fits(primary) ? primary : others.get(address)?.find(fits);
}

export function remember<T extends AnyPointer>(handle: T): T {
  const address = handleAddress(handle);
  const block = blockStartingAt(address);
  if (block !== 0 && !itemAt(primaries, block)) setItem(primaries, block, handle);
  else others.set(address, [...(others.get(address) ?? []), handle]);
  return Object.preventExtensions(handle);
}

export function voidPointerAt(address: number): AnyPointer {
  const block = blockStartingAt(address);
  if (block === 0)
    return findHandle(address, (handle) => !handleTarget(handle)) ?? remember(createVoidPointer(address));
  const pointer = itemAt(untyped, block) ?? createVoidPointer(address);
  setItem(untyped, block, pointer);
  return pointer;
}

/** The struct at an address, seen as exactly this type. */
export function structAt(address: number, layout: StructLayout): AnyPointer {
  const known = findHandle(address, (handle) => handleTarget(handle) === layout && isStructHandle(handle));
  return known ?? remember(Reflect.construct(AnyPointer, [address, layout], layout.class) as AnyPointer);
}

/** What a stored `Base*` gives back: the object that is there, which may be of a derived class. */
export function objectAt(address: number, layout: StructLayout): AnyPointer {
  const primary = itemAt(primaries, blockNear(address));
  return instanceAddress(primary, layout) === address ? (primary as AnyPointer) : mostDerivedAt(address, layout);
}

function mostDerivedAt(address: number, layout: StructLayout): AnyPointer {
  let best = layout;
  for (const handle of others.get(address) ?? []) {
    const target = handleTarget(handle);
    if (target?.kind === "struct" && isDerivedFrom(target, best)) best = target;
  }
  return structAt(address, best);
}

/** The address that a pointer holds, 0 for null. */
export function addressOf(pointer: AnyPointer | null): number {
  if (isHandle(pointer)) return handleAddress(pointer);
  if (pointer === null) return 0;
  throw new TypeError(`Expected a pointer or null, but got ${describeValue(pointer)}.`);
}

export function describeValue(value: unknown): string {
  if (isHandle(value)) return `a pointer to ${handleTarget(value)?.name ?? "void"}`;
  if (value === undefined || value === null) return String(value);
  return typeof value === "object" ? "a plain object, which is not on the heap" : `a ${typeof value}`;
}

function blockStartingAt(address: number): number {
  const block = blockNear(address);
  return starts[block] === address ? block : 0;
}

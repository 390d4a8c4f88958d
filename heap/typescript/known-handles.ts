// Finds the object that stands for a pointer. There is one for each address and type, so that `===` compares pointers.

import { blockNear } from "../core/address-space.js";
import { starts } from "../core/block-table.js";
import {
  type AnyPointer,
  createVoidPointer,
  handleAddress,
  handleTarget,
  instanceAddress,
  isStructHandle,
} from "./handles.js";
import { isDerivedFrom, type StructLayout } from "./layout.js";
import { itemAt, pagedArray, setItem } from "./paged-array.js";

/** Each block's primary pointer, which gives the block its type: the one from `new`, or for malloc the first cast. */
let primaries = pagedArray<AnyPointer>();
/** For each block, the `void*` to its start. */
let untyped = pagedArray<AnyPointer>();
/** All other pointers, by address. The two arrays above are much quicker, and hold most. */
let others = new Map<number, AnyPointer[]>();

export function resetHandles(): void {
  primaries = pagedArray();
  untyped = pagedArray();
  if (others.size > 0) others = new Map();
}

export function primaryOf(block: number): AnyPointer | undefined {
  return itemAt(primaries, block);
}

export function isPrimary(handle: AnyPointer): boolean {
  return primaryOf(blockNear(handleAddress(handle))) === handle;
}

/** The object takes no new properties, or a misspelt field would be stored outside the heap, unchecked. */
export function setPrimary(block: number, handle: AnyPointer | undefined): void {
  setItem(primaries, block, Object.preventExtensions(handle));
}

/** The first pointer to this address that `fits`. */
export function findHandle(address: number, fits: (handle: AnyPointer) => boolean): AnyPointer | undefined {
  const primary = primaryOf(blockNear(address));
  return primary && handleAddress(primary) === address && fits(primary) ? primary : others.get(address)?.find(fits);
}

/** Stores a new handle, so that the same pointer gives the same object from now on. */
export function remember<T extends AnyPointer>(handle: T): T {
  const address = handleAddress(handle);
  const block = blockStartingAt(address);
  if (block !== 0 && !primaryOf(block)) setItem(primaries, block, handle);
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
  return known ?? remember(layout.newHandle(address) as AnyPointer);
}

/** What a stored `Base*` gives back: the object that is there, which may be of a derived class. */
export function objectAt(address: number, layout: StructLayout): AnyPointer {
  const primary = primaryOf(blockNear(address));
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

function blockStartingAt(address: number): number {
  const block = blockNear(address);
  return starts[block] === address ? block : 0;
}

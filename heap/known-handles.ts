// Finds the object that stands for a pointer. There is one for each address and type, so that `===` compares pointers.
import { startOf, starts, unkeptTypes } from "./block-table.js";
import { blockNear } from "./blocks.js";
import {
  type AnyPointer,
  createVoidPointer,
  handleAddress,
  handleTarget,
  instanceAddress,
  isHandle,
  isStructHandle,
} from "./handles.js";
import { isDerivedFrom, type StructLayout } from "./layout.js";
import { itemAt, pagedArray, setItem } from "./paged-array.js";

/** For each block, the pointer that made it, or for malloc the first typed one. It gives the block its type. */
let primaries = pagedArray<AnyPointer>();
/** For each block, the `void*` to its start. These two arrays spare most pointers a place in the map. */
let untyped = pagedArray<AnyPointer>();
let others = new Map<number, AnyPointer[]>();

/** Whether `new` keeps no object for the struct that it makes, but only notes its type in `unkeptTypes`. */
export let isSparing = false;
/** What the numbers in `unkeptTypes` stand for. */
let layoutsByNumber: (StructLayout | null)[] = [null];
const LAST_NUMBER = 255;
let latestNumber = 0;

export function resetHandles(): void {
  primaries = pagedArray();
  untyped = pagedArray();
  if (others.size > 0) others = new Map();
  layoutsByNumber = [null];
  spareObjects(false);
}

/**
 * Keeping an object for each of a million structs takes longer than all the checks. While they are spared, reading a
 * pointer to a struct makes a new object, until one is `pinned`. From then on the program must pin what it compares.
 */
export function spareObjects(wanted: boolean): void {
  isSparing = wanted;
  latestNumber = 0;
}

/** Equal pointers give the same object. Any other value comes back as it is. */
export function pinned(value: unknown): unknown {
  if (!isHandle(value)) return value;
  const address = handleAddress(value);
  const block = blockNear(address);
  if (itemAt(primaries, block) === value || !isStructHandle(value)) return value;
  const layout = handleTarget(value) as StructLayout;
  return isUnkept(address, layout) ? keep(block, value) : structAt(address, layout);
}

export function primaryOf(block: number): AnyPointer | undefined {
  const kept = itemAt(primaries, block);
  if (kept !== undefined) return kept;
  const made = layoutsByNumber[unkeptTypes[block] as number]?.newHandle(startOf(block));
  return made && !isSparing ? keep(block, made) : made;
}

/** This struct has the address and the type of its block's primary pointer. */
export function isPrimary(struct: AnyPointer): boolean {
  const address = handleAddress(struct);
  const kept = itemAt(primaries, blockNear(address));
  if (kept === struct) return true;
  const layout = handleTarget(struct) as StructLayout;
  return kept ? handleTarget(kept) === layout && instanceAddress(kept, layout) === address : isUnkept(address, layout);
}

export function setPrimary(block: number, handle: AnyPointer | undefined): void {
  setItem(primaries, block, handle);
}

/** For a struct that `new` has just made. */
export function setPrimaryStruct(block: number, handle: AnyPointer, layout: StructLayout): void {
  if (isSparing && layoutsByNumber[latestNumber] !== layout) latestNumber = numberOf(layout);
  if (latestNumber === 0) keep(block, handle);
  else unkeptTypes[block] = latestNumber;
}

/** The first pointer to this address that `fits`. */
export function findHandle(address: number, fits: (handle: AnyPointer) => boolean): AnyPointer | undefined {
  const primary = primaryOf(blockNear(address));
  return primary && handleAddress(primary) === address && fits(primary) ? primary : others.get(address)?.find(fits);
}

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
  return known ?? remember(layout.newHandle(address));
}

/** What a stored `Base*` gives back: the object that is there, which may be of a derived class. */
export function objectAt(address: number, layout: StructLayout): AnyPointer {
  if (isSparing && isUnkept(address, layout)) return layout.newHandle(address);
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

function isUnkept(address: number, layout: StructLayout): boolean {
  const block = blockNear(address);
  return layoutsByNumber[unkeptTypes[block] as number] === layout && starts[block] === address;
}

/** It is closed, since a misspelt field would otherwise be stored outside the heap, unchecked. */
function keep(block: number, struct: AnyPointer): AnyPointer {
  unkeptTypes[block] = 0;
  setItem(primaries, block, Object.preventExtensions(struct));
  return struct;
}

/** 0 once the numbers have run out. */
function numberOf(layout: StructLayout): number {
  const known = layoutsByNumber.indexOf(layout);
  if (known >= 0) return known;
  return layoutsByNumber.length > LAST_NUMBER ? 0 : layoutsByNumber.push(layout) - 1;
}

function blockStartingAt(address: number): number {
  const block = blockNear(address);
  return starts[block] === address ? block : 0;
}

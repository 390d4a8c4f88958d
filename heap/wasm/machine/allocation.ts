// The host's side of runtime/allocation.c and runtime/new.cpp.
import { blockAt } from "../../core/address-space.js";
import { allocate, release, retire } from "../../core/allocator.js";
import { bytesOf, isLive, sizes, startOf, states } from "../../core/block-table.js";
import { copyBytes, setBytes } from "../../core/bytes.js";
import { describeAddress } from "../../core/describe.js";
import { reportError } from "../../core/errors.js";
import { GLOBAL, type LibraryFunction, library, MALLOC, NEW } from "../../core/library.js";
import { allocateBytes, reallocate } from "../../core/malloc.js";
import { SITE_IN_PROGRAM } from "../instrument/hooks.js";
import { chargeAllocation, chargeBytes } from "./budget.js";
import { depth, enterFrom, siteAt, tracer } from "./call-stack.js";
import { reportUnsetCondition } from "./checks.js";
import { functionAt } from "./symbols.js";

/** In the order of `enum function` in runtime/host.h. */
const functions: LibraryFunction[] = [
  ...[library.malloc, library.calloc, library.strdup, library.free],
  ...[library.new, library.newArray, library.delete, library.deleteArray],
];

/** Where the C library allocates what a native one gets from the system: arguments, the environment, and such. */
const START_UP = new Set([
  ...["__main_void", "__wasilibc_initialize_environ", "atexit", "__cxa_atexit", "chdir", "make_absolute"],
  ...["__wasilibc_find_relpath_alloc", "__wasilibc_populate_preopens", "internal_register_preopened_fd_unlocked"],
]);
const START_UP_DEPTH = 2;

/** How many of the program's own requests are left before the one that is to fail; 0 for never. */
let untilFailure = 0;

export function failAllocation(nth: number): void {
  untilFailure = nth;
}

// An import's parameters are followed by their unset bits, and by its frame. Each has one function of the runtime to hide.

export function allocateImport(
  which: number,
  size: number,
  alignment: number,
  _unsetWhich: number,
  unsetSize: number,
  _unsetAlignment: number,
  frame: number,
): number {
  enterFrom(frame, 1);
  const by = functions[which & 7] as LibraryFunction;
  if (unsetSize !== 0) reportUnsetCondition(by.name);
  if (mustFail()) return 0;
  const isCounted = by.family !== MALLOC || !isStartUp();
  const address = isCounted ? allocateBytes(size, by, alignment) : allocateUncounted(size);
  if (isCounted) chargeAllocation();
  if (address !== 0 && by === library.calloc) setBytes(address, size, 0);
  if (address !== 0) chargeBytes(size);
  return address;
}

export function reallocateImport(
  old: number,
  size: number,
  unsetOld: number,
  unsetSize: number,
  frame: number,
): number {
  enterFrom(frame, 1);
  if (unsetOld !== 0 || unsetSize !== 0) reportUnsetCondition(library.realloc.name);
  if (mustFail()) return 0;
  if (old === 0 ? !isStartUp() : !isLibrarysOwn(blockAt(old))) {
    chargeAllocation();
    chargeBytes(Math.max(size, 0));
    return reallocate(old >>> 0, size);
  }
  const address = allocateUncounted(size);
  if (old !== 0) copyBytes(address, old, Math.min(size, bytesOf(blockAt(old))));
  return address;
}

/** As under Valgrind, what was asked for and no more; 0 for anything but a live block. */
export function blockSize(address: number): number {
  const block = blockAt(address >>> 0);
  return block !== 0 && isLive(block) && startOf(block) === address >>> 0 ? bytesOf(block) : 0;
}

/** `size` is that of the type being deleted, or -1 where the compiler does not say. */
export function releaseImport(
  which: number,
  signedAddress: number,
  size: number,
  _unsetWhich: number,
  unsetAddress: number,
  _unsetSize: number,
  frame: number,
): void {
  enterFrom(frame, 1);
  const by = functions[which & 7] as LibraryFunction;
  const address = signedAddress >>> 0;
  if (unsetAddress !== 0) reportUnsetCondition(by.name);
  if (address === 0) return;
  const block = blockAt(address);
  if (isLibrarysOwn(block)) retire(block, by);
  else {
    const isWrongSize = by === library.delete && size >= 0 && states[block] === NEW && sizes[block] !== size;
    if (isWrongSize) checkType(address, block, size);
    release(address, by);
  }
}

/** A block that is deleted as a type of another size was a derived class, whose base has no virtual destructor. */
function checkType(address: number, block: number, size: number): void {
  if (block === 0 || address !== startOf(block)) return;
  const describe = () => ({ cause: "wrong-delete-type" as const, details: describeAddress(address, block).details });
  reportError("MismatchedAllocateDeallocateSize", `Mismatched new/delete size value: ${size}`, describe, "delete");
}

/** What the libraries ask for themselves is never made to fail, just as under the native checkers. */
function mustFail(): boolean {
  return untilFailure > 0 && functionAt(siteAt(0)).owner !== "library" && --untilFailure === 0;
}

function isStartUp(): boolean {
  for (let level = 0; level < Math.min(START_UP_DEPTH, depth()) && !(siteAt(level) & SITE_IN_PROGRAM); level++) {
    const { owner, name } = functionAt(siteAt(level));
    if (owner !== "library") return false;
    if (START_UP.has(name)) return true;
  }
  return false;
}

/** The library is releasing a block that was not counted. */
function isLibrarysOwn(block: number): boolean {
  return block !== 0 && states[block] === GLOBAL && functionAt(siteAt(0)).owner === "library";
}

function allocateUncounted(size: number): number {
  return startOf(allocate(size >>> 0, library.global, tracer.here()));
}

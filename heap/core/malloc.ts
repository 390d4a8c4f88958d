// The C library's allocation functions, on addresses. Each gives 0 when the allocation fails.
import { allocate, checkRelease, release, retire, totals } from "./allocator.js";
import { bytesOf, startOf } from "./block-table.js";
import { copyBytes, setBytes } from "./bytes.js";
import { reportError } from "./errors.js";
import { type LibraryFunction, library } from "./library.js";
import { tracer } from "./tracer.js";

/** Unset bytes. A size_t with its top bit set should be passed as a negative size, which is reported. */
export function allocateBytes(size: number, by: LibraryFunction, alignment?: number): number {
  if (size < 0) {
    const message = `Argument 'size' of function ${by.name} has a fishy (possibly negative) value: ${size}`;
    reportError("FishyValue", message, () => ({ cause: "bad-size", details: [] }), by.name);
    return 0;
  }
  return startOf(allocate(size, by, tracer.here(), alignment));
}

export function allocateZeros(size: number): number {
  const address = allocateBytes(size, library.calloc);
  if (address !== 0) setBytes(address, size, 0);
  return address;
}

/** Always moves the block. On failure the old block stays. */
export function reallocate(address: number, size: number): number {
  if (address === 0) return allocateBytes(size, library.realloc);
  if (size === 0) {
    release(address, library.realloc);
    return 0;
  }
  const old = checkRelease(address, library.realloc);
  if (old === 0) {
    // Valgrind counts the attempt.
    totals.allocs++;
    totals.frees++;
    totals.bytesAllocated += size;
    return 0;
  }
  const moved = allocateBytes(size, library.realloc);
  if (moved === 0) return 0;
  copyBytes(moved, address, Math.min(size, bytesOf(old)));
  totals.frees++;
  retire(old, library.realloc);
  return moved;
}

// How the one memory of a checked module is shared out:
//
//     | scratch, call stack | shadow | the program's memory -> grows
//
// Every access of the program has `programOffset` added to its address. WebAssembly does that sum without wrapping
// round, so no address reaches what lies before. The program's own addresses are:
//
//     | nothing | constants | globals | nothing | <- stack | nothing | unheeded | nothing | heap ->
import type { Module } from "../binary/module.js";

/** Eight bytes through which a check and its hook pass each other a value's unset bits. */
export const SCRATCH = 0;
/** A record for each running function: the site at which it is, and its stack pointer. */
export const CALL_STACK = 16;
export const RECORD_BYTES = 8;
/** About as deep as a small function gets on the 16 MB stack that it has under Valgrind. */
export const MAX_DEPTH = 400_000;
/** Leaves room for the calls that are made before the depth is next looked at. */
export const SHADOW_OFFSET = 4 << 20;

// The shadow has a byte for each of the program's. Its bits are 1 where the program's were set, save for these:
export const UNADDRESSABLE = 0x00;
/** Unset since the block or frame that it is in was made. */
export const FRESH = 0xa5;
/** Unset, and copied here from elsewhere. */
export const COPIED = 0x5b;
/** Set, but of a variable whose block has ended, or the like. To use it is no error, and gets a warning. */
export const EXPIRED = 0x6e;
export const SET = 0xff;

export const PAGE_BYTES = 1 << 16;
/** As in runtime/gaps.c. */
export const GRANULE = 32;
/** The gaps beside variables make frames larger, so there is more room for them than under Valgrind. */
const STACK_BYTES = 64 << 20;
/** One frame that would not fit there overflows here too. */
export const MAX_FRAME_BYTES = 16 << 20;
/** Far enough from zero that an ordinary integer is not taken for a pointer. */
const LOWEST_HEAP = 0x4a40000;
/** For blocks that were freed lately, and the gaps between blocks. */
const HEAP_SLACK = 128 << 20;
const MAX_ADDRESS = 2 ** 31 - (16 << 20);

export interface MemoryMap {
  dataStart: number;
  /** Constants end here. */
  writableStart: number;
  /** Large globals that start as zeros lie from here on. They get their shadow a page at a time, as they are used. */
  dormantStart: number;
  dataEnd: number;
  stackBottom: number;
  stackTop: number;
  /** The compiler's code for gaps writes a byte here for each GRANULE of the stack. Nothing can read them. */
  unheededStart: number;
  unheededEnd: number;
  heapStart: number;
  /** No address from here on is valid. */
  addressLimit: number;
  programOffset: number;
}

/** Undefined if the globals leave no room. */
export function planLayout(module: Module, heapBytes: number): MemoryMap | undefined {
  const exported = module.exports.find(({ name }) => name === "__data_end");
  const dataEnd = (module.globals[exported?.index ?? -1]?.value ?? Number.NaN) >>> 0;
  const [first] = module.data;
  const last = module.data.at(-1);
  const dataStart = first?.address ?? PAGE_BYTES;
  if (dataEnd < dataStart || dataStart < PAGE_BYTES) throw new Error("The module was linked with the wrong layout.");
  const stackBottom = wholePages(dataEnd) + PAGE_BYTES;
  const stackTop = stackBottom + STACK_BYTES;
  const unheededStart = stackTop + 16 * PAGE_BYTES;
  const unheededEnd = unheededStart + STACK_BYTES / GRANULE;
  const heapStart = Math.max(LOWEST_HEAP, unheededEnd + 16 * PAGE_BYTES);
  const addressLimit = Math.min(wholePages(heapStart + 2 * heapBytes + HEAP_SLACK), MAX_ADDRESS);
  if (heapStart + HEAP_SLACK > addressLimit) return undefined;
  return {
    ...{ dataStart, dataEnd, stackBottom, stackTop, unheededStart, unheededEnd, heapStart, addressLimit },
    dormantStart: Math.min(dataEnd, wholePages(last ? last.address + last.bytes.length : dataStart) + 2 * PAGE_BYTES),
    writableStart: dataStart + (first?.name === ".rodata" ? first.bytes.length : 0),
    programOffset: SHADOW_OFFSET + addressLimit + PAGE_BYTES,
  };
}

export function wholePages(bytes: number): number {
  return Math.ceil(bytes / PAGE_BYTES) * PAGE_BYTES;
}

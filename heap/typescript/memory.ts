// The bytes of a TypeScript program's heap. An "index" into them is `address - BASE`.
import { GROWTH, nextCapacity } from "../core/growth.js";
import type { Memory, Shadow } from "../core/host.js";
import {
  addressableBytes,
  copyStates,
  isSet,
  markBlock,
  markWritten,
  resizeShadow,
  UNADDRESSABLE,
  UNSET,
  WORD_SET,
  wordStates,
} from "./shadow.js";

/** Far enough from zero that an ordinary integer is not taken for a pointer. */
export const BASE = 0x4a40000;

/** Stray accesses this near to the blocks are reported and survived. Further out they crash, as on a real machine. */
const MARGIN = 4096;
const INITIAL_BYTES = 1 << 15;
const MAX_SPARE_BYTES = 1 << 28;
const MAX_BYTES = 2 ** 31 - BASE;

export let bytes: Uint8Array = new Uint8Array(0);
export let view: DataView;
/** The same bytes in fours, which is far quicker than `view` in code that is not optimised yet. */
export let words: Int32Array;
/** The index at which the last block's gap ends. */
let top = MARGIN;
resize(INITIAL_BYTES, 0);
if (new Uint8Array(Int32Array.of(1).buffer)[0] !== 1)
  throw new Error("The tracked heap needs a little-endian machine.");

export const memory: Memory = {
  pointerSize: 8,
  heapStart: BASE + MARGIN,
  growTo(end) {
    const needed = end - BASE + MARGIN;
    if (needed > bytes.length) {
      if (needed > MAX_BYTES) return false;
      resize(Math.min(nextCapacity(bytes.length, needed, MAX_SPARE_BYTES), MAX_BYTES), top + MARGIN);
    }
    top = end - BASE;
    return true;
  },
  isMapped: (address, size) => address >= BASE && address + size <= BASE + top + MARGIN,
  storedPointer(address) {
    const word = (address - BASE) / 4;
    if (wordStates[word + 1] === WORD_SET && wordStates[word] === WORD_SET) {
      const low = words[word] as number;
      return words[word + 1] === 0 && low >= 0 ? low : loadWord(address - BASE);
    }
    return (address & 3) !== 0 && isSet(address - BASE, 8) ? loadWord(address - BASE) : 0;
  },
  fill: (address, size, byte) => void bytes.fill(byte, address - BASE, address - BASE + size),
  copy: (target, source, size) => void bytes.copyWithin(target - BASE, source - BASE, source - BASE + size),
};

export const shadow: Shadow = {
  markAllocated: (address, size) => markBlock(address - BASE, size, UNSET),
  markFreed: (address, size) => markBlock(address - BASE, size, UNADDRESSABLE),
  markSet: (address, size) => markWritten(address - BASE, size),
  copy: (target, source, size) => copyStates(target - BASE, source - BASE, size),
  isSet: (address, size) => isSet(address - BASE, size),
  addressableBytes: (address, size) => addressableBytes(address - BASE, size),
};

export function resetMemory(): void {
  if (bytes.length > INITIAL_BYTES * GROWTH) resize(INITIAL_BYTES, 0);
  else {
    bytes.fill(0, 0, top + MARGIN);
    wordStates.fill(0, MARGIN >> 2, top >> 2);
  }
  top = MARGIN;
}

export function loadWord(index: number): number {
  const low = view.getInt32(index, true);
  const high = view.getInt32(index + 4, true);
  // Every address takes the first branch, and so stays a small integer.
  return high === 0 && low >= 0 ? low : high * 2 ** 32 + (low >>> 0);
}

export function storeWord(index: number, value: number): void {
  view.setInt32(index, value, true);
  view.setInt32(index + 4, value >= 0 && value < 2 ** 31 ? 0 : Math.floor(value / 2 ** 32), true);
}

function resize(size: number, keep: number): void {
  const old = bytes;
  bytes = new Uint8Array(size);
  bytes.set(old.subarray(0, keep));
  view = new DataView(bytes.buffer);
  words = new Int32Array(bytes.buffer);
  resizeShadow(size, keep);
}

// The bytes of the heap. Arrays are indexed by `address - BASE`.
import { resizeShadow, wordStates } from "./shadow.js";

/** Far enough from zero that an ordinary integer is not taken for a pointer. */
export const BASE = 0x4a40000;

/** Blocks start on multiples of 16 bytes, as malloc's do. */
export const GRANULE_BITS = 4;

/** Copying costs as much as first touching a page, and a page that is never touched costs nothing. So grow in leaps. */
export const GROWTH = 64;

/** Stray accesses this near to the blocks are reported and survived. Further out they crash, as on a real machine. */
const MARGIN = 4096;
const INITIAL_BYTES = 1 << 15;
const LARGEST_LEAP = 1 << 28;
const MAX_BYTES = 2 ** 31 - BASE;

export let bytes: Uint8Array = new Uint8Array(0);
export let view: DataView;
/** The same bytes in fours, which is far quicker than `view` in code that is not optimised yet. */
export let words: Int32Array;
/** For each granule, the block whose bytes or trailing gap it holds; 0 for none. */
export let owners: Int32Array = new Int32Array(0);
let top = MARGIN;
resize(INITIAL_BYTES, 0);
if (new Uint8Array(Int32Array.of(1).buffer)[0] !== 1)
  throw new Error("The tracked heap needs a little-endian machine.");

export function resetMemory(): void {
  if (bytes.length > INITIAL_BYTES * GROWTH) resize(INITIAL_BYTES, 0);
  else {
    bytes.fill(0, 0, top + MARGIN);
    wordStates.fill(0, MARGIN >> 2, top >> 2);
    owners.fill(0, MARGIN >> GRANULE_BITS, top >> GRANULE_BITS);
  }
  top = MARGIN;
}

/** The address of `size` bytes never used before, or 0 when the address space is full. */
export function extend(size: number): number {
  const needed = top + size + MARGIN;
  if (needed > bytes.length && !grow(needed)) return 0;
  top += size;
  return BASE + top - size;
}

export function isMapped(address: number, size: number): boolean {
  return address >= BASE && address + size <= BASE + top + MARGIN;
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

function grow(needed: number): boolean {
  if (needed > MAX_BYTES) return false;
  resize(Math.max(needed, Math.min(bytes.length * GROWTH, needed + LARGEST_LEAP, MAX_BYTES)), top + MARGIN);
  return true;
}

function resize(size: number, keep: number): void {
  const old = { bytes, owners };
  bytes = new Uint8Array(size);
  owners = new Int32Array(size >> GRANULE_BITS);
  bytes.set(old.bytes.subarray(0, keep));
  owners.set(old.owners.subarray(0, keep >> GRANULE_BITS));
  view = new DataView(bytes.buffer);
  words = new Int32Array(bytes.buffer);
  resizeShadow(size, keep);
}

// Reads and writes the shadow, whose bytes instrument/layout.ts explains.
import type { Shadow } from "../../core/host.js";
import { COPIED, EXPIRED, FRESH, SCRATCH, SET, UNADDRESSABLE } from "../instrument/layout.js";
import { controlBytes, FEW_BYTES, shadowBytes, shadowWords, wake } from "./memory.js";
import { noteOrigin, originAt, UNKNOWN } from "./origins.js";

export const shadow: Shadow = {
  markAllocated: (address, size) => mark(address, size, FRESH),
  markFreed: (address, size) => mark(address, size, UNADDRESSABLE),
  markSet(address, size) {
    if (addressableBytes(address, size) === size) mark(address, size, SET);
    else for (let at = address; at < address + size; at++) if (shadowBytes[at]) shadowBytes[at] = SET;
  },
  copy,
  isSet: (address, size) => setBytes(address, size) === size,
  addressableBytes,
};

export function mark(address: number, size: number, state: number): void {
  wake(address, size);
  const end = address + size;
  if (size > 4 * FEW_BYTES) return void shadowBytes.fill(state, address, end);
  let at = address;
  if ((at & 3) === 0) for (; at + 4 <= end; at += 4) shadowWords[at >> 2] = Math.imul(state, 0x01010101);
  for (; at < end; at++) shadowBytes[at] = state;
}

/** Marks the bytes that are set as expired, or the reverse. */
export function expire(address: number, size: number, isOver = true): void {
  const [from, to] = isOver ? [SET, EXPIRED] : [EXPIRED, SET];
  const end = Math.min(address + size, shadowBytes.length);
  wake(address, size);
  const [fromWord, toWord] = [Math.imul(from, 0x01010101), Math.imul(to, 0x01010101)];
  for (let at = address; at < end; at++) {
    if ((at & 3) === 0 && at + 4 <= end && shadowWords[at >>> 2] === fromWord) {
      shadowWords[at >>> 2] = toWord;
      at += 3;
    } else if (shadowBytes[at] === from) shadowBytes[at] = to;
  }
}

export function isExpired(address: number): boolean {
  return shadowBytes[address] === EXPIRED;
}

export function addressableBytes(address: number, size: number): number {
  wake(address, size);
  if (size <= 4 * FEW_BYTES) {
    let count = 0;
    while (count < size && shadowBytes[address + count]) count++;
    return count;
  }
  const range = shadowBytes.subarray(address, address + size);
  const first = range.indexOf(UNADDRESSABLE);
  return first < 0 ? range.length : first;
}

/** How many of these bytes come before the first that is not wholly set. */
export function setBytes(address: number, size: number): number {
  wake(address, size);
  const end = address + size;
  let at = address;
  while (at < end) {
    if ((at & 3) === 0 && at + 4 <= end && shadowWords[at >>> 2] === -1) at += 4;
    else if (shadowBytes[at] === SET || shadowBytes[at] === EXPIRED) at++;
    else break;
  }
  return at - address;
}

/** By shadow byte. An unaddressable byte counts as set, so that the one mistake is reported once. */
const unsetBitsOf = Uint8Array.from({ length: 256 }, (_, state) =>
  state === UNADDRESSABLE || state === EXPIRED ? 0 : state === FRESH || state === COPIED ? 0xff : ~state,
);
/** The reverse. Three patterns of bits have other meanings, so in those one more bit counts as set. */
const stateOf = Uint8Array.from({ length: 256 }, (_, unset) => {
  const state = unset ^ 0xff;
  return unset === 0xff ? COPIED : [FRESH, COPIED, EXPIRED].includes(state) ? state | (state + 1) : state;
});

export function storeUnsetBits(address: number, unset: number, origin: number): void {
  if (!shadowBytes[address]) return;
  shadowBytes[address] = stateOf[unset] as number;
  if (unset !== 0) noteOrigin(address, origin);
}

/** Puts the unset bits of a value in the scratch. Gives the address of its first unset byte, or 0. */
export function loadToScratch(address: number, size: number): number {
  let firstUnset = 0;
  for (let i = size - 1; i >= 0; i--) {
    const unset = unsetBitsOf[shadowBytes[address + i] as number] as number;
    controlBytes[SCRATCH + i] = unset;
    if (unset !== 0) firstUnset = address + i;
  }
  return firstUnset;
}

function copy(target: number, source: number, size: number): void {
  if (setBytes(source, size) === size) shadow.markSet(target, size);
  else copyUnset(target, source, size);
}

function copyUnset(target: number, source: number, size: number): void {
  // Fresh bytes that are copied together were made together.
  let freshOrigin = UNKNOWN;
  const step = target <= source ? 1 : -1;
  for (let i = step > 0 ? 0 : size - 1; i >= 0 && i < size; i += step) {
    const unset = unsetBitsOf[shadowBytes[source + i] as number] as number;
    const isFresh = shadowBytes[source + i] === FRESH;
    if (isFresh && freshOrigin === UNKNOWN) freshOrigin = originAt(source + i);
    storeUnsetBits(target + i, unset, unset === 0 ? UNKNOWN : isFresh ? freshOrigin : originAt(source + i));
  }
}

// The shadow memory: for each byte, two bits that say whether it is allocated and whether it was written.

export const UNADDRESSABLE = 0;
export const UNSET = 1;
export const SET = 2;
/** The states of an aligned four bytes that are all unset, or all set. */
export const WORD_UNSET = 0b01010101;
export const WORD_SET = 0b10101010;

/**
 * Indexed as `words` is, by a quarter of the index into memory. An index that is unaligned or outside memory gives
 * undefined, so one comparison checks alignment, range and state.
 */
export let wordStates: Uint8Array = new Uint8Array(0);
/** The same bits, for sixteen bytes at a time. */
let granuleStates: Int32Array = new Int32Array(0);

export function resizeShadow(size: number, keep: number): void {
  const old = wordStates;
  wordStates = new Uint8Array(size >> 2);
  wordStates.set(old.subarray(0, keep >> 2));
  granuleStates = new Int32Array(wordStates.buffer);
}

export function isSet(index: number, size: number): boolean {
  if (
    (size === 4 || size === 8) &&
    wordStates[index / 4] === WORD_SET &&
    wordStates[(index + size) / 4 - 1] === WORD_SET
  )
    return true;
  // Counted from zero, since adding the size to a wild address can be lost in rounding.
  for (let i = 0; i < size; i++) if (stateOf(index + i) !== SET) return false;
  return true;
}

/** For up to 16 bytes. Blocks are further apart than that, so only the two ends need checking. */
export function isAddressable(index: number, size: number): boolean {
  return stateOf(index) !== UNADDRESSABLE && stateOf(index + size - 1) !== UNADDRESSABLE;
}

export function addressableBytes(index: number, size: number): number {
  let count = 0;
  while (count + 4 <= size && isWholeWord(wordStates[(index + count) / 4])) count += 4;
  while (count < size && stateOf(index + count) !== UNADDRESSABLE) count++;
  return count;
}

/** Gives a whole block one state. It starts on a multiple of 16, and the rest of its last 16 bytes is unaddressable. */
export function markBlock(index: number, size: number, state: number): void {
  const pattern = (state * 0x55555555) | 0;
  const last = (index + size) >> 4;
  for (let granule = index >> 4; granule < last; granule++) granuleStates[granule] = pattern;
  granuleStates[last] = pattern & ~(-1 << ((size & 15) << 1));
}

/** Marks as written those of the bytes that are allocated. */
export function markWritten(index: number, size: number): void {
  const end = index + size;
  let at = index;
  for (; at + 4 <= end && isWholeWord(wordStates[at / 4]); at += 4) wordStates[at / 4] = WORD_SET;
  for (; at < end; at++) if (stateOf(at) === UNSET) setState(at, SET);
}

/** Bytes from an invalid read count as written, so that the one mistake is reported once. */
export function copyStates(to: number, from: number, size: number): void {
  const step = to <= from ? 1 : -1;
  for (let i = step > 0 ? 0 : size - 1; i >= 0 && i < size; i += step) {
    if (stateOf(to + i) !== UNADDRESSABLE) setState(to + i, stateOf(from + i) || SET);
  }
}

/** All four bytes are addressable, and alike. */
function isWholeWord(state: number | undefined): boolean {
  return state === WORD_UNSET || state === WORD_SET;
}

function stateOf(index: number): number {
  return ((wordStates[(index - (index & 3)) / 4] ?? 0) >> ((index & 3) << 1)) & 3;
}

function setState(index: number, state: number): void {
  const shift = (index & 3) << 1;
  wordStates[index >> 2] = ((wordStates[index >> 2] as number) & ~(3 << shift)) | (state << shift);
}

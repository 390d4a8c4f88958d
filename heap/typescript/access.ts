// Every read and write passes through here. The functions named `to...` give the index of the bytes in memory.
import { blockNear } from "../core/address-space.js";
import { type Direction, reportBadAccess } from "../core/bad-access.js";
import { originIn } from "../core/describe.js";
import { Crash, reportError } from "../core/errors.js";
import { language } from "../core/host.js";
import { losePointerAt } from "../core/pointer-losses.js";
import { BASE, loadWord, memory, storeWord, view, words } from "./memory.js";
import { isAddressable, isSet, markWritten, WORD_SET, WORD_UNSET, wordStates } from "./shadow.js";

/** During an access whose index has led out of its block, that block. Otherwise 0. */
let overrunBlock = 0;

/** The address from which a pointer was last read, to find the cycle that an endless loop is following. */
export let lastPointerRead = 0;

export function forgetPointerRead(): void {
  lastPointerRead = 0;
}

/** A run that was cut off may have been in the middle of an access. */
export function resetAccess(): void {
  overrunBlock = 0;
}

export function toRead(address: number, size: number, subject?: string): number {
  const index = address - BASE;
  if (overrunBlock === 0 && isSet(index, size)) return index;
  if (checkAddressable("read", address, size, subject)) reportUnset(address, size, subject);
  return index;
}

export function toWrite(address: number, size: number, subject?: string): number {
  checkAddressable("write", address, size, subject);
  markWritten(address - BASE, size);
  return address - BASE;
}

// Nearly all that a lab reads and writes is ints and pointers, so these four have a fast path for an aligned, valid one.

export function readInt(address: number, subject?: string): number {
  const word = (address - BASE) / 4;
  if (wordStates[word] === WORD_SET && overrunBlock === 0) return words[word] as number;
  return view.getInt32(toRead(address, 4, subject), true);
}

export function writeInt(address: number, value: number, subject?: string): void {
  const word = (address - BASE) / 4;
  const state = wordStates[word];
  if ((state === WORD_UNSET || state === WORD_SET) && overrunBlock === 0) {
    wordStates[word] = WORD_SET;
    words[word] = value;
  } else view.setInt32(toWrite(address, 4, subject), value, true);
}

export function readPointer(slot: number, subject?: string): number {
  const word = (slot - BASE) / 4;
  lastPointerRead = slot;
  const isSmall = wordStates[word] === WORD_SET && wordStates[word + 1] === WORD_SET && words[word + 1] === 0;
  const address = isSmall && overrunBlock === 0 ? (words[word] as number) : -1;
  return address >= 0 ? address : loadWord(toRead(slot, 8, subject));
}

export function writePointer(slot: number, address: number, subject?: string): void {
  const word = (slot - BASE) / 4;
  const state = wordStates[word];
  if (state !== WORD_UNSET) losePointerAt(slot, 0);
  const isValid = (state === WORD_UNSET || state === WORD_SET) && wordStates[word + 1] === state && overrunBlock === 0;
  if (isValid && address === (address & 0x7fffffff)) {
    wordStates[word] = wordStates[word + 1] = WORD_SET;
    words[word] = address;
    words[word + 1] = 0;
  } else storeWord(toWrite(slot, 8, subject), address);
}

/** Makes an access that must lie in the same block as `origin`. Valgrind misses an index that lands in another. */
export function withinBlockOf<T>(origin: number, address: number, access: () => T): T {
  overrunBlock = blockNear(address) === blockNear(origin) ? 0 : blockNear(origin);
  try {
    return access();
  } finally {
    overrunBlock = 0;
  }
}

function checkAddressable(direction: Direction, address: number, size: number, subject?: string): boolean {
  if (overrunBlock === 0 && isAddressable(address - BASE, size)) return true;
  reportBadAccess(direction, address, size, { subject, block: overrunBlock });
  if (!memory.isMapped(address, size)) throw new Crash("SIGSEGV");
  return false;
}

function reportUnset(address: number, size: number, subject?: string): void {
  reportError("UninitValue", `Use of uninitialised value of size ${size}`, () => {
    const block = blockNear(address);
    return {
      cause: "uninitialised",
      details: [originIn(block)],
      subject: subject ?? language.subjectAt(address, block),
    };
  });
}

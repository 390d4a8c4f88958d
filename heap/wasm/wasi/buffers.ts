// The program's memory, as system calls read and write it. As under Valgrind, what they are handed is checked.

import { describeAddress, nearestBlock } from "../../core/describe.js";
import { Crash, reportError } from "../../core/errors.js";
import { viewOf } from "../../support/bytes.js";
import { chargeBytes } from "../machine/budget.js";
import { bytes, isMapped, layout } from "../machine/memory.js";
import { describeOrigin, originAt } from "../machine/origins.js";
import { addressableBytes, setBytes, shadow } from "../machine/shadow.js";

const PADDING = 4;

/** `parameter` is as Valgrind names it: `write(buf)`. */
export function readBytes(address: number, size: number, parameter: string, mayHoldStructs = false): Uint8Array {
  let set = checkAddressable(address, size, parameter) ? setBytes(address, size) : size;
  while (mayHoldStructs && set < size && isPaddingOnlyHere(address + set, size - set))
    set += PADDING + setBytes(address + set + PADDING, size - set - PADDING);
  if (set < size) {
    const describe = () => ({ cause: "uninitialised" as const, details: describeOrigin(originAt(address + set)) });
    reportError("SyscallParam", `Syscall param ${parameter} points to uninitialised byte(s)`, describe);
  }
  chargeBytes(size);
  return bytes.subarray(address, address + size);
}

export function writeBytes(address: number, content: Uint8Array, parameter = "system call(result)"): void {
  if (content.length === 0) return;
  checkAddressable(address, content.length, parameter);
  if (address < layout.writableStart) throw new Crash("SIGSEGV");
  bytes.set(content, address);
  shadow.markSet(address, content.length);
  chargeBytes(content.length);
}

const small = new Uint8Array(64);
const smallView = viewOf(small);

/** Whole numbers, one after another, each of 4 or of 8 bytes. */
export function writeNumbers(address: number, size: 4 | 8, ...numbers: (number | bigint)[]): void {
  for (const [index, number] of numbers.entries()) {
    if (size === 4) smallView.setUint32(4 * index, Number(number), true);
    else smallView.setBigUint64(8 * index, BigInt(number), true);
  }
  writeBytes(address, small.subarray(0, size * numbers.length));
}

/** The address and size of each buffer in a list. */
export function readVectors(address: number, count: number): [number, number][] {
  const list = viewOf(readBytes(address, 8 * Math.min(count, 1024), "writev(vector)"));
  const word = (at: number): number => list.getUint32(4 * at, true);
  return Array.from({ length: list.byteLength / 8 }, (_, at) => [word(2 * at), word(2 * at + 1)]);
}

/** A struct in which a double follows a long or a pointer has four bytes of padding here, and none on a real machine. */
function isPaddingOnlyHere(address: number, size: number): boolean {
  return size === PADDING || (size > PADDING && setBytes(address + PADDING, 1) === 1);
}

function checkAddressable(address: number, size: number, parameter: string): boolean {
  const bad = address + addressableBytes(address, size);
  if (bad === address + size) return true;
  const message = `Syscall param ${parameter} points to unaddressable byte(s)`;
  reportError("SyscallParam", message, () => describeAddress(bad, nearestBlock(bad)));
  if (!isMapped(address, size)) throw new Crash("SIGSEGV");
  return false;
}

// The bytes of the running program, and of its shadow. instrument/layout.ts has the map.

import type { Memory } from "../../core/host.js";
import { toUtf8 } from "../../support/bytes.js";
import type { Segment } from "../binary/module.js";
import {
  EXPIRED,
  type MemoryMap,
  PAGE_BYTES,
  SET,
  SHADOW_OFFSET,
  UNADDRESSABLE,
  wholePages,
} from "../instrument/layout.js";
import { registers } from "./registers.js";

/** A stray access this near to the heap or the stack is reported and survived. Further out it crashes. */
const MARGIN = PAGE_BYTES;
/** Below this, a loop is quicker than a call into the engine. */
export const FEW_BYTES = 48;

export let layout: MemoryMap;
/** These are indexed by the program's addresses, and replaced whenever memory grows. */
export let bytes: Uint8Array;
export let view: DataView;
export let shadowBytes: Uint8Array;
/** The same, in fours. */
export let words: Int32Array;
export let shadowWords: Int32Array;
/** The scratch and the call stack. */
export let controlBytes: Uint8Array;
export let controlWords: Int32Array;

let whole: WebAssembly.Memory;
let heapEnd = 0;
/** The margins were written to. */
let hasStrayed = false;
/** The first address of each page of dormant globals that this run has used. */
const awake = new Set<number>();

export function createMemory(planned: MemoryMap): WebAssembly.Memory {
  layout = planned;
  heapEnd = layout.heapStart;
  hasStrayed = false;
  awake.clear();
  const pages = (top: number): number => (layout.programOffset + top) / PAGE_BYTES;
  whole = new WebAssembly.Memory({ initial: pages(heapEnd + (16 << 20)), maximum: pages(layout.addressLimit) });
  makeViews();
  return whole;
}

/** Puts back all that a run can have changed, so that the next sees nothing of it. */
export function resetMemory(data: Segment[]): void {
  const margin = hasStrayed ? MARGIN : 0;
  const clear = (start: number, end: number): void => {
    bytes.fill(0, start, end);
    shadowBytes.fill(UNADDRESSABLE, start, end);
  };
  clear(registers.lowestStack.value - margin, layout.stackTop + margin);
  clear(layout.heapStart - margin, heapEnd + margin);
  for (const page of awake) clear(page, page + PAGE_BYTES);
  awake.clear();
  bytes.fill(0, layout.dataStart, layout.dormantStart).fill(0, layout.dataEnd, layout.stackBottom);
  for (const segment of data) bytes.set(segment.bytes, segment.address);
  shadowBytes.fill(SET, layout.dataStart, layout.dormantStart);
  registers.lowestStack.value = layout.stackTop;
  heapEnd = layout.heapStart;
  hasStrayed = false;
}

/** Call before looking at the shadow of this range. */
export function wake(address: number, size: number): void {
  const { dormantStart, dataEnd } = layout;
  if (address >= dataEnd || address + size <= dormantStart || dormantStart === dataEnd) return;
  const first = Math.max(address - (address % PAGE_BYTES), dormantStart);
  for (let page = first; page < Math.min(address + size, dataEnd); page += PAGE_BYTES) {
    if (!awake.has(page)) shadowBytes.fill(SET, page, Math.min(page + PAGE_BYTES, dataEnd));
    awake.add(page);
  }
}

/** The globals that may hold something other than zeros. */
export function globalsInUse(): [address: number, size: number][] {
  const pages = [...awake]
    .sort((a, b) => a - b)
    .map((page): [number, number] => [page, Math.min(PAGE_BYTES, layout.dataEnd - page)]);
  return [[layout.writableStart, layout.dormantStart - layout.writableStart], ...pages];
}

export function isMapped(address: number, size: number): boolean {
  const end = address + size;
  const isInside =
    (address >= layout.heapStart - MARGIN && end <= heapEnd + MARGIN) ||
    (address >= registers.lowestStack.value - MARGIN && end <= layout.stackTop + MARGIN) ||
    (address >= layout.dataStart && end <= layout.stackBottom);
  hasStrayed ||= isInside;
  return isInside;
}

/** Text that ends in a zero byte, unchecked. */
export function readText(address: number, maxBytes: number): string {
  const text = bytes.subarray(address, address + maxBytes);
  const end = text.indexOf(0);
  return toUtf8(end < 0 ? text : text.subarray(0, end));
}

export function heapMemory(): Memory {
  return { pointerSize: 4, heapStart: layout.heapStart, growTo, isMapped, storedPointer, fill, copy };
}

function growTo(end: number): boolean {
  if (end + MARGIN > layout.addressLimit) return false;
  if (end + MARGIN > bytes.length) {
    whole.grow((Math.min(wholePages(2 * end), layout.addressLimit) - bytes.length) / PAGE_BYTES);
    makeViews();
  }
  heapEnd = end;
  return true;
}

function storedPointer(address: number): number {
  const state = shadowWords[address >>> 2];
  return state === -1 || state === EXPIRED * 0x01010101 ? (words[address >>> 2] as number) >>> 0 : 0;
}

function fill(address: number, size: number, byte: number): void {
  if (size > FEW_BYTES) bytes.fill(byte & 255, address, address + size);
  else for (let i = 0; i < size; i++) bytes[address + i] = byte;
}

function copy(target: number, source: number, size: number): void {
  if (size > FEW_BYTES || (target > source && target < source + size)) bytes.copyWithin(target, source, source + size);
  else for (let i = 0; i < size; i++) bytes[target + i] = bytes[source + i] as number;
}

function makeViews(): void {
  const { buffer } = whole;
  bytes = new Uint8Array(buffer, layout.programOffset);
  view = new DataView(buffer, layout.programOffset);
  words = new Int32Array(buffer, layout.programOffset);
  shadowBytes = new Uint8Array(buffer, SHADOW_OFFSET, layout.addressLimit);
  shadowWords = new Int32Array(buffer, SHADOW_OFFSET, layout.addressLimit / 4);
  controlBytes = new Uint8Array(buffer, 0, SHADOW_OFFSET);
  controlWords = new Int32Array(buffer, 0, SHADOW_OFFSET / 4);
}

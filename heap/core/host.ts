// All that the core needs from the language that it serves. The core owns no memory, and knows no types.
import type { Cause, Detail } from "./findings.js";

/** The program's memory. The heap is the part from `heapStart` up, and must end below 2 GB. */
export interface Memory {
  readonly pointerSize: 4 | 8;
  /** A multiple of 16. Keep the bytes just below it unaddressable, so that an underrun of the first block is seen. */
  readonly heapStart: number;
  /** The heap is about to reach `end`. False when memory cannot grow that far. */
  growTo(end: number): boolean;
  /** An invalid access to mapped bytes is reported and survived. Any other also crashes the program. */
  isMapped(address: number, size: number): boolean;
  /** The pointer stored at this address, or 0 unless all of its bytes are set. Reports nothing. */
  storedPointer(address: number): number;
  /** These two change the bytes alone, with no checks. The ranges of a copy may overlap. */
  fill(address: number, size: number, byte: number): void;
  copy(target: number, source: number, size: number): void;
}

/** Says of each byte whether it is addressable (the program may touch it) and whether it is set (it was written). */
export interface Shadow {
  /** A new block is addressable and unset. Its address is a multiple of 16, and unaddressable bytes follow it. */
  markAllocated(address: number, size: number): void;
  markFreed(address: number, size: number): void;
  /** Leaves unaddressable bytes as they are. */
  markSet(address: number, size: number): void;
  /** Copies which bytes are set. Unaddressable bytes stay so in the target, and count as set in the source. */
  copy(target: number, source: number, size: number): void;
  isSet(address: number, size: number): boolean;
  /** How many of these bytes come before the first unaddressable one. The range may lie anywhere, and be huge. */
  addressableBytes(address: number, size: number): number;
}

/** One value in a block, for pictures. */
export interface Field {
  /** `key`, `position.x`, `[2]`, or "" for a lone value. */
  name: string;
  address: number;
  size: number;
  /** Its value as text; null for a pointer. Called only when its bytes are set. */
  show: (() => string) | null;
}

/** What the language can say about an address or a block. `untyped` is the least that will do. */
export interface Describer {
  /** The address that the program was given: past the hidden count, in an array whose elements have destructors. */
  firstElement(block: number): number | undefined;
  /** Whether an address inside a block keeps it reachable, as that of an object's second base class does. */
  countsAsStart?(address: number, block: number): boolean;
  /** For a language that does not report every store to pointer-losses.ts: no loss is noted, and this is asked instead. */
  callThatLost?(block: number): string | undefined;
  /** `Node`, `int[4]` */
  typeName(block: number): string | undefined;
  /** `Node.next`: the type, and the field where there is one. */
  subjectAt(address: number, block: number): string | undefined;
  /** The first `max` values in a block, and the address at which its typed part ends. */
  fieldsOf(block: number, max: number): { fields: Field[]; end: number } | undefined;
  isFunction(address: number): boolean;
  /** For an address that is near no block, such as one on a stack that the language keeps itself. */
  describeOutsideHeap(address: number): { cause: Cause; details: Detail[]; subject?: string } | undefined;
  /** This block's number and address are being used again. */
  forget(block: number): void;
}

export interface Host {
  memory: Memory;
  shadow: Shadow;
  language: Describer;
}

export const untyped: Describer = {
  firstElement: () => undefined,
  typeName: () => undefined,
  subjectAt: () => undefined,
  fieldsOf: () => undefined,
  isFunction: () => false,
  describeOutsideHeap: () => undefined,
  forget: () => {},
};

export let memory: Memory;
export let shadow: Shadow;
export let language: Describer;

export function useHost(host: Host): void {
  ({ memory, shadow, language } = host);
}

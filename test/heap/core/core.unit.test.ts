// The core with no TypeScript face: 4-byte pointers, in a WebAssembly memory that has globals below its heap.
import { beforeEach, expect, test } from "vitest";
import { OutOfMemory, release, totals } from "../../../heap/core/allocator.js";
import { reportBadAccess } from "../../../heap/core/bad-access.js";
import { copyBytes, setBytes } from "../../../heap/core/bytes.js";
import { Crash, errors } from "../../../heap/core/errors.js";
import { untyped } from "../../../heap/core/host.js";
import { checkLeaks } from "../../../heap/core/leaks.js";
import { library } from "../../../heap/core/library.js";
import { allocateBytes, allocateZeros, reallocate } from "../../../heap/core/malloc.js";
import { losePointerAt } from "../../../heap/core/pointer-losses.js";
import { pointersIn } from "../../../heap/core/reachability.js";
import { resetCore } from "../../../heap/core/reset.js";
import { snapshot } from "../../../heap/core/snapshot.js";
import { useTracer } from "../../../heap/core/tracer.js";

const PAGE = 65536;
const PAGES = 8;
const GLOBALS = 8192;
const GLOBALS_SIZE = 64;
const [UNADDRESSABLE, UNSET, SET] = [0, 1, 2];

let wasm: WebAssembly.Memory;
let states: Uint8Array;
let line = 1;

const bytes = () => new Uint8Array(wasm.buffer);
const isSet = (address, size) => states.subarray(address, address + size).every((state) => state === SET);
const malloc = (size, alignment?) => allocateBytes(size, library.malloc, alignment);
const leaks = () => checkLeaks(pointersIn(GLOBALS, GLOBALS_SIZE));

function store(slot: number, pointer: number) {
  losePointerAt(slot, 0);
  new DataView(wasm.buffer).setUint32(slot, pointer, true);
  states.fill(SET, slot, slot + 4);
}

const memory = {
  pointerSize: 4 as const,
  heapStart: PAGE,
  growTo(end) {
    if (end > PAGES * PAGE) return false;
    wasm.grow(Math.max(0, Math.ceil((end - wasm.buffer.byteLength) / PAGE)));
    return true;
  },
  isMapped: (address, size) => address >= GLOBALS && address + size <= wasm.buffer.byteLength,
  storedPointer: (address) => (isSet(address, 4) ? new DataView(wasm.buffer).getUint32(address, true) : 0),
  fill: (address, size, byte) => bytes().fill(byte, address, address + size),
  copy: (target, source, size) => bytes().copyWithin(target, source, source + size),
};

const shadow = {
  markAllocated: (address, size) => states.fill(UNSET, address, address + size),
  markFreed: (address, size) => states.fill(UNADDRESSABLE, address, address + size),
  markSet(address, size) {
    for (let at = address; at < address + size; at++) states[at] &&= SET;
  },
  copy(target, source, size) {
    for (const [i, state] of states.slice(source, source + size).entries()) states[target + i] &&= state || SET;
  },
  isSet,
  addressableBytes(address, size) {
    const first = states.subarray(address, address + size).indexOf(UNADDRESSABLE);
    return first < 0 ? size : first;
  },
};

const describeOutsideHeap = (address) =>
  address === GLOBALS + GLOBALS_SIZE ? { cause: "out-of-bounds" as const, details: [], subject: "table" } : undefined;

beforeEach(() => {
  wasm = new WebAssembly.Memory({ initial: 1, maximum: PAGES });
  states = new Uint8Array(PAGES * PAGE).fill(SET, GLOBALS, GLOBALS + GLOBALS_SIZE);
  useTracer({ here: () => line, frames: (at) => [{ function: "main", file: "a.c", line: at }], call: () => undefined });
  resetCore({ memory, shadow, language: { ...untyped, describeOutsideHeap } }, 2 ** 20);
});

test("the four classes of leak are told apart through 4-byte pointers, from roots that are in no block", () => {
  const [reachable, possible, head, tail] = [malloc(12), malloc(20), malloc(8), malloc(4)];
  store(GLOBALS + 4, reachable);
  store(reachable + 4, possible + 8);
  store(head + 4, tail);
  store(reachable + 8, head);
  line = 7;
  store(reachable + 8, 0);
  const { totals, findings } = leaks();
  expect(Object.values(totals).map(({ bytes }) => bytes)).toEqual([8, 4, 20, 12]);
  const { loss } = findings.find(({ kind }) => kind === "Leak_DefinitelyLost").leak;
  expect(loss).toMatchObject({ how: "overwritten", stack: [{ line: 7 }] });
});

test("realloc carries pointers and unset bytes into memory that has grown", () => {
  const small = malloc(8);
  store(small + 4, allocateZeros(4));
  const large = reallocate(small, 3 * PAGE);
  store(GLOBALS, large);
  expect([isSet(large, 4), isSet(large + 4, 4), states[small]]).toEqual([false, true, UNADDRESSABLE]);
  expect(leaks().totals.stillReachable.blocks).toBe(2);
  expect(totals).toEqual({ allocs: 3, frees: 1, bytesAllocated: 12 + 3 * PAGE });
  expect(() => malloc(5 * PAGE)).toThrow(OutOfMemory);
});

test("a block can be aligned", () => {
  malloc(1);
  const address = malloc(10, 256);
  release(address, library.free);
  expect([address % 256, errors]).toEqual([0, []]);
});

test("bad accesses are described by the core on the heap, and by the language outside it", () => {
  const block = malloc(6);
  copyBytes(GLOBALS, block, 16, "memcpy");
  setBytes(GLOBALS, GLOBALS_SIZE + 1, 0, "memset");
  reportBadAccess("read", -4, 2);
  expect(
    errors.map(({ message, cause, details, subject }) => [message, cause, details[0]?.message ?? subject]),
  ).toEqual([
    ["Invalid read of size 4", "out-of-bounds", "Address 0x10006 is 0 bytes after a block of size 6 alloc'd"],
    ["Invalid write of size 1", "out-of-bounds", "table"],
    ["Invalid read of size 2", "wild-pointer", "Address 0xfffffffc is not stack'd, malloc'd or (recently) free'd"],
  ]);
  expect(() => setBytes(0, 4, 0)).toThrow(Crash);
});

test("an untyped block is pictured as words of the pointer's size", () => {
  const block = malloc(8);
  store(block + 4, block);
  expect(snapshot(1, undefined).cells).toEqual([
    { name: "+0", offset: 0, value: { kind: "unset" } },
    { name: "+4", offset: 4, value: { kind: "pointer", block: 1, offset: 0 } },
  ]);
});

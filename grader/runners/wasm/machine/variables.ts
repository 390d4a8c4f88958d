// Local and global variables. The compiler leaves a gap beside each whose address is taken, and runtime/gaps.c says where.
import { hex } from "../../../../heap/core/describe.js";
import type { Cause, Detail } from "../../../../heap/core/findings.js";
import { grouped } from "../../../../heap/core/grouped.js";
import { FRESH, UNADDRESSABLE } from "../instrument/layout.js";
import { siteHolding } from "./call-stack.js";
import { layout, readText, words } from "./memory.js";
import { registers } from "./registers.js";
import { mark } from "./shadow.js";
import { frameAt, functionStart } from "./symbols.js";

interface Variable {
  name: string;
  address: number;
  size: number;
}

/** A variable is blamed for a stray address this near to it. The gaps are at most this wide. */
const REACH = 1 << 18;
const MAX_TEXT = 1 << 16;
const GLOBAL_WORDS = 8;
/** In a frame's description: a variable's offset, its size, the length of its name, and its name. */
const DESCRIBED_VARIABLE = / (\d+) (\d+) \d+ ([^ :]*)\S*/g;

/** Pairs, outermost first: a frame's address and that of its description, or an array's and minus its size. */
const frames: number[] = [];
/** Pairs: the address of a table of globals, and its length. */
const globalTables: number[] = [];

export function resetVariables(): void {
  frames.length = globalTables.length = 0;
}

export function markStackGap(address: number, size: number): void {
  if (address >= layout.stackBottom && size >= 0 && address + size <= layout.stackTop)
    mark(address, size, UNADDRESSABLE);
}

export function markStackReused(address: number, end: number): void {
  const start = Math.max(address, registers.stackPointer.value);
  if (address === 0 || start >= end || end > layout.stackTop) return;
  mark(start, end - start, FRESH);
  forgetFramesBelow(end);
}

function forgetFramesBelow(end: number): void {
  while (frames.length > 0 && (frames[frames.length - 2] as number) < end) {
    frames.pop();
    frames.pop();
  }
}

/** `description` is as in `frames`. */
export function addFrame(address: number, description: number): void {
  if (address < layout.stackBottom) return;
  forgetFramesBelow(address + 1);
  frames.push(address, description);
}

export function addGlobals(table: number, count: number): void {
  if (table < layout.dataStart || count < 0 || table + 4 * GLOBAL_WORDS * count > layout.dataEnd) return;
  if (globalTables.length < MAX_TEXT) globalTables.push(table, count);
  for (let at = table >> 2; at < (table >> 2) + GLOBAL_WORDS * count; at += GLOBAL_WORDS) {
    const gap = (words[at] as number) + (words[at + 1] as number);
    const end = (words[at] as number) + (words[at + 2] as number);
    if (gap >= layout.dataStart && gap < end && end <= layout.dataEnd) mark(gap, end - gap, UNADDRESSABLE);
  }
}

export function describeOutsideHeap(address: number): { cause: Cause; details: Detail[] } | undefined {
  const opening = `Address ${hex(address)} is`;
  const note = (cause: Cause, text: string) => ({
    cause,
    details: [{ role: "note" as const, message: `${opening} ${text}`, stack: [] }],
  });
  const isOnStack = address >= layout.stackBottom && address < layout.stackTop;
  const below = registers.stackPointer.value - address;
  if (isOnStack && below > 0) return note("dead-variable", `on the stack, ${grouped(below)} bytes below stack pointer`);
  const isAboveStack = address >= layout.stackTop && address < layout.stackTop + REACH;
  const isInData = address >= layout.dataStart && address < layout.stackBottom;
  if (!isOnStack && !isAboveStack && !isInData) return undefined;
  const variable = nearest(isInData ? globals() : locals(), address);
  const isConstant = isInData && address < layout.writableStart;
  if (isConstant && (!variable || distance(variable, address) === 0))
    return note("other", "in a string literal or another constant, which cannot be changed");
  if (!variable) return note("out-of-bounds", isInData ? "among the global variables" : "on the stack");
  const offset = address - variable.address;
  const side = offset < 0 ? "before" : offset < variable.size ? "inside" : "after";
  const far = side === "after" ? offset - variable.size : Math.abs(offset);
  const what = /^[A-Za-z_][\w:]*$/.test(variable.name)
    ? `the ${isInData ? "global" : "local"} variable '${variable.name}'`
    : `a ${isConstant ? "constant" : isInData ? "global variable" : "local variable"}`;
  const text = `${grouped(far)} bytes ${side} ${what} of size ${grouped(variable.size)}`;
  const site = isInData ? 0 : siteHolding(variable.address);
  if (site === 0 || frameAt(site).file === null) return note("out-of-bounds", text);
  const message = `${opening} ${text}, in the function`;
  return { cause: "out-of-bounds", details: [{ role: "note", message, stack: [functionStart(site)] }] };
}

function distance({ address: start, size }: Variable, address: number): number {
  return address < start ? start - address : Math.max(0, address + 1 - start - size);
}

function nearest(variables: Variable[], address: number): Variable | undefined {
  return variables
    .filter((variable) => distance(variable, address) < REACH)
    .sort((a, b) => distance(a, address) - distance(b, address))[0];
}

function locals(): Variable[] {
  const found: Variable[] = [];
  for (let at = 0; at < frames.length; at += 2) {
    const [base, description] = [frames[at] as number, frames[at + 1] as number];
    if (base < registers.stackPointer.value) break;
    if (description <= 0) found.push({ name: "", address: base, size: -description });
    const described = description > 0 ? readText(description, MAX_TEXT).matchAll(DESCRIBED_VARIABLE) : [];
    for (const [, offset, size, name = ""] of described)
      found.push({ name, address: base + Number(offset), size: Number(size) });
  }
  return found;
}

function globals(): Variable[] {
  const found: Variable[] = [];
  for (let at = 0; at < globalTables.length; at += 2) {
    for (let index = 0; index < (globalTables[at + 1] as number); index++) {
      const entry = ((globalTables[at] as number) >> 2) + index * GLOBAL_WORDS;
      const [address = 0, size = 0, , name = 0] = words.subarray(entry, entry + 4);
      found.push({ name: readText(name >>> 0, 200), address, size });
    }
  }
  return found;
}

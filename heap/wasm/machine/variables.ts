// Local and global variables. The compiler leaves a gap beside each whose address is taken, and runtime/gaps.c says where.
import { FRESH, GRANULE, UNADDRESSABLE } from "../instrument/layout.js";
import { layout, readText, words } from "./memory.js";
import { registers } from "./registers.js";
import { mark } from "./shadow.js";

export interface Variable {
  name: string;
  address: number;
  size: number;
  /** Of the wide gap before it. There is one as wide after it. */
  gap?: number;
}

interface Description {
  variables: Variable[];
  /** Where the last of them, or a gap of ours after it, ends. */
  frameEnd: number;
}

const MAX_TEXT = 1 << 20;
const GLOBAL_WORDS = 8;
/** In a frame's description: a variable's offset, its size, the length of its name, and its name. */
const DESCRIBED_VARIABLE = / (\d+) (\d+) \d+ ([^ :]*)\S*/g;

/** The running frames that have gaps, outermost first. Their variables' addresses count from `bases`. */
const bases: number[] = [];
const frames: Variable[][] = [];
/** By their address among the constants. */
const descriptions = new Map<number, Description>();
/** Pairs: the address of a table of globals, and its length. */
const globalTables: number[] = [];

export function resetVariables(): void {
  bases.length = frames.length = globalTables.length = 0;
}

export function forgetDescriptions(): void {
  descriptions.clear();
}

export function markStackGap(address: number, size: number): void {
  if (isOnStack(address, size)) mark(address, size, UNADDRESSABLE);
}

export function addFrame(base: number): void {
  const { variables = [], frameEnd = 4 } = describedAt(words[(base >> 2) + 1] ?? 0) ?? {};
  // The compiler writes to the first word as the frame ends.
  let end = 4;
  for (const { address, size } of variables) {
    markStackGap(base + end, address - end);
    end = address + size;
  }
  markStackGap(base + end, frameEnd - end + (-frameEnd & (GRANULE - 1)));
  push(base, variables);
}

/** One whose length is a variable. In a loop it may lie over the gaps of the one before. */
export function addVariableArray(address: number, size: number): void {
  if (address < registers.stackPointer.value || !isOnStack(address, size)) return;
  markStackGap(address - GRANULE, GRANULE);
  mark(address, size, FRESH);
  markStackGap(address + size, GRANULE + (-size & (GRANULE - 1)));
  push(address, [{ name: "", address: 0, size }]);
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

export function locals(): Variable[] {
  return bases.flatMap((base, index) =>
    base < registers.stackPointer.value
      ? []
      : (frames[index] ?? []).map((own) => ({ ...own, address: base + own.address })),
  );
}

export function globals(): Variable[] {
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

function isOnStack(address: number, size: number): boolean {
  return address >= layout.stackBottom && size >= 0 && address + size <= layout.stackTop;
}

function push(base: number, variables: Variable[]): void {
  if (base < layout.stackBottom) return;
  while (bases.length > 0 && (bases[bases.length - 1] as number) <= base) {
    bases.pop();
    frames.pop();
  }
  bases.push(base);
  frames.push(variables);
}

function describedAt(address: number): Description | undefined {
  const known = descriptions.get(address);
  if (known || address < layout.dataStart || address >= layout.writableStart) return known;
  const matches = [...readText(address, MAX_TEXT).matchAll(DESCRIBED_VARIABLE)];
  const all: Variable[] = matches.map(([, offset, size, name = ""]) => ({
    name,
    address: Number(offset),
    size: Number(size),
  }));
  // The grader puts a wide gap before and after a declaration, for the sake of its largest variable.
  const gaps = all.filter(({ name }) => name.startsWith("__gap"));
  const variables = all.filter((each) => !gaps.includes(each));
  for (let at = 0; at + 1 < gaps.length; at += 2) {
    const [before, after] = gaps.slice(at) as [Variable, Variable];
    const [largest] = all.slice(all.indexOf(before) + 1, all.indexOf(after)).sort((a, b) => b.size - a.size);
    if (largest) largest.gap = before.size;
  }
  const { address: last = 4, size = 0 } = all.at(-1) ?? {};
  descriptions.set(address, { variables, frameEnd: last + size });
  return descriptions.get(address);
}

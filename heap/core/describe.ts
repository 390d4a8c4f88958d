// Words for addresses and blocks, in Valgrind's phrases where it has them.

import { handleAddress, handleTarget } from "../typescript/handles.js";
import { primaryOf } from "../typescript/known-handles.js";
import { type Layout, pathAt } from "../typescript/layout.js";
import { allocationOf, bytesOf, familyOf, isLive, isOnHeap, releaseOf, startOf } from "./block-table.js";
import { blockAt, blockNear } from "./blocks.js";
import type { Cause, Detail, Frame } from "./findings.js";
import { grouped } from "./grouped.js";
import { MALLOC, NEW_ARRAY, STACK } from "./library.js";
import { tracer } from "./tracer.js";

/** The names of stack and global variables, by block, where the grader has seen them. */
export const variableNames: Map<number, string> = new Map();

export interface Contents {
  element: Layout;
  /** Of the first element: past the hidden count that `new[]` keeps for destructors. */
  address: number;
  length: number;
  isArray: boolean;
}

export function contentsOf(block: number): Contents | null {
  const primary = primaryOf(block);
  const element = primary && handleTarget(primary);
  if (!element) return null;
  const address = handleAddress(primary);
  const length = Math.floor((startOf(block) + bytesOf(block) - address) / element.size);
  const family = familyOf(block);
  // Extra bytes after a struct from malloc are a payload more often than a second struct.
  const hasPayload = family === MALLOC && bytesOf(block) % element.size !== 0 && length > 0;
  if (hasPayload) return { element, address, length: 1, isArray: false };
  return { element, address, length, isArray: length !== 1 || family === NEW_ARRAY };
}

/** `Node`, `int[4]`, or undefined for untyped bytes. */
export function typeName(block: number): string | undefined {
  const contents = contentsOf(block);
  if (!contents) return undefined;
  return contents.isArray ? `${contents.element.name}[${contents.length}]` : contents.element.name;
}

/** `Node.next`, `int[4]`: the type, and the field where there is one. */
export function subjectAt(address: number, block: number = blockNear(address)): string | undefined {
  const contents = contentsOf(block);
  if (!contents) return undefined;
  const inside = address >= contents.address && address < contents.address + contents.length * contents.element.size;
  const path = inside ? pathAt(contents.element, (address - contents.address) % contents.element.size) : "";
  return path === "" ? typeName(block) : contents.element.name + path;
}

export function hex(address: number): string {
  return `0x${BigInt.asUintN(64, BigInt(address)).toString(16)}`;
}

export function inLibrary(name: string, stack: number): Frame[] {
  const operator = /^(new|delete)/.test(name) ? "operator " : "";
  return [{ function: operator + name, file: null, line: null }, ...tracer.frames(stack)];
}

export function allocationFrames(block: number): Frame[] {
  const { by, at } = allocationOf(block);
  return by ? inLibrary(by, at) : tracer.frames(at);
}

/** The block that a stray address most likely belongs to. */
export function nearestBlock(address: number): number {
  const before = blockNear(address);
  if (blockAt(address) !== 0) return before;
  const after = blockNear(address + 16);
  if (after === 0 || after === before) return before;
  const pastEnd = address - startOf(before) - bytesOf(before);
  return before !== 0 && pastEnd < startOf(after) - address ? before : after;
}

export function causeOfBadAccess(address: number, block: number): Cause {
  if (block === 0) return address >= 0 && address < 4096 ? "null-pointer" : "wild-pointer";
  if (isLive(block)) return "out-of-bounds";
  return familyOf(block) === STACK ? "dead-variable" : "use-after-free";
}

export function describeAddress(address: number, block: number): Detail[] {
  const opening = `Address ${hex(address)} is`;
  if (block === 0)
    return [{ role: "note", message: `${opening} not stack'd, malloc'd or (recently) free'd`, stack: [] }];
  const size = bytesOf(block);
  const offset = address - startOf(block);
  const [distance, side] =
    offset < 0 ? [-offset, "before"] : offset < size ? [offset, "inside"] : [offset - size, "after"];
  const onHeap = isOnHeap(block);
  const place = `${opening} ${grouped(distance)} bytes ${side} a ${onHeap ? "block" : "variable"} of size ${grouped(size)}`;
  const stack = allocationFrames(block);
  if (isLive(block)) return [{ role: "allocated", message: `${place} ${onHeap ? "alloc'd" : "declared"}`, stack }];
  const { by: releaser, at: freedAt } = releaseOf(block);
  return releaser
    ? [
        { role: "freed", message: `${place} free'd`, stack: inLibrary(releaser, freedAt) },
        { role: "allocated", message: "Block was alloc'd at", stack },
      ]
    : [
        { role: "freed", message: `${place} whose scope ended`, stack: tracer.frames(freedAt) },
        { role: "allocated", message: "Variable was declared at", stack },
      ];
}

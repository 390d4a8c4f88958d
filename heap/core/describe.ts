// Words for addresses and blocks, in Valgrind's phrases where it has them.

import { blockAt, blockNear } from "./address-space.js";
import { allocationOf, bytesOf, familyOf, isLive, isOnHeap, releaseOf, startOf } from "./block-table.js";
import type { Cause, Detail, Frame, Region } from "./findings.js";
import { grouped } from "./grouped.js";
import { language, memory } from "./host.js";
import { STACK } from "./library.js";
import { distanceWords, originDetail } from "./phrases.js";
import { tracer } from "./tracer.js";

/** The names of stack and global variables, by block, where the grader has seen them. */
export const variableNames: Map<number, string> = new Map();

export function hex(address: number): string {
  return `0x${BigInt.asUintN(memory.pointerSize * 8, BigInt(address)).toString(16)}`;
}

/** The frames of a stack, under a frame for the library function that it called. */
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

/** Where an unset value came from. */
export function originIn(block: number): Detail {
  return originDetail(isOnHeap(block) ? "heap" : "stack", allocationFrames(block));
}

/** What a finding says of an address that should not have been used. `block` is the one to blame, or 0. */
export function describeAddress(address: number, block: number): { cause: Cause; details: Detail[]; subject?: string } {
  const outside = block === 0 ? language.describeOutsideHeap(address) : undefined;
  if (outside) return outside;
  const subject = language.subjectAt(address, block);
  return { cause: causeOfBadAccess(address, block), details: addressDetails(address, block), subject };
}

function causeOfBadAccess(address: number, block: number): Cause {
  if (block === 0) return address >= 0 && address < 4096 ? "null-pointer" : "wild-pointer";
  if (isLive(block)) return "out-of-bounds";
  return familyOf(block) === STACK ? "dead-variable" : "use-after-free";
}

function addressDetails(address: number, block: number): Detail[] {
  const opening = `Address ${hex(address)} is`;
  if (block === 0)
    return [{ role: "note", message: `${opening} not stack'd, malloc'd or (recently) free'd`, stack: [] }];
  const size = bytesOf(block);
  const offset = address - startOf(block);
  const onHeap = isOnHeap(block);
  const place = `${opening} ${distanceWords(offset, size)} a ${onHeap ? "block" : "variable"} of size ${grouped(size)}`;
  const region: Region = { storage: onHeap ? "heap" : "stack", name: variableNames.get(block), size, offset };
  const stack = allocationFrames(block);
  if (isLive(block))
    return [{ role: "allocated", message: `${place} ${onHeap ? "alloc'd" : "declared"}`, stack, region }];
  const { by: releaser, at: freedAt } = releaseOf(block);
  return releaser
    ? [
        { role: "freed", message: `${place} free'd`, stack: inLibrary(releaser, freedAt), region },
        { role: "allocated", message: "Block was alloc'd at", stack },
      ]
    : [
        { role: "freed", message: `${place} whose scope ended`, stack: tracer.frames(freedAt), region },
        { role: "allocated", message: "Variable was declared at", stack },
      ];
}

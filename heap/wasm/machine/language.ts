// What the heap's core asks about C and C++.
import { bytesOf, familyOf, startOf } from "../../core/block-table.js";
import { type Describer, untyped } from "../../core/host.js";
import { NEW, NEW_ARRAY } from "../../core/library.js";
import { callThatLost, forgetLoss } from "./leaks.js";
import { layout, shadowWords, words } from "./memory.js";
import { describeOutsideHeap } from "./outside-heap.js";

export const language: Describer = {
  ...untyped,
  firstElement,
  countsAsStart,
  callThatLost,
  describeOutsideHeap,
  forget: forgetLoss,
};

/** The count is in the word before the first element, after padding if the elements are aligned to 8 or 16. */
function firstElement(block: number): number | undefined {
  if (familyOf(block) !== NEW_ARRAY) return undefined;
  const [start, size] = [startOf(block), bytesOf(block)];
  const header = [4, 8, 16].find((bytes) => bytes <= size && shadowWords[(start + bytes - 4) >> 2] === -1);
  if (header === undefined) return undefined;
  const count = words[(start + header - 4) >> 2] as number;
  const fits =
    count > 0
      ? size > header && (size - header) % (count * (header > 4 ? header : 1)) === 0
      : count === 0 && size === header;
  return fits ? start + header : undefined;
}

function countsAsStart(address: number, block: number): boolean {
  return familyOf(block) === NEW && address % 4 === 0 && (isSecondBase(address, block) || isMessage(address, block));
}

/** A class's second base has a table of virtual methods of its own, which says how far into the object that base lies. */
function isSecondBase(address: number, block: number): boolean {
  const table = shadowWords[address >> 2] === -1 ? (words[address >> 2] as number) : 0;
  return table >= layout.dataStart && table < layout.dataEnd && words[(table >> 2) - 2] === startOf(block) - address;
}

/** A standard exception points to its text, which follows a length, a capacity and a count of references. */
function isMessage(address: number, block: number): boolean {
  const HEADER = 12;
  return address === startOf(block) + HEADER && words[startOf(block) >> 2] === bytesOf(block) - HEADER - 1;
}

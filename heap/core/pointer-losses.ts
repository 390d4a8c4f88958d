// Notes each time a pointer to a block goes away, so that a leak can be traced to the line that caused it.

import { BASE, loadWord, words } from "../typescript/memory.js";
import { isSet, WORD_SET, wordStates } from "../typescript/shadow.js";
import { droppedAt, droppedFrom, dropTimes, FREED, isOnHeap, states } from "./block-table.js";
import { blockAt, blockNear } from "./blocks.js";
import { subjectAt, variableNames } from "./describe.js";
import type { PointerLoss } from "./findings.js";
import { tracer } from "./tracer.js";

export interface Drop extends Omit<PointerLoss, "stack"> {
  stack: number;
  time: number;
}

let clock = 0;
const fromVariables = new Map<number, Drop>();
/** By block: the base class through which it was deleted, whose destructor was not virtual. */
export const deletedAs: Map<number, string> = new Map();

export function resetDrops(): void {
  clock = 0;
  if (fromVariables.size > 0) fromVariables.clear();
  if (deletedAs.size > 0) deletedAs.clear();
}

/** Call before the word at `slot` is overwritten or, with `releasedAt`, before its block is released. */
export function dropSlot(slot: number, releasedAt: number): void {
  const word = (slot - BASE) / 4;
  const isPlain = wordStates[word + 1] === WORD_SET && wordStates[word] === WORD_SET && words[word + 1] === 0;
  if (!isPlain && ((slot & 3) === 0 || !isSet(slot - BASE, 8))) return;
  const target = blockAt(isPlain ? (words[word] as number) : loadWord(slot - BASE));
  if (target === 0 || (states[target] as number) >= FREED) return;
  droppedAt[target] = releasedAt || tracer.here();
  droppedFrom[target] = releasedAt ? -slot : slot;
  dropTimes[target] = ++clock;
}

export function dropRange(address: number, size: number, releasedAt = 0): void {
  for (let slot = address - (address % 8); slot < address + size; slot += 8) dropSlot(slot, releasedAt);
}

/** For a JavaScript variable, which only the grader's replay can see. */
export function noteVariableLoss(target: number, how: Drop["how"], holder: string, stack: number): void {
  fromVariables.set(target, { how, holder, stack, time: ++clock });
}

export function lastDrop(block: number): Drop | undefined {
  const fromVariable = fromVariables.get(block);
  const time = dropTimes[block] as number;
  if (time === 0) return fromVariable;
  // The line that unlinked a node tells a student more than the brace where a temporary ended.
  if (fromVariable?.how === "overwritten" && fromVariable.time > time) return fromVariable;
  const slot = Math.abs(droppedFrom[block] as number);
  const holder = blockNear(slot);
  const released = isOnHeap(holder) ? "holder-freed" : "out-of-scope";
  const field = subjectAt(slot);
  return {
    how: droppedFrom[block] === slot ? "overwritten" : released,
    holder: (isOnHeap(holder) || field?.includes(".") ? field : variableNames.get(holder)) ?? null,
    deletedAs: deletedAs.get(holder),
    stack: droppedAt[block] as number,
    time,
  };
}

// Notes each time a pointer to a block goes away, so that a leak can be traced to the line that caused it.
import { blockAt, blockNear } from "./address-space.js";
import { FREED, isOnHeap, lossSlots, lossStacks, lossTimes, states } from "./block-table.js";
import { variableNames } from "./describe.js";
import type { PointerLoss } from "./findings.js";
import { language, memory } from "./host.js";
import { tracer } from "./tracer.js";

export interface NotedLoss extends Omit<PointerLoss, "stack" | "outlivedBy"> {
  stack: number;
  outlivedBy?: { holder: string | null; stack: number };
  /** Rises with each loss. */
  time: number;
}

let clock = 0;
const fromVariables = new Map<number, NotedLoss>();
/** By block: the base class through which it was deleted, whose destructor was not virtual. */
export const deletedAs: Map<number, string> = new Map();

export function resetPointerLosses(): void {
  clock = 0;
  if (fromVariables.size > 0) fromVariables.clear();
  if (deletedAs.size > 0) deletedAs.clear();
}

/**
 * Call before the pointer stored at the address `slot` is overwritten, with 0 for `releasedAt`,
 * or before the memory that holds it is released, with the stack of that release.
 */
export function losePointerAt(slot: number, releasedAt: number): void {
  const address = memory.storedPointer(slot);
  const target = address === 0 ? 0 : blockAt(address);
  if (target === 0 || (states[target] as number) >= FREED) return;
  lossStacks[target] = releasedAt || tracer.here();
  lossSlots[target] = releasedAt ? -slot : slot;
  lossTimes[target] = ++clock;
}

export function losePointersIn(address: number, size: number, releasedAt = 0): void {
  if (language.callThatLost) return;
  const { pointerSize } = memory;
  for (let slot = address - (address % pointerSize); slot < address + size; slot += pointerSize) {
    losePointerAt(slot, releasedAt);
  }
}

/** For a pointer to the block `target` in a variable that has no address, such as one of JavaScript's. */
export function noteVariableLoss(target: number, how: PointerLoss["how"], holder: string, stack: number): void {
  noteLoss(target, { how, holder, stack });
}

/** For a language that works out by itself how a block was lost. */
export function noteLoss(target: number, loss: Omit<NotedLoss, "time">): void {
  fromVariables.set(target, { ...loss, time: ++clock });
}

export function lastLoss(block: number): NotedLoss | undefined {
  const fromVariable = fromVariables.get(block);
  const time = lossTimes[block] as number;
  if (time === 0) return fromVariable;
  // The line that unlinked a node tells a student more than the brace where a temporary ended.
  if (fromVariable?.how === "overwritten" && fromVariable.time > time) return fromVariable;
  const slot = Math.abs(lossSlots[block] as number);
  const holder = blockNear(slot);
  const isInHeapBlock = holder !== 0 && isOnHeap(holder);
  const released = isInHeapBlock ? "holder-freed" : "out-of-scope";
  const field = language.subjectAt(slot, holder);
  const isNamedByField = isInHeapBlock || holder === 0 || field?.includes(".");
  return {
    how: lossSlots[block] === slot ? "overwritten" : released,
    holder: (isNamedByField ? field : variableNames.get(holder)) ?? null,
    deletedAs: deletedAs.get(holder),
    stack: lossStacks[block] as number,
    outlivedBy: fromVariable && fromVariable.time > time ? fromVariable : undefined,
    time,
  };
}

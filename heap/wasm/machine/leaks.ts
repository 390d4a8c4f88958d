// The roots of the leak scan, and which call under test lost each block.
import { liveOnHeap } from "../../core/allocator.js";
import { blockCount, isLive, isOnHeap } from "../../core/block-table.js";
import { type Finding, type LeakTotals, noLeaks } from "../../core/findings.js";
import { checkLeaks } from "../../core/leaks.js";
import { classify, pointersIn, REACHABLE } from "../../core/reachability.js";
import { callCount, labelOf, NO_CALL } from "./calls.js";
import { globalsInUse, layout } from "./memory.js";
import { registers } from "./registers.js";

/** Words that may be searched between the calls of one run. Past that, a long run's leaks go to no call. */
const SEARCH_BUDGET = 2_000_000;
const WORDS_PER_BLOCK = 16;

let budget = 0;
/** By block, the call after which it was first seen to be lost. */
const lostIn = new Map<number, number>();

export function resetLeakSearch(): void {
  budget = SEARCH_BUDGET;
  lostIn.clear();
}

export function forgetLoss(block: number): void {
  lostIn.delete(block);
}

/** Call as the next call begins, when the driver has let go of whatever it kept to check the last one. */
export function findBlocksLostSoFar(): void {
  if (callCount === 0 || liveOnHeap === 0 || budget < 0) return;
  const rootBytes = globalsInUse().reduce(
    (sum, [, size]) => sum + size,
    layout.stackTop - registers.stackPointer.value,
  );
  budget -= rootBytes / 4 + blockCount * WORDS_PER_BLOCK;
  if (budget < 0) return;
  const classes = classify(roots());
  for (let block = 1; block <= blockCount; block++) {
    if (!isLive(block) || !isOnHeap(block) || classes[block] === REACHABLE) lostIn.delete(block);
    else if (!lostIn.has(block)) lostIn.set(block, callCount - 1);
  }
}

export function findLeaks(): { findings: Finding[]; totals: LeakTotals } {
  if (liveOnHeap === 0) return { findings: [], totals: noLeaks() };
  return checkLeaks(roots());
}

export function callThatLost(block: number): string | undefined {
  return labelOf(lostIn.get(block) ?? (budget < 0 ? NO_CALL : callCount - 1));
}

/** The globals, and the frames that are still running. After main has returned, none of the program's are. */
export function roots(): number[] {
  const stack = registers.stackPointer.value;
  const globals = globalsInUse().flatMap(([address, size]) => pointersIn(address, size));
  return globals.concat(pointersIn(stack, layout.stackTop - stack));
}

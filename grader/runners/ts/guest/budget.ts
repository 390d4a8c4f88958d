// The step budget. A step is a loop turn or a call, so an endless loop gets the same verdict on any machine.

import { totals } from "../../../../heap/core/allocator.js";
import { cycleFrom } from "../../../../heap/core/cycle.js";
import { tracer } from "../../../../heap/core/tracer.js";
import { forgetPointerRead, lastPointerRead } from "../../../../heap/typescript/access.js";
import type { Cycle } from "../../runner.js";
import type { MemoryGauge } from "../protocol.js";
import { depth, MAX_DEPTH, siteAt } from "./call-stack.js";
import { halt, haltAtLimit, limits, throwIfEnded } from "./halt.js";

const STEPS_PER_MEMORY_CHECK = 1 << 13;
/** A few library calls can fill memory, so early in a run it is also checked whenever a few steps took long. */
const EARLY = { steps: 1 << 18, stepsPerLook: 32, milliseconds: 100 };
/** How long a runaway program is watched, to find the loop that does not end. */
const WATCHED_STEPS = 2000;
const MAX_SLOTS_TRIED = 8;

interface Watch {
  stepsLeft: number;
  liveBlocks: number;
  /** The outermost loop seen to turn, or failing that the outermost call. */
  suspect: { rank: number; stack: number };
  loadedSlots: Set<number>;
}

let fuel = 0;
let granted = 0;
let lastCheck = 0;
let watch: Watch | null = null;
let measureObjects: MemoryGauge = () => 0;

export function useMemoryGauge(gauge: MemoryGauge): void {
  measureObjects = gauge;
}

export function resetBudget(): void {
  fuel = granted = Math.min(limits.steps, EARLY.stepsPerLook);
  lastCheck = Date.now();
  watch = null;
}

export function stepsUsed(): number {
  return granted - fuel;
}

/** Sends the next step down the slow path, which sees that the run has ended. */
export function drainFuel(): void {
  granted -= fuel;
  fuel = 0;
}

export function step(isLoop: boolean): void {
  if (--fuel < 0) refuel(isLoop);
}

function refuel(isLoop: boolean): void {
  fuel = 0;
  throwIfEnded();
  if (watch !== null || granted >= limits.steps) {
    watchRunaway(isLoop);
    return;
  }
  const isDue = granted % STEPS_PER_MEMORY_CHECK === 0;
  if (isDue || Date.now() - lastCheck > EARLY.milliseconds) checkMemory();
  fuel = Math.min(limits.steps - granted, granted < EARLY.steps ? EARLY.stepsPerLook : STEPS_PER_MEMORY_CHECK);
  granted += fuel;
  // The step that came here counts too, but for the one in each round that checks memory.
  if (!isDue) fuel--;
}

function checkMemory(): void {
  // The objects that stand for pointers count here too, so the allowance is wider than the heap's own.
  const allowance = 2 * limits.memoryMB + 64;
  if (measureObjects(allowance) > allowance) throw haltAtLimit("memoryMB");
  lastCheck = Date.now();
}

function watchRunaway(isLoop: boolean): void {
  const liveBlocks = totals.allocs - totals.frees;
  if (watch === null) {
    watch = { stepsLeft: WATCHED_STEPS, liveBlocks, suspect: { rank: Infinity, stack: 0 }, loadedSlots: new Set() };
    forgetPointerRead();
  }
  // Within a function, an outer loop has the lower site.
  const rank = (isLoop ? depth : depth + MAX_DEPTH) * 2 ** 32 + siteAt(depth);
  if (rank < watch.suspect.rank) watch.suspect = { rank, stack: tracer.here() };
  if (lastPointerRead !== 0 && watch.loadedSlots.size < MAX_SLOTS_TRIED) watch.loadedSlots.add(lastPointerRead);
  if (--watch.stepsLeft > 0) return;
  const allocating = liveBlocks > watch.liveBlocks + 1;
  const cycle = firstCycle(watch.loadedSlots);
  const { steps: value } = limits;
  throw halt((stack) => ({ kind: "limit", limit: "steps", value, stack, cycle, allocating }), watch.suspect.stack);
}

function firstCycle(slots: Set<number>): Cycle | undefined {
  for (const slot of slots) {
    const cycle = cycleFrom(slot);
    if (cycle) return cycle;
  }
  return undefined;
}

// Counts steps and time. The module counts down in short stretches, and calls `poll` at the end of each.

import type { Usage } from "../../core/run.js";
import { cost } from "../instrument/hooks.js";
import { MAX_DEPTH } from "../instrument/layout.js";
import type { MachineLimits } from "../types.js";
import { host } from "../wasi/host.js";
import { depth } from "./call-stack.js";
import { Halt } from "./halt.js";
import { registers } from "./registers.js";

const STRETCH = 1 << 13;
/** Checks slow a program down, so it gets as much more time as it does under Valgrind. */
const SLOWDOWN = 3;
const NANOSECONDS_PER_UNIT = 2;
const BYTES_PER_POLL = 1 << 18;
/** Reading the real clock costs as much as a stretch does. */
const POLLS_PER_LOOK = 16;
/** A run is still allocating if it did so within this many units of its end. */
const RECENTLY = 10_000 + 2 * STRETCH;

let limits: MachineLimits;
/** Units used by submitted code, and by other code, before the current stretches. */
let steps = 0;
let ticks = 0;
let stepStretch = 0;
let stepsAtAllocation = 0;
let bytesSincePoll = 0;
let sleptSeconds = 0;
let polls = 0;
/** Most runs end before the first look at the real clock. */
let firstLook: { cpu: number; wall: number } | undefined;

/** The processor time that the host has used so far. */
export let cpuSeconds = (): number => performance.now() / 1e3;

export function useClock(clock: () => number): void {
  cpuSeconds = clock;
}

export function resetBudget(wanted: MachineLimits): void {
  limits = wanted;
  steps = ticks = polls = bytesSincePoll = sleptSeconds = stepsAtAllocation = 0;
  firstLook = undefined;
  startStretches();
}

export function poll(): void {
  steps += stepStretch - registers.steps.value;
  ticks += STRETCH - registers.ticks.value;
  if (depth() > MAX_DEPTH) throw new Halt({ kind: "stack-overflow" });
  if (steps > limits.steps * cost.step) throw new Halt({ kind: "limit", limit: "steps" });
  startStretches();
  if (++polls < POLLS_PER_LOOK) return;
  polls = 0;
  host?.poll();
  const now = performance.now() / 1e3;
  firstLook ??= { cpu: cpuSeconds(), wall: now };
  // The clock is quicker to read, and the program has used no more than it shows.
  if (now - firstLook.wall > SLOWDOWN * limits.cpuSeconds && usedSoFar().cpuSeconds > limits.cpuSeconds)
    throw new Halt({ kind: "limit", limit: "cpuSeconds" });
}

/** The time is what the program would have used without checks. */
export function usedSoFar(): Pick<Usage, "cpuSeconds" | "steps"> {
  return { cpuSeconds: firstLook ? (cpuSeconds() - firstLook.cpu) / SLOWDOWN : 0, steps: steps / cost.step };
}

export function chargeAllocation(): void {
  stepsAtAllocation = steps += cost.allocation;
}

export function chargeReadPastEnd(): void {
  steps += cost.readPastEnd;
}

/** For work that the host does on the program's behalf, which no stretch counts. */
export function chargeBytes(count: number): void {
  bytesSincePoll += count;
  if (bytesSincePoll < BYTES_PER_POLL) return;
  polls += Math.min(Math.floor(bytesSincePoll / BYTES_PER_POLL), POLLS_PER_LOOK) - 1;
  bytesSincePoll = 0;
  poll();
}

export function wasAllocating(): boolean {
  return steps - stepsAtAllocation < RECENTLY;
}

/** Nothing really waits. */
export function sleep(seconds: number): void {
  sleptSeconds += seconds;
  if (sleptSeconds >= limits.wallSeconds) throw new Halt({ kind: "limit", limit: "wallSeconds" });
}

/** The time that the program is told has passed. It follows the work done, so it is the same on every machine. */
export function elapsedNanoseconds(withSleep: boolean): number {
  const units = steps + stepStretch - registers.steps.value + ticks + STRETCH - registers.ticks.value;
  return NANOSECONDS_PER_UNIT * units + (withSleep ? Math.round(1e9 * sleptSeconds) : 0);
}

function startStretches(): void {
  stepStretch = Math.min(STRETCH, limits.steps * cost.step + 1 - steps);
  registers.steps.value = stepStretch;
  registers.ticks.value = STRETCH;
}

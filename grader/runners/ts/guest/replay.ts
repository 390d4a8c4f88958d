// A second, slower run that sees the program's variables: to say which one lost a block, and to draw the heap.

import { blockAt } from "../../../../heap/core/address-space.js";
import { isOnHeap } from "../../../../heap/core/block-table.js";
import { variableNames } from "../../../../heap/core/describe.js";
import type { Frame } from "../../../../heap/core/findings.js";
import { noteVariableLoss } from "../../../../heap/core/pointer-losses.js";
import { type Recorder, unreachableFrom } from "../../../../heap/core/recorder.js";
import type { CellValue, Variable } from "../../../../heap/core/recording.js";
import { pointerValue } from "../../../../heap/core/snapshot.js";
import { tracer } from "../../../../heap/core/tracer.js";
import { handleAddress, isHandle } from "../../../../heap/typescript/handles.js";
import { primaryOf } from "../../../../heap/typescript/known-handles.js";
import { TOP_LEVEL } from "../protocol.js";
import { depth, frameOf, isSubmitted, moveTo, siteAt } from "./call-stack.js";
import { end, halt } from "./halt.js";
import { endFunctionLocals, type Hooks, plainHooks } from "./hooks.js";
import { addressesIn, globalRoots, type Probe, readProbe } from "./roots.js";
import { traceOutcome, traceReturn, traceStatement } from "./trace.js";

const MAX_SHOWN_TEXT = 40;

/** By depth: how to read the frame's variables, and the block that each pointed to when last read. */
let frames: ({ probe: Probe; held: Map<string, number>; result?: unknown } | undefined)[] = [];
let namedByStudent = new Set<number>();
let lastScan: { from: string; unreachable: number[] } | undefined;
export let recorder: Recorder | null = null;

export function resetReplay(wanted: Recorder | null): void {
  frames = [];
  namedByStudent = new Set();
  lastScan = undefined;
  recorder = wanted;
}

export const probedHooks: Hooks = {
  ...plainHooks,
  at(site: number, probe?: Probe): void {
    if (probe) see(probe);
    if (isRelevant()) recordStep();
    moveTo(site);
    traceStatement(probe);
  },
  enter(site: number): void {
    // A fault in working out an argument is the caller's.
    if (recorder?.hasNewFaults) recordStep();
    plainHooks.enter(site);
  },
  tested: traceOutcome,
  returning(value: unknown): unknown {
    const frame = frames[depth];
    if (frame) frame.result = value;
    return value;
  },
  see,
  leave(): void {
    try {
      if (end === null) leaveScope();
    } finally {
      const left = siteAt(depth);
      frames[depth] = undefined;
      plainHooks.leave();
      if (end === null) traceReturn(left, frames[depth]?.probe);
    }
  },
};

/** What the running functions hold, for a program that calls exit. */
export function frameRoots(): number[] {
  return addressesIn(frames.map((frame) => readProbe(frame?.probe)));
}

/** `extra` is shown among the innermost function's variables: what a call has just returned is in none yet. */
export function recordStep(extra: Record<string, unknown> = {}, levels = depth): void {
  if (recorder === null || depth === 0) return;
  recorder.truncated ||= depth > recorder.room.depth;
  const [stack, variables, roots]: [Frame[], Variable[], number[]] = [[], [], globalRoots()];
  for (let level = 1; level <= levels; level++) {
    const site = siteAt(level);
    // A call under test is a frame of its own, with no place in the program.
    if (site < 0) continue;
    const frame = frameOf(site);
    for (const [name, held] of Object.entries({ ...readProbe(frames[level]?.probe), ...(level === depth && extra) })) {
      const value = held === null || isHandle(held) || isSubmitted(site) ? shownValue(held) : undefined;
      if (value) variables.push({ name, function: frame.function, file: frame.file, depth: stack.length, value });
      if (isHandle(held)) roots.push(handleAddress(held));
    }
    stack.push(frame);
  }
  recorder.add({ at: tracer.frames(tracer.here())[0] as Frame, stack, variables }, (hasHeapChanged) => {
    const from = [...new Set(roots)].sort().join();
    if (hasHeapChanged || from !== lastScan?.from) lastScan = { from, unreachable: unreachableFrom(roots) };
    return lastScan.unreachable;
  });
  if (recorder.truncated) halt((at) => ({ kind: "limit", limit: "steps", value: 0, stack: at }));
}

/** Undefined for a plain object or a function. */
function shownValue(value: unknown): CellValue | undefined {
  if (value === null || isHandle(value)) return pointerValue(value === null ? 0 : handleAddress(value));
  if (typeof value === "string") return { kind: "plain", text: JSON.stringify(value.slice(0, MAX_SHOWN_TEXT)) };
  return ["number", "boolean", "bigint"].includes(typeof value) ? { kind: "plain", text: `${value}` } : undefined;
}

/** The driver's statements and the loading of files would bury the student's work, so they show only when they go wrong. */
function isRelevant(): boolean {
  const site = siteAt(depth);
  return recorder !== null && (recorder.hasNewFaults || (isSubmitted(site) && frameOf(site).function !== TOP_LEVEL));
}

function leaveScope(): void {
  const frame = frames[depth];
  if (frame) see(frame.probe);
  if (isRelevant()) {
    recordStep();
    const value = shownValue(frame?.result);
    const levels = Array.from({ length: depth }, (_, level) => siteAt(level + 1));
    if (value) recorder?.returned(levels.filter((site) => site >= 0).length, value);
  }
  see(() => ({}));
  endFunctionLocals();
  if (depth === 1 || isRelevant()) recordStep({}, depth - 1);
}

function see(probe: Probe): void {
  const variables = readProbe(probe);
  const held = new Map<string, number>();
  for (const [name, value] of Object.entries(variables)) {
    const block = isHandle(value) ? blockAt(handleAddress(value)) : 0;
    if (block === 0) continue;
    held.set(name, block);
    if (!isOnHeap(block) && primaryOf(block) === value) nameVariable(block, name);
  }
  for (const [name, block] of frames[depth]?.held ?? []) {
    if (held.get(name) === block || name === "this") continue;
    noteVariableLoss(block, Object.hasOwn(variables, name) ? "overwritten" : "out-of-scope", name, tracer.here());
  }
  frames[depth] = { probe, held };
}

/** The student's `head` is a better name than whatever the driver calls the same variable. */
function nameVariable(block: number, name: string): void {
  const isStudents = isSubmitted(siteAt(depth));
  if (name === "this" || namedByStudent.has(block) || (variableNames.has(block) && !isStudents)) return;
  variableNames.set(block, name);
  if (isStudents) namedByStudent.add(block);
}

// A second, slower run that sees the program's variables: to say which one lost a block, and to draw the heap.

import { blockAt } from "../../../../heap/core/address-space.js";
import { isOnHeap } from "../../../../heap/core/block-table.js";
import { variableNames } from "../../../../heap/core/describe.js";
import { noteVariableLoss } from "../../../../heap/core/pointer-losses.js";
import type { HeldAddress, Recorder } from "../../../../heap/core/recorder.js";
import { tracer } from "../../../../heap/core/tracer.js";
import { handleAddress, isHandle } from "../../../../heap/typescript/handles.js";
import { primaryOf } from "../../../../heap/typescript/known-handles.js";
import { TOP_LEVEL } from "../protocol.js";
import { depth, frameOf, isSubmitted, moveTo, siteAt } from "./call-stack.js";
import { end, halt } from "./halt.js";
import { endFunctionLocals, type Hooks, plainHooks } from "./hooks.js";
import { addressesIn, globalRoots, type Probe, readProbe } from "./roots.js";
import { traceOutcome, traceReturn, traceStatement } from "./trace.js";

/** Each step lists the variables of every running function, so deep recursion would make a recording huge. */
const MAX_RECORDED_DEPTH = 40;

/** By depth: how to read the frame's variables, and the block that each pointed to when last read. */
let frames: ({ probe: Probe; held: Map<string, number> } | undefined)[] = [];
let namedByStudent = new Set<number>();
export let recorder: Recorder | null = null;

export function resetReplay(wanted: Recorder | null): void {
  frames = [];
  namedByStudent = new Set();
  recorder = wanted;
}

export const probedHooks: Hooks = {
  ...plainHooks,
  at(site: number, probe?: Probe): void {
    if (probe) see(probe);
    recordIfRelevant();
    moveTo(site);
    traceStatement(probe);
  },
  tested: traceOutcome,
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
export function recordStep(extra: Record<string, unknown> = {}): void {
  if (recorder === null || depth === 0) return;
  recorder.truncated ||= depth > MAX_RECORDED_DEPTH;
  const held = Array.from({ length: depth + 1 }, (_, level) => level).flatMap((level): HeldAddress[] => {
    const variables = { ...readProbe(frames[level]?.probe), ...(level === depth && extra) };
    if (Object.keys(variables).length === 0) return [];
    const { function: name, file } = frameOf(siteAt(level));
    return Object.entries(variables)
      .filter(([, value]) => value === null || isHandle(value))
      .map(([key, value]) => ({
        name: key,
        function: name,
        file,
        address: isHandle(value) ? handleAddress(value) : 0,
      }));
  });
  const stack = tracer.frames(tracer.here());
  recorder.step(stack[0] as (typeof stack)[number], held, globalRoots());
  if (recorder.truncated) halt((at) => ({ kind: "limit", limit: "steps", value: 0, stack: at }));
}

/** The driver's statements and the loading of files would bury the student's work, so they show only when they go wrong. */
function recordIfRelevant(): void {
  if (recorder === null) return;
  const site = siteAt(depth);
  if (recorder.hasNewFaults || (isSubmitted(site) && frameOf(site).function !== TOP_LEVEL)) recordStep();
}

function leaveScope(): void {
  const frame = frames[depth];
  if (frame) see(frame.probe);
  recordIfRelevant();
  see(() => ({}));
  endFunctionLocals();
  if (depth === 1) recordStep();
  else recordIfRelevant();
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

// Keeps each statement that the student's code runs, for finding the line to change.
import type { CellValue } from "../../../../heap/core/recording.js";
import { pointerValue } from "../../../../heap/core/snapshot.js";
import type { TraceStep } from "../../../../heap/core/trace.js";
import { TraceBuilder } from "../../../../heap/core/trace-builder.js";
import { handleAddress, isHandle } from "../../../../heap/typescript/handles.js";
import { TOP_LEVEL } from "../protocol.js";
import { depth, frameOf, isInSubmittedCode, isSubmitted, siteAt } from "./call-stack.js";
import { haltAtLimit } from "./halt.js";
import { type Probe, readProbe } from "./roots.js";

export let traceBuilder: TraceBuilder | null = null;
/** By depth: the statement or condition that is running. */
let running: TraceStep[] = [];

export function resetTrace(isWanted: boolean): void {
  traceBuilder = isWanted ? new TraceBuilder() : null;
  running = [];
}

export function traceStatement(probe: Probe | undefined): void {
  if (traceBuilder === null) return;
  if (isInStudentsFunction()) running[depth] = traceBuilder.begin(stepHere(probe));
  else if (!isInSubmittedCode()) traceBuilder.enterLab();
  if (traceBuilder.truncated) throw haltAtLimit("steps");
}

export function traceOutcome(value: unknown): unknown {
  const step = running[depth];
  if (step && isInStudentsFunction()) step.outcome = Boolean(value);
  return value;
}

/** Call once the function that was at the site `left` has gone from the stack. */
export function traceReturn(left: number, probe: Probe | undefined): void {
  if (traceBuilder === null || !isSubmitted(left)) return;
  if (isInStudentsFunction()) traceBuilder.begin({ ...stepHere(probe), resumed: true });
  else if (!isInSubmittedCode()) traceBuilder.enterLab();
}

function isInStudentsFunction(): boolean {
  return depth > 0 && isSubmitted(siteAt(depth)) && frameOf(siteAt(depth)).function !== TOP_LEVEL;
}

function stepHere(probe: Probe | undefined): Omit<TraceStep, "changed"> {
  const variables = Object.entries(readProbe(probe)).flatMap(([name, value]): [string, CellValue][] => {
    if (value === null || isHandle(value)) return [[name, pointerValue(value === null ? 0 : handleAddress(value))]];
    return typeof value === "number" || typeof value === "boolean" ? [[name, { kind: "plain", text: `${value}` }]] : [];
  });
  return { at: frameOf(siteAt(depth)), depth, variables: Object.fromEntries(variables) };
}

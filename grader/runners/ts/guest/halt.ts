// Ending a run. Once it has ended, every hook throws, so the program cannot catch its way back to life.

import { OutOfMemory } from "../../../../heap/core/allocator.js";
import { Crash } from "../../../../heap/core/errors.js";
import type { Frame } from "../../../../heap/core/findings.js";
import { isStackOverflow } from "../../../../heap/core/run.js";
import { tracer } from "../../../../heap/core/tracer.js";
import { reportNullAccess } from "../../../../heap/typescript/null-access.js";
import { defaultLimits, type Limits } from "../../../limits.js";
import type { Ending, RunLimit } from "../../runner.js";

const HALT = Object.freeze({});

export let limits: Limits = defaultLimits;
export let end: { ending: Ending; endedIn: string | undefined } | null = null;
let thrown: { error: unknown; stack: number } | null = null;
let onHalt: () => void = () => {};

export function resetHalt(runLimits: Limits, listener: () => void): void {
  limits = runLimits;
  end = thrown = null;
  onHalt = listener;
}

/** Returns the value that the caller must throw to unwind the program. If the run has already ended, that ending stays. */
export function halt(describe: (stack: Frame[]) => Ending, at: number = tracer.here()): unknown {
  if (end === null) {
    end = { ending: describe(tracer.frames(at)), endedIn: tracer.call(at) };
    onHalt();
  }
  return HALT;
}

export function haltAtLimit(limit: RunLimit): unknown {
  return halt((stack) => ({ kind: "limit", limit, value: limits[limit], stack }));
}

export function throwIfEnded(): void {
  if (end !== null) throw HALT;
}

/** Sees each exception where it was thrown. What would kill a C++ program cannot be caught here either. */
export function noteThrow(error: unknown): unknown {
  if (end !== null) return HALT;
  if (thrown !== null && thrown.error === error) return error;
  if (error instanceof OutOfMemory) {
    return halt((stack) => ({ kind: "limit", limit: "memoryMB", value: limits.memoryMB, stack, allocating: true }));
  }
  if (error instanceof Crash || reportNullAccess(error)) {
    return halt((stack) => ({ kind: "signal", signal: "SIGSEGV", stack }));
  }
  if (isStackOverflow(error)) {
    return halt((stack) => ({ kind: "stack-overflow", stack }));
  }
  thrown = { error, stack: tracer.here() };
  return error;
}

export function haltUncaught(error: unknown): void {
  const at = thrown?.stack;
  const message = end === null ? describeError(error) : "";
  halt((stack) => ({ kind: "exception", message, stack }), at);
}

function describeError(error: unknown): string {
  try {
    // Cut first, since the patterns below are slow on a long text.
    return String(error)
      .slice(0, 1000)
      .replace(/\b_\w+\.(?=\w)/g, "")
      .replace(/Cannot define property (\S+), object is not extensible/, "The field $1 must be written with `declare`")
      .replace(
        /(\b[A-Za-z]+\d+[A-Za-z]*Array|ArrayBuffer|DataView) is not defined/,
        "$1 is not available here: use newArray",
      );
  } catch {
    return "a value that cannot be printed";
  }
}

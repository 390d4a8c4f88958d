// Tells how a run ended from what was thrown out of the module.

import { liveOnHeap, OutOfMemory } from "../../core/allocator.js";
import { crashOnBadJump } from "../../core/bad-access.js";
import { Crash, errors } from "../../core/errors.js";
import { type Ending, isStackOverflow, type RunLimit, repeatingFrames } from "../../core/run.js";
import { CALL_INDIRECT, UNREACHABLE } from "../binary/opcodes.js";
import { SITE_SHIFT } from "../instrument/hooks.js";
import { inputEnded } from "../wasi/descriptors.js";
import { wasAllocating } from "./budget.js";
import { currentFrames, depth, enterFrom, enterRecursion, siteAt, tracer } from "./call-stack.js";
import { currentCall, NO_CALL } from "./calls.js";
import { Halt, type Reason, Unsupported } from "./halt.js";
import { framesOfLastThrow } from "./imports.js";
import type { Loaded } from "./load.js";
import { registers } from "./registers.js";
import { functionAt } from "./symbols.js";

/** A run that is this deep in calls when its steps run out is recursing, not looping. */
const DEEP = 10_000;
const FRAMES_OF_RECURSION = 256;
const MANY_BLOCKS = 1000;

/** Throws what is no ending of the program's, but a fault of ours or a thing that cannot run here. */
export function endingOf(error: unknown, loaded: Loaded): Ending {
  if (error instanceof Halt) return haltedBy(error.reason, loaded);
  if (error instanceof Crash) return { kind: "signal", signal: error.signal, stack: stack() };
  if (error instanceof OutOfMemory) return limitPassed("memoryMB", loaded);
  // Only functions with thousands of variables fill Node's own stack before MAX_DEPTH. Any fill a browser's.
  if (isStackOverflow(error)) {
    enterRecursion();
    return stackOverflow();
  }
  if (!(error instanceof WebAssembly.RuntimeError) || /memory access/.test(error.message)) throw error;
  try {
    return trapped(loaded);
  } catch (crash) {
    return endingOf(crash, loaded);
  }
}

function haltedBy(reason: Reason, loaded: Loaded): Ending {
  const { missing, driverFiles } = loaded.setup.module;
  switch (reason.kind) {
    case "exit": {
      const callers = currentFrames(FRAMES_OF_RECURSION).flatMap(({ file }) => file ?? []);
      // Where the lab gives main, only the lab's own code may end the program.
      const isLabs = currentCall === NO_CALL && callers.every((file) => driverFiles?.includes(file));
      if (!driverFiles || callers.length === 0 || isLabs) return { kind: "exited", status: reason.status };
      return { kind: "exited-early", status: reason.status, stack: stack() };
    }
    case "limit":
      return reason.limit === "steps" && depth() > DEEP ? stackOverflow() : limitPassed(reason.limit, loaded);
    case "stack-overflow":
      return stackOverflow();
    case "uncaught":
      return { kind: "exception", message: reason.message, stack: framesOfLastThrow() };
    case "missing": {
      const absent = missing[reason.index];
      return absent ? { kind: "missing-function", ...absent } : { kind: "exited-early", status: 1, stack: [] };
    }
  }
}

/** Each instruction that can trap has noted its place. */
function trapped({ module }: Loaded): Ending {
  enterFrom(registers.trapFrame.value, -1);
  const opcode = module.code[siteAt(0) >> SITE_SHIFT];
  if (opcode === CALL_INDIRECT) {
    const target = registers.target.value >>> 0;
    const isFunction = module.elements.some(({ start, functions }) => functions[target - start] !== undefined);
    // Such a call often works on a real machine. After a memory error, the pointer is more likely just damaged.
    if (isFunction && errors.length === 0)
      throw new Unsupported("a call through a pointer to a function of another type");
    crashOnBadJump(target);
  }
  const { name } = functionAt(siteAt(0));
  if (name.startsWith("signature_mismatch:"))
    throw new Unsupported(`a declaration of ${name.replace(/^\w+:/, "")} that does not match its definition`);
  const signal = opcode !== UNREACHABLE ? "SIGFPE" : name === "abort" ? "SIGABRT" : "SIGILL";
  return { kind: "signal", signal, stack: stack() };
}

function limitPassed(limit: RunLimit, { setup }: Loaded): Ending {
  const allocating = limit === "memoryMB" || (liveOnHeap > MANY_BLOCKS && wasAllocating());
  return {
    kind: "limit",
    limit,
    value: setup.limits[limit],
    stack: stack(),
    ...(allocating && { allocating }),
    ...(inputEnded && { inputEnded }),
  };
}

function stackOverflow(): Ending {
  return { kind: "stack-overflow", stack: repeatingFrames(currentFrames(FRAMES_OF_RECURSION)) };
}

function stack() {
  return tracer.frames(tracer.here());
}

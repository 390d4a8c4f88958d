// The functions that the runtime in the program may call: runtime/host.h and build/library/grader.h declare them.
import { peakBytes } from "../../core/allocator.js";
import { checkOverlap } from "../../core/bytes.js";
import type { Frame } from "../../core/findings.js";
import { GRANULE } from "../instrument/layout.js";
import { divertOutput, markMain } from "../wasi/streams.js";
import { allocateImport, blockSize, failAllocation, reallocateImport, releaseImport } from "./allocation.js";
import { chargeReadPastEnd } from "./budget.js";
import { enterFrom, tracer } from "./call-stack.js";
import { beginCall, endCall } from "./calls.js";
import { Halt, Unsupported } from "./halt.js";
import { findBlocksLostSoFar } from "./leaks.js";
import { layout, readText } from "./memory.js";
import { currentMutant } from "./mutant.js";
import { expire } from "./shadow.js";
import { badIndex, checkFailed, overflowed } from "./undefined.js";
import { addFrame, addGlobals, addVariableArray, markStackGap } from "./variables.js";

const MAX_TEXT = 1000;

let lastThrow = 0;

/** By the time that an exception is known to be uncaught, its frames are gone. */
export function framesOfLastThrow(): Frame[] {
  return lastThrow === 0 ? [] : tracer.frames(lastThrow);
}

export function resetImports(): void {
  lastThrow = 0;
  failAllocation(0);
}

const text = (address: number): string => readText(address >>> 0, MAX_TEXT);

/** For an import that is called too seldom for its speed to matter. It is reached through one function of the runtime. */
function located(action: (...args: number[]) => void): (...args: number[]) => void {
  return (...args) => {
    enterFrom(args.at(-1) as number, 1);
    action(...args);
  };
}

export const runtimeImports: Record<string, (...args: number[]) => unknown> = {
  allocate: allocateImport,
  reallocate: reallocateImport,
  release: releaseImport,
  block_size: blockSize,
  peak_heap_kb: () => Math.ceil(peakBytes / 1024),
  fail_allocation: failAllocation,
  read_past_end: chargeReadPastEnd,
  mutant: currentMutant,
  overlap: located((to, from, size, name) => checkOverlap(to >>> 0, from >>> 0, size >>> 0, text(name))),

  // An import's parameters are followed by their unset bits, and by its frame.
  undefined(sign, types, left, right, _sign, _types, unsetLeft, unsetRight, frame) {
    enterFrom(frame, 1);
    return Number(checkFailed(sign, types, left, right, unsetLeft | unsetRight));
  },
  overflow(operation, bits, left, right, _operation, _bits, unsetLeft, unsetRight, frame) {
    enterFrom(frame, 1);
    return Number(!unsetLeft && !unsetRight && overflowed(operation, bits, BigInt(left), BigInt(right)));
  },
  bad_index: located((what, index, size, _what, unset) => badIndex(text(what), index >>> 0, size >>> 0, unset)),
  expire: (address, size) => expire(address >>> 0, size >>> 0),
  revive: (address, size) => expire(address >>> 0, size >>> 0, false),

  stack_gap: markStackGap,
  variable_array: addVariableArray,
  unheeded_shadow: () => layout.unheededStart - layout.stackBottom / GRANULE,
  frame: addFrame,
  globals: addGlobals,

  begin_call(label, isDiverted) {
    findBlocksLostSoFar();
    beginCall(text(label));
    divertOutput(isDiverted !== 0);
  },
  mark_main: markMain,
  end_call() {
    endCall();
    divertOutput(false);
  },

  throwing: located(() => {
    lastThrow = tracer.here();
  }),
  uncaught(type, what) {
    throw new Halt({ kind: "uncaught", message: what === 0 ? text(type) : `${text(type)}: ${text(what)}` });
  },
  missing(index) {
    throw new Halt({ kind: "missing", index });
  },
  unsupported(what) {
    throw new Unsupported(text(what));
  },
};

import { constants } from "node:os";
import type { Finding, Frame } from "../../../heap/core/findings.js";
import type { Limits } from "../../limits.js";
import type { Ending } from "../runner.js";
import type { Executable } from "./build/build.js";
import type { RunRecord } from "./record.js";

/** A run that is this deep in calls when its steps run out is recursing, not looping. */
const DEEP_STACK_BYTES = 512 * 1024;
const DEEP_STACK_FRAMES = 100;
/** Enough turns of a recursion to show that it is one. */
const TURNS_KEPT = 3;

export function endingOf(
  record: RunRecord,
  stack: Frame[],
  findings: Finding[],
  executable: Executable,
  limits: Limits,
): Ending {
  const { ending, value } = record;
  const isDeep = record.stackBytes > DEEP_STACK_BYTES && stack.length > DEEP_STACK_FRAMES;
  if (ending === "stack-overflow" || (ending === "steps" && isDeep))
    return { kind: "stack-overflow", stack: fold(stack) };
  switch (ending) {
    case "returned":
      return { kind: "exited", status: value };
    case "exit":
      if (mayExit(record, stack, executable)) return { kind: "exited", status: value };
      return { kind: "exited-early", status: value, stack };
    case "running": {
      // A write far out of bounds can wreck the checker's own records, and then it gives up.
      const write = findings.findLast(({ kind }) => kind === "InvalidWrite");
      return write
        ? { kind: "signal", signal: "SIGSEGV", stack: write.stack }
        : { kind: "exited-early", status: value, stack };
    }
    case "signal":
    case "unset-pointer":
      return { kind: "signal", signal: signalName(value), stack };
    case "exception":
      return { kind: "exception", message: record.message, stack };
    case "missing-function": {
      const missing = executable.missing[value];
      return missing ? { kind: "missing-function", ...missing } : { kind: "exited-early", status: 1, stack };
    }
    default: {
      const allocating = ending === "memoryMB" || record.allocating !== 0;
      return { kind: "limit", limit: ending, value: limits[ending], stack, ...(allocating && { allocating }) };
    }
  }
}

/** Where the lab gives main, only the lab's own code may end the program. */
function mayExit(record: RunRecord, stack: Frame[], { driverFiles }: Executable): boolean {
  if (!driverFiles) return true;
  return record.call < 0 && stack.length > 0 && stack.every(({ file }) => file !== null && driverFiles.includes(file));
}

/** Where in a recursion the stack runs out is chance, so only the frames that repeat are kept, from a fixed one. */
function fold(stack: Frame[]): Frame[] {
  const keys = stack.map((frame) => JSON.stringify(frame));
  const tail = keys.slice(keys.length >> 1);
  const period = tail.findIndex((_, shift) => shift > 0 && tail.slice(shift).every((key, at) => key === tail[at]));
  if (period < 0 || period > tail.length / 2) return stack;
  const start = keys.indexOf(tail.slice(0, period).sort()[0] as string, keys.length >> 1);
  const turn = stack.slice(start, start + period);
  return Array.from({ length: TURNS_KEPT }, () => turn).flat();
}

function signalName(number: number): string {
  return Object.entries(constants.signals).find(([, own]) => own === number)?.[0] ?? `signal ${number}`;
}

import { constants } from "node:os";
import type { Finding, Frame } from "../../../heap/core/findings.js";
import { repeatingFrames } from "../../../heap/core/run.js";
import type { Limits } from "../../limits.js";
import type { Ending } from "../runner.js";
import type { Executable } from "./build/build.js";
import type { RunRecord } from "./record.js";

/** A run that is this deep in calls when its steps run out is recursing, not looping. */
const DEEP_STACK_BYTES = 512 * 1024;
const DEEP_STACK_FRAMES = 100;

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
    return { kind: "stack-overflow", stack: repeatingFrames(stack) };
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
      const notes = {
        ...(allocating && { allocating }),
        ...(record.inputEnded && { inputEnded: true }),
        ...(record.postponed && { stoppedEarly: true }),
      };
      return { kind: "limit", limit: ending, value: limits[ending], stack, ...notes };
    }
  }
}

/** Where the lab gives main, only the lab's own code may end the program. */
function mayExit(record: RunRecord, stack: Frame[], { driverFiles, prebuiltExits }: Executable): boolean {
  if (!driverFiles) return true;
  const isLabs = ({ file, function: name }: Frame): boolean =>
    file === null ? prebuiltExits === "any" || prebuiltExits?.includes(name) === true : driverFiles.includes(file);
  return record.call < 0 && (stack.length > 0 || prebuiltExits !== undefined) && stack.every(isLabs);
}

function signalName(number: number): string {
  return Object.entries(constants.signals).find(([, own]) => own === number)?.[0] ?? `signal ${number}`;
}

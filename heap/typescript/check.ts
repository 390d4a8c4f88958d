// The checker with no grader, for a user's own tests.
import { failAllocation, totals } from "../core/allocator.js";
import { allocationStack } from "../core/block-table.js";
import { Crash, errors, resetErrors } from "../core/errors.js";
import { type Finding, type Frame, type HeapSummary, isFault, unmeasuredHeap } from "../core/findings.js";
import { checkLeaks } from "../core/leaks.js";
import { tracer } from "../core/tracer.js";
import { signalMessage, valgrindText } from "../core/valgrind-text.js";
import { framesOfError } from "./engine-tracer.js";
import { reportNullAccess } from "./null-access.js";
import { scope } from "./variables.js";

export interface HeapReport {
  /** It ran to its end with no error and no lost block. */
  clean: boolean;
  findings: Finding[];
  heap: HeapSummary;
  /** The report in Valgrind's style. */
  text: string;
}

/** Runs `program`, then reports its memory errors and leaks. An exception that is no memory error passes through. */
export function checkHeap(program: () => void): HeapReport {
  const before = { ...totals };
  const start = tracer.here();
  resetErrors();
  const crash = runUntilCrash(program);
  const leaks = crash ? null : checkLeaks([], (block) => allocationStack(block) > start);
  const findings = [...errors, ...(leaks?.findings ?? [])];
  const heap: HeapSummary = {
    ...unmeasuredHeap,
    allocs: totals.allocs - before.allocs,
    frees: totals.frees - before.frees,
    bytesAllocated: totals.bytesAllocated - before.bytesAllocated,
    ...leaks?.totals,
  };
  const text = valgrindText({ command: program.name || "checkHeap", findings, heap, fatal: crash });
  return { clean: !crash && !findings.some(isFault), findings, heap, text };
}

function runUntilCrash(program: () => unknown): { message: string; stack: Frame[] } | undefined {
  try {
    if (scope(program) instanceof Promise) throw new TypeError("checkHeap cannot wait for an async function.");
    return undefined;
  } catch (error) {
    const known = errors.length;
    if (!(error instanceof Crash) && !reportNullAccess(error)) throw error;
    const stack = framesOfError(error as Error);
    // A null access was reported just now, from here. The error's own stack says where it happened.
    for (const finding of errors.slice(known)) finding.stack = stack;
    return { message: signalMessage(error instanceof Crash ? error.signal : "SIGSEGV"), stack };
  } finally {
    failAllocation(0);
  }
}

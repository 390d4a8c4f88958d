// One run of the loaded program.

import { totals } from "../../core/allocator.js";
import { Crash, errors } from "../../core/errors.js";
import { unmeasuredHeap } from "../../core/findings.js";
import { resetCore } from "../../core/reset.js";
import { type CheckedRun, type Ending, type Usage, withWarnings } from "../../core/run.js";
import { CALL_STACK } from "../instrument/layout.js";
import type { MachineInput } from "../types.js";
import { contentsOf, writtenNames } from "../wasi/files.js";
import { printed } from "../wasi/streams.js";
import { hasReadInput, resetSystem } from "../wasi/wasi.js";
import { resetBudget, usedSoFar } from "./budget.js";
import { callBack, resetStacks } from "./call-stack.js";
import { currentCall, labelOf, resetCalls } from "./calls.js";
import { resetChecks } from "./checks.js";
import { endingOf } from "./ending.js";
import { resetImports } from "./imports.js";
import { language } from "./language.js";
import { findLeaks, resetLeakSearch } from "./leaks.js";
import { current, type Loaded } from "./load.js";
import { heapMemory, layout, resetMemory } from "./memory.js";
import { registers } from "./registers.js";
import { shadow } from "./shadow.js";
import { outgrown, resetWarnings, warnings } from "./undefined.js";
import { resetVariables } from "./variables.js";

let usage: Usage;

export function lastUsage(): Usage {
  return usage;
}

export function execute(loaded: Loaded, input: MachineInput, cpuSeconds = loaded.setup.limits.cpuSeconds): CheckedRun {
  resetWarnings(loaded.setup.program);
  const run = runOnce(loaded, input, cpuSeconds);
  const doubt = loaded.setup.module.doubt ?? outgrown;
  return { ...withWarnings(run, warnings, loaded.setup.strict), ...(doubt && { doubt }) };
}

function runOnce(loaded: Loaded, input: MachineInput, cpuSeconds: number): CheckedRun {
  reset(loaded, input);
  resetBudget({ ...loaded.setup.limits, cpuSeconds });
  loaded.observer?.started();
  const ending = runToEnd(loaded);
  usage = { ...usedSoFar(), hasReadInput };
  loaded.observer?.stopped(ending);
  const heap = { ...unmeasuredHeap, ...totals };
  const listed = input.listsWritten && { written: writtenNames() };
  if (ending.kind === "exited") {
    const leaks = findLeaks();
    const findings = [...errors, ...leaks.findings];
    const written = input.files && { files: contentsOf(input.files) };
    return {
      ending,
      ...printed(loaded.setup.printsLegacyText),
      ...written,
      ...listed,
      findings,
      heap: { ...heap, ...leaks.totals },
    };
  }
  const findings = structuredClone(errors);
  const endedIn = labelOf(currentCall);
  flushOutput(loaded);
  return {
    ending,
    ...(endedIn !== undefined && { endedIn }),
    ...printed(loaded.setup.printsLegacyText),
    ...listed,
    findings,
    heap,
  };
}

function reset({ module, globals, setup: { limits } }: Loaded, input: MachineInput): void {
  resetMemory(module.data);
  for (const [global, value] of globals) global.value = value;
  registers.stackPointer.value = layout.stackTop;
  resetCore({ memory: heapMemory(), shadow, language }, limits.memoryMB * 2 ** 20);
  resetStacks();
  resetCalls();
  resetChecks();
  resetVariables();
  resetImports();
  resetLeakSearch();
  resetSystem(input, limits);
}

function runToEnd(loaded: Loaded): Ending {
  try {
    try {
      loaded.start(CALL_STACK);
    } catch (error) {
      if (!(error instanceof WebAssembly.Exception)) throw error;
      loaded.exported("hg_uncaught")?.(CALL_STACK);
      // In C, only a longjmp to a function that has returned gets this far.
      throw new Crash("SIGSEGV");
    }
    return { kind: "exited", status: 0 };
  } catch (error) {
    return endingOf(error, loaded);
  }
}

/** For a host, before the program waits: on Linux, a prompt with no newline shows then. */
export function flushPrompt(): void {
  const flush = current?.exported("hg_flush");
  if (flush) callBack(flush);
}

/** What a program printed before it was stopped is worth seeing, though the C library may be in no state to give it. */
function flushOutput(loaded: Loaded): void {
  registers.stackPointer.value = layout.stackTop;
  resetBudget({ ...loaded.setup.limits, steps: 1000, cpuSeconds: 0.1 });
  try {
    loaded.exported("hg_flush")?.(CALL_STACK);
  } catch {
    // The run has its ending already.
  }
}

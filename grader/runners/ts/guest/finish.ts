// The proper end of a program: globals are destroyed, then leaks are counted.
import { liveOnHeap } from "../../../../heap/core/allocator.js";
import { noLeaks } from "../../../../heap/core/findings.js";
import { checkLeaks } from "../../../../heap/core/leaks.js";
import { destroyGlobals } from "../../../../heap/typescript/variables.js";
import { depth } from "./call-stack.js";
import { halt, throwIfEnded } from "./halt.js";
import { output } from "./output.js";
import { frameRoots } from "./replay.js";
import { globalRoots } from "./roots.js";

/** Null until the program has run to its end. */
export let leaks: (ReturnType<typeof checkLeaks> & { insideFunction: boolean }) | null = null;

const ALL_FREED = { findings: [], totals: noLeaks(), insideFunction: false };

export function resetFinish(): void {
  leaks = null;
}

/** Returns the value that the caller must throw to unwind the program. */
export function finish(status: number): unknown {
  throwIfEnded();
  const printedInMain = output.stdout.length;
  destroyGlobals();
  const after = output.stdout.length - printedInMain;
  if (after > 0) output.outsideMain = { before: 0, after };
  leaks =
    liveOnHeap === 0 ? ALL_FREED : { ...checkLeaks([...globalRoots(), ...frameRoots()]), insideFunction: depth > 0 };
  return halt(() => ({ kind: "exited", status }));
}

// The proper end of a program: globals are destroyed, then leaks are counted.
import { totals } from "../../../../heap/allocator.js";
import { blockCount, isLive, isOnHeap } from "../../../../heap/block-table.js";
import { checkLeaks, noLeaks } from "../../../../heap/leaks.js";
import { destroyGlobals } from "../../../../heap/variables.js";
import { depth } from "./call-stack.js";
import { halt, throwIfEnded } from "./halt.js";
import { frameRoots } from "./replay.js";
import { globalRoots } from "./roots.js";

/** Null until the program has run to its end. */
export let leaks: (ReturnType<typeof checkLeaks> & { insideFunction: boolean }) | null = null;

export function resetFinish(): void {
  leaks = null;
}

/** Gives what to throw. */
export function finish(status: number): unknown {
  throwIfEnded();
  destroyGlobals();
  const found = hasLiveBlocks() ? checkLeaks([...globalRoots(), ...frameRoots()]) : { findings: [], totals: noLeaks() };
  leaks = { ...found, insideFunction: depth > 0 };
  return halt(() => ({ kind: "exited", status }));
}

function hasLiveBlocks(): boolean {
  if (totals.allocs > totals.frees) return true;
  // Invalid frees are counted too, so equal totals prove nothing.
  for (let block = 1; block <= blockCount; block++) if (isLive(block) && isOnHeap(block)) return true;
  return false;
}

// Where the program is. A careful child passes this on as it goes, so that it is known even if the child is killed.
import type { Position } from "../protocol.js";
import { callStackTracer, depth, isSubmitted, siteAt } from "./call-stack.js";
import { type Hooks, plainHooks } from "./hooks.js";

/** Each report is a write to a pipe. After so many in a run, the last says that the place is unknown. */
const MAX_REPORTS = 100;

export let hasReadInput = false;
let reports = 0;
let listener: ((position: string) => void) | null = null;

export function reportPositionsTo(wanted: typeof listener): void {
  listener = wanted;
}

export function resetPosition(): void {
  hasReadInput = false;
  reports = 0;
  report();
}

export function noteInputRead(): void {
  if (hasReadInput) return;
  hasReadInput = true;
  report();
}

export const reportingHooks: Hooks = {
  ...plainHooks,
  enter(site: number): void {
    plainHooks.enter(site);
    if (reports < MAX_REPORTS && isSubmitted(site)) report();
  },
  leave(): void {
    const isWorthReporting = reports < MAX_REPORTS && isSubmitted(siteAt(depth));
    plainHooks.leave();
    if (isWorthReporting) report();
  },
};

function report(): void {
  if (listener === null) return;
  const here = callStackTracer.here();
  const place = ++reports < MAX_REPORTS && { stack: callStackTracer.frames(here), call: callStackTracer.call(here) };
  listener(JSON.stringify({ type: "position", stack: [], ...place, hasReadInput } satisfies Position));
}

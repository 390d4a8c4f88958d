// Where the program is. A careful child passes this on as it goes, so that it is known even if the child is killed.
import type { Position } from "../protocol.js";
import { callStackTracer, depth, isSubmitted, siteAt } from "./call-stack.js";
import { type Hooks, plainHooks } from "./hooks.js";

/** Each report is a write to a pipe. So a run first reports every statement, then only functions, and then nothing. */
const MAX_REPORTS = { withLine: 40, withFunction: 140 };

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
  at(site: number): void {
    plainHooks.at(site);
    if (reports < MAX_REPORTS.withLine && isSubmitted(site)) report();
  },
  enter(site: number): void {
    plainHooks.enter(site);
    if (reports < MAX_REPORTS.withFunction && isSubmitted(site)) report();
  },
  leave(): void {
    const isWorthReporting = reports < MAX_REPORTS.withFunction && isSubmitted(siteAt(depth));
    plainHooks.leave();
    if (isWorthReporting) report();
  },
};

function report(): void {
  if (listener === null) return;
  const here = callStackTracer.here();
  // The last report of each kind must stay true of whatever runs after it.
  const stack = ++reports < MAX_REPORTS.withFunction ? callStackTracer.frames(here) : [];
  if (stack[0] && reports >= MAX_REPORTS.withLine) stack[0] = { ...stack[0], line: null };
  const call = stack.length > 0 ? callStackTracer.call(here) : undefined;
  listener(JSON.stringify({ type: "position", stack, call, hasReadInput } satisfies Position));
}

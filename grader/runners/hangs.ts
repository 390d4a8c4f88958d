// Keeps a program that hangs on every input from using its whole time limit on each of them.

import type { Usage } from "../../heap/core/run.js";
import type { Ending, Run } from "./runner.js";

type LimitEnding = Extract<Ending, { kind: "limit" }>;

/** So many hangs are given their whole limit before any run is given less. */
const FULL_LENGTH_HANGS = 2;
const SHORT_SHARE = 1 / 8;
const SHORTEST_SECONDS = 0.25;
/** A program's own code is far faster than this. A slow algorithm is not a hang, and always gets its whole limit. */
const SECONDS_PER_STEP_OF_A_HANG = 2e-6;

/** The runs that reached a limit while spending their time inside library calls, by the functions that they were in. */
export class Hangs {
  readonly #endings = new Map<string, LimitEnding>();
  readonly #shortSeconds: number;
  #count = 0;

  constructor(private readonly cpuSeconds: number) {
    this.#shortSeconds = Math.min(cpuSeconds, Math.max(cpuSeconds * SHORT_SHARE, SHORTEST_SECONDS));
  }

  /** The CPU time after which to look where a run is. Unless it repeats a hang, it is then run with the whole limit. */
  get secondsToTry(): number {
    return this.#count >= FULL_LENGTH_HANGS ? this.#shortSeconds : this.cpuSeconds;
  }

  /** `earlier` is the same run as it was when its short try was cut off. */
  add(run: Run, usage: Usage, earlier?: Run): void {
    const { ending } = run;
    if (ending.kind !== "limit") return;
    if (usage.cpuSeconds < this.#shortSeconds || !isInLibraryCalls(usage)) return;
    this.#count++;
    for (const place of [placeOf(run), earlier && placeOf(earlier)]) if (place) this.#endings.set(place, ending);
  }

  /** For a short try that was cut off where an earlier run hung, the run that stands for it. */
  repeatedBy(run: Run, usage: Usage): Run | undefined {
    const earlier = isInLibraryCalls(usage) && this.#endings.get(placeOf(run) ?? "");
    if (!earlier || run.ending.kind !== "limit") return undefined;
    return { ...run, ending: { ...earlier, stack: run.ending.stack, stoppedEarly: true } };
  }
}

function isInLibraryCalls({ cpuSeconds, steps }: Usage): boolean {
  return cpuSeconds > steps * SECONDS_PER_STEP_OF_A_HANG;
}

/** The call under test without its arguments, and every function on the stack: a shared helper is not one place. */
function placeOf({ ending, endedIn = "" }: Run): string | undefined {
  if (ending.kind !== "limit" || ending.stack.length === 0) return undefined;
  const functions = new Set(ending.stack.map((frame) => `${frame.file} ${frame.function}`));
  return JSON.stringify([/[^(\d[]*/.exec(endedIn)?.[0], ...functions]);
}

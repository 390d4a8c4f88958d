// Which inputs to run on the tracked heap, in any language, and for how long.

import type { PackedRecording } from "../../heap/core/packed.js";
import type { Usage } from "../../heap/core/run.js";
import type { Trace } from "../../heap/core/trace.js";
import { FailedFamilies } from "./families.js";
import { Hangs } from "./hangs.js";
import type { Run, RunInput, RunOptions } from "./runner.js";

/** Run the inputs from index `from` up to but not including `to`. Stop after a run that ends early, if that may bear on the rest. */
export interface Order {
  from: number;
  to: number;
  /** For each run. */
  cpuSeconds: number;
}

/** The runs from the order's first input on. There may be fewer than it asked for, or none. */
export interface Answer {
  runs: (Run & { trace?: Trace; packed?: PackedRecording })[];
  /** Of the last run, if the helper got to its end. */
  last?: Usage;
}

/** Decides what to run next, from the answers so far. */
export type Plan = Generator<Order, void, Answer>;

/** Adds a run to `runs` for each input, or null for one whose family has already failed. */
export function* gradingPlan(
  inputs: RunInput[],
  { limits: { cpuSeconds } }: Pick<RunOptions, "limits">,
  runs: (Run | null)[],
): Plan {
  const families = new FailedFamilies();
  const hangs = new Hangs(cpuSeconds);
  const keep = (run: Run): void => {
    const input = inputs[runs.length] as RunInput;
    families.add(input, run.ending);
    runs.push(run);
  };
  /** A run that reached a limit before it read its input: every other input would end in the same way. */
  let forEveryInput: Run | undefined;
  /** The input whose short try settled nothing, and how that try ended. */
  let retry: { index: number; cutOff?: Run } | undefined;

  while (runs.length < inputs.length) {
    const from = runs.length;
    if (families.skips(inputs[from] as RunInput)) {
      runs.push(null);
      continue;
    }
    if (forEveryInput) {
      keep(forEveryInput);
      continue;
    }
    const isRetry = retry?.index === from;
    const skipped = inputs.findIndex((input, index) => index > from && families.skips(input));
    const to = isRetry ? from + 1 : skipped < 0 ? inputs.length : skipped;
    const seconds = isRetry ? cpuSeconds : hangs.secondsToTry;
    const answer = yield { from, to, cpuSeconds: seconds };

    const lastRun = answer.runs.pop();
    answer.runs.forEach(keep);
    if (!lastRun) retry = { index: from };
    else if (!answer.last || lastRun.ending.kind !== "limit") keep(lastRun);
    else if (seconds < cpuSeconds && lastRun.ending.limit === "cpuSeconds") {
      const repeated = hangs.repeatedBy(lastRun, answer.last);
      if (repeated) keep(repeated);
      else retry = { index: runs.length, cutOff: lastRun };
    } else {
      hangs.add(lastRun, answer.last, isRetry ? retry?.cutOff : undefined);
      const isSameProgram = inputs[from]?.mutant === undefined;
      if (isSameProgram && !answer.last.hasReadInput) forEveryInput = lastRun;
      keep(lastRun);
    }
  }
}

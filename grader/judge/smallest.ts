import type { Trial } from "../lab/lab.js";
import { groupBy } from "../support/group-by.js";
import type { Verdict } from "./verdict.js";

/** The order in which to offer failures: visible before hidden, then the shorter input. A family keeps its own order. */
export function smallestFirst(failures: Verdict[]): Verdict[] {
  const ranked = [...groupBy(failures, ({ labCase }) => labCase)].flatMap(([labCase, verdicts]) => {
    // Of two wrong answers of one size, the one with fewer equal values is easier to follow.
    const varietyOf = ({ status, trial }: Verdict) =>
      status === "wrong-output" ? new Set(trial.stdin.match(/\w+/g)).size : 0;
    const places = new Map(labCase.trials.map((trial, index) => [trial, index]));
    const inOrder = verdicts.toSorted((a, b) => (places.get(a.trial) ?? 0) - (places.get(b.trial) ?? 0));
    const variety = varietyOf(inOrder[0] as Verdict);
    let size = 0;
    return inOrder.map((verdict) => {
      size = Math.max(size, sizeOf(verdict.trial));
      return { verdict, size, variety, hidden: Number(labCase.hidden), alone: Number(labCase.trials.length === 1) };
    });
  });
  return ranked
    .sort((a, b) => a.hidden - b.hidden || a.size - b.size || a.alone - b.alone || b.variety - a.variety)
    .map(({ verdict }) => verdict);
}

export function sizeOf({ stdin, args, stdout }: Trial): number {
  return stdin.length + args.join(" ").length + stdout.length;
}

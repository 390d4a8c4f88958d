import type { Verdict } from "../judge/verdict.js";
import { groupBy } from "../support/group-by.js";

/** The order in which to offer failures: visible before hidden, then the shorter input. A family keeps its own order. */
export function smallestFirst(failures: Verdict[]): Verdict[] {
  const ranked = [...groupBy(failures, ({ labCase }) => labCase)].flatMap(([labCase, verdicts]) => {
    // Of two wrong answers of one size, the one with fewer equal values is easier to follow.
    const [{ status, evidence }] = verdicts;
    const variety = status === "wrong-output" ? new Set(evidence.stdin.match(/\w+/g)).size : 0;
    let size = 0;
    return verdicts.map((verdict) => {
      const { stdin, args, expected } = verdict.evidence;
      size = Math.max(size, stdin.length + args.join(" ").length + expected.length);
      return { verdict, size, variety, hidden: Number(labCase.hidden), alone: Number(labCase.trials.length === 1) };
    });
  });
  return ranked
    .sort((a, b) => a.hidden - b.hidden || a.size - b.size || a.alone - b.alone || b.variety - a.variety)
    .map(({ verdict }) => verdict);
}

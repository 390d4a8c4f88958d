import type { Trial } from "../lab/lab.js";
import { groupBy } from "../support/group-by.js";
import type { Verdict } from "./verdict.js";

/** The order in which to offer failures: visible before hidden, then the shorter input. A family keeps its own order. */
export function smallestFirst(failures: Verdict[]): Verdict[] {
  const ranked = [...groupBy(failures, ({ labCase }) => labCase)].flatMap(([labCase, verdicts]) => {
    const places = new Map(labCase.trials.map((trial, index) => [trial, index]));
    const inOrder = verdicts.toSorted((a, b) => (places.get(a.trial) ?? 0) - (places.get(b.trial) ?? 0));
    let size = 0;
    return inOrder.map((verdict) => {
      const { stdin } = verdict.trial;
      size = Math.max(size, sizeOf(verdict.trial));
      // Of two inputs of one size, the one whose items all differ is easier to follow. For a wrong answer, so are its other values.
      const repeats = repeatsIn(stdin, true);
      const alike = verdict.status === "wrong-output" ? repeatsIn(stdin) : 0;
      return {
        verdict,
        size,
        repeats,
        alike,
        hidden: Number(labCase.hidden),
        alone: Number(labCase.trials.length === 1),
      };
    });
  });
  return ranked
    .sort(
      (a, b) =>
        a.hidden - b.hidden || a.size - b.size || a.repeats - b.repeats || a.alone - b.alone || a.alike - b.alike,
    )
    .map(({ verdict }) => verdict);
}

export function sizeOf({ stdin, args, stdout }: Trial): number {
  return stdin.length + args.join(" ").length + stdout.length;
}

/** How many of the numbers in a text, or only of those in its lists, equal an earlier one. */
export function repeatsIn(text: string, inListsOnly = false): number {
  const numbers = (inListsOnly ? text.match(/\[[^[\]]*\]/g)?.join() : text)?.match(/-?\b\d+\b/g) ?? [];
  return numbers.length - new Set(numbers).size;
}

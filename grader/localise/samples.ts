// Which inputs to replay, when there are too many for all.

import type { Verdict } from "../judge/verdict.js";
import { isOutOfTime } from "../runners/runner.js";
import { groupBy } from "../support/group-by.js";
import { buildOf, type Replays } from "./replays.js";

const MAX_SMALL_SIZE = 400;

/**
 * Every input, in an order of which any start is a fair test of a mutant for `failure`: failing and passing ones in
 * turn, mostly of its own group, and large ones last.
 */
export function checksFor(failure: Verdict, { graded: { verdicts }, failures }: Replays): Verdict[] {
  const [small, large] = [true, false].map((wanted) =>
    verdicts.filter(
      (each) =>
        each !== failure &&
        !isOutOfTime(each.run.ending) &&
        buildOf(each) === buildOf(failure) &&
        isSmall(each) === wanted,
    ),
  );
  const some = (from: Verdict[] = [], isOwn: boolean, hasPassed: boolean): Verdict[] =>
    spread(
      from.filter(
        ({ labCase, status }) =>
          (labCase.group === failure.labCase.group) === isOwn && (status === "passed") === hasPassed,
      ),
    );
  const mixed = (from?: Verdict[]) => {
    const own = inTurns([some(from, true, true), some(from, true, false)]);
    const others = inTurns([
      inTurns([...groupBy(some(from, false, false), ({ labCase }) => labCase.group).values()]),
      some(from, false, true),
    ]);
    return inTurns([own.filter((_, index) => index % 4 < 2), own.filter((_, index) => index % 4 >= 2), others]);
  };
  const smallOnes = mixed(small);
  const explained = failures.filter((each) => small?.includes(each) || large?.includes(each));
  const all = [
    ...smallOnes.slice(0, 5),
    ...explained,
    ...smallOnes.slice(5, 60),
    ...inTurns([smallOnes.slice(60), mixed(large)]),
  ];
  return [...new Set(all)];
}

/** One input from each group that passed whole. The lines that these run are less likely to be wrong. */
export function fromSoundGroups(verdicts: Verdict[], most: number): Verdict[] {
  const groups = [...groupBy(verdicts, ({ labCase }) => labCase.group).values()];
  const sound = groups.filter((group) => group.every(({ status }) => status === "passed"));
  return spread(sound.flatMap((group) => spread(group.filter(isSmall)).slice(0, 1))).slice(0, most);
}

function sizeOf({ evidence }: Verdict): number {
  return evidence.stdin.length + evidence.expected.length;
}

function isSmall(verdict: Verdict): boolean {
  return sizeOf(verdict) <= MAX_SMALL_SIZE;
}

/** Reorders so that any start is spread over the whole, as multiples of the golden ratio are. */
function spread<T>(items: T[]): T[] {
  const keyed = items.map((item, index) => ({ item, key: ((items.length - index + 0.5) * 0.618034) % 1 }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

function inTurns<T>(lists: T[][]): T[] {
  const longest = Math.max(0, ...lists.map(({ length }) => length));
  return Array.from({ length: longest }, (_, index) => lists.flatMap((list) => list.slice(index, index + 1))).flat();
}

// Chooses which candidates the lab keeps, and puts them in cases.
import { groupBy } from "../../support/group-by.js";
import { type Candidate, DUPLICATES, spread, TOGETHER } from "./candidate.js";

export interface Case {
  name: string;
  group: string;
  family: Candidate["family"];
  candidates: Candidate[];
}

/** Every run costs every student some time. These keep a lab about as quick to grade as one that is written by hand. */
const SHORT_IN_ALL = 320;
const FEWEST_SHORT = 8;
const MOST = { short: 70, mixed: 90, long: 3, choice: 6 };

/** The choices that cannot be asked of students, each with the reason. */
export function unsoundChoices(candidates: Candidate[]): Map<string, string> {
  const byName = groupBy(
    candidates.flatMap(({ choice }) => choice ?? []),
    ({ name }) => name,
  );
  const reasons = [...byName].flatMap(([name, alike]): [string, string][] => {
    const results = new Set(alike.flatMap(({ result }) => result ?? []));
    if (alike.some(({ isDisputed }) => isDisputed)) return [[name, "the solutions disagree"]];
    if (alike.some(({ isRuledOut }) => isRuledOut)) return [[name, "the lab's own words seem to rule it out"]];
    return results.size > 1 || alike.some(({ isAccident }) => isAccident)
      ? [[name, "the solution does not seem to check for it"]]
      : [];
  });
  return new Map(reasons);
}

/** Without those that rest on a choice which is unsound, or which the author leaves open. */
export function allowed(candidates: Candidate[], skip: string[]): Candidate[] {
  const open = [...skip, ...unsoundChoices(candidates).keys()];
  const kept = candidates.filter(
    ({ choice, hasDuplicates }) =>
      !(choice && open.includes(choice.name)) && !(hasDuplicates && skip.includes(DUPLICATES)),
  );
  const distinct = [...groupBy(kept, (each) => `${caseNameOf(each)}\n${each.stdin}`).values()].map(([first]) => first);
  return distinct.sort(shortestFirst);
}

export function firstChoice(candidates: Candidate[]): Candidate[] {
  const families = [...groupBy(candidates, caseNameOf).values()];
  const share = Math.max(FEWEST_SHORT, SHORT_IN_ALL / families.filter(([{ family }]) => family === "short").length);
  return families.flatMap((all) => {
    const [{ family, group }] = all;
    if (family === "long")
      return group === TOGETHER ? all.slice(-MOST.long) : spread(all, 2 * MOST.long, ({ size }) => String(size));
    const most = Math.floor(family === "short" ? Math.min(share, MOST.short) : MOST[family]);
    // The smallest make the best examples. The longer ones, which are mixed at random, find the most.
    const smallest = family === "mixed" ? 0 : Math.ceil(most / 3);
    const bySize = [...groupBy(all.slice(smallest), ({ size }) => Math.min(size, 8)).values()];
    const each = Math.ceil((most - smallest) / bySize.length);
    const rest =
      all.length <= most
        ? all.slice(smallest)
        : bySize.flatMap((alike) => spread(alike, each, ({ outline }) => outline));
    return [...all.slice(0, smallest), ...rest];
  });
}

/** In the order of `groups`, with each case's candidates shortest first. */
export function casesOf(kept: Candidate[], groups: string[]): Case[] {
  const families = ["short", "mixed", "long", "choice"];
  const placeOf = ({ group, family }: Case): number =>
    families.length * [...groups, TOGETHER].indexOf(group) + families.indexOf(family);
  return Array.from(groupBy(kept.toSorted(shortestFirst), caseNameOf), ([name, candidates]) => {
    const [{ group, family }] = candidates;
    return { name, group, family, candidates };
  }).sort((a, b) => placeOf(a) - placeOf(b));
}

function shortestFirst(a: Candidate, b: Candidate): number {
  return a.size - b.size || Number(a.hasDuplicates) - Number(b.hasDuplicates) || a.stdin.length - b.stdin.length;
}

function caseNameOf({ group, family, choice }: Candidate): string {
  if (choice)
    return choice.name.startsWith(`${group} `) || group === TOGETHER ? choice.name : `${group} with ${choice.name}`;
  if (group === TOGETHER) return `${family === "long" ? "long" : "short"} sequences of calls`;
  return family === "mixed" ? `${group} among other calls` : `${group} on ${family} inputs`;
}

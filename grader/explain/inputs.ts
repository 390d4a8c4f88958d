// What the inputs that show a mistake have in common, and the passing ones lack.
import type { Verdict } from "../judge/verdict.js";
import type { NonEmpty } from "../support/group-by.js";
import { plural, quote } from "../support/words.js";

/** Fewer failing inputs than this share something by chance. */
const LEAST_FAILING = { forOneTrait: 2, forTwo: 4 };

/** `shown` are the runs that show the mistake, and `passing` those of their group that passed. */
export function sharedBy(shown: NonEmpty<Verdict>, passing: Verdict[]): string | undefined {
  const [failing, others] = [shown.map(traitsOf), passing.map(traitsOf)];
  const common = failing[0]?.filter((trait) => failing.every((traits) => traits.includes(trait))) ?? [];
  const pairs = common.flatMap((first, at) => common.slice(at + 1).map((second) => [first, second]));
  const candidates = [
    ...(shown.length >= LEAST_FAILING.forOneTrait ? common.map((trait) => [trait]) : []),
    ...(shown.length >= LEAST_FAILING.forTwo ? pairs : []),
  ];
  const passingWith = (both: string[]): number =>
    others.filter((traits) => both.every((trait) => traits.includes(trait))).length;
  const [found] = candidates.sort((a, b) => passingWith(a) - passingWith(b));
  if (!found || passing.length < LEAST_FAILING.forOneTrait) return undefined;
  const [when, exceptions] = [found.join(" and "), passingWith(found)];
  if (exceptions === 0)
    return `On the inputs that were tried, it fails whenever ${when} (${plural(shown.length, "input")}).`;
  if (shown.length < LEAST_FAILING.forTwo || exceptions >= shown.length || 2 * exceptions > passing.length)
    return undefined;
  return `On the inputs that were tried, it shows only when ${when}, and then in most of them (${plural(shown.length, "input")}).`;
}

/** Clauses that are true of an input, the most telling first. */
function traitsOf({ trial: { stdin, situations = [] }, evidence: { label } }: Verdict): string[] {
  const lines = (label.includes("; ") ? label : stdin).trim().split(/\n|; /);
  const calls = lines.flatMap((line) => /^(?:\w+ = )?([\w.:]+)\(.*\)$/.exec(line.trim())?.[1] ?? []);
  const [, written] =
    /^[\w.:~]+\((.*?)\)/.exec(calls.length > 1 ? "" : (lines.findLast((line) => line.includes("(")) ?? label)) ?? [];
  const args = (written?.match(/\[[^\]]*\]|[^,\s][^,]*/g) ?? []).map(
    (arg) => lines.find((line) => line.startsWith(`${arg} = `))?.slice(arg.length + 3) ?? arg,
  );
  const lists = args.filter((arg) => arg.startsWith("[")).map((list) => list.match(/[^[\],\s]+/g) ?? []);
  return [
    ...clauses(
      ofLists(
        lists,
        args.filter((arg) => !arg.startsWith("[")),
      ),
    ),
    ...situations.map((name) => `the input is of the kind "${name}"`),
    ...(calls.length > 1 ? calls.map((name) => `${quote(name)} is called`) : []),
    ...calls.slice(1).map((name, at) => `${quote(name)} comes straight after ${quote(calls[at] ?? "")}`),
  ];
}

function ofLists([list, second]: string[][], [key, otherKey]: string[]): Record<string, boolean> {
  if (!list) return {};
  if (second)
    return {
      "both lists are empty": list.length + second.length === 0,
      "the first list is empty": list.length === 0,
      "the second list is empty": second.length === 0,
      "one of the lists is empty": list.length * second.length === 0,
      "the first list is the longer": list.length > second.length,
      "the second list is the longer": second.length > list.length,
      "the lists differ in length": list.length !== second.length,
      "the lists are equally long": list.length === second.length,
      "the first list is not empty": list.length > 0,
      "the second list is not empty": second.length > 0,
      "a list has a node": list.length + second.length > 0,
    };
  const at = key === undefined ? Number.NaN : list.indexOf(key);
  return {
    "the list is empty": list.length === 0,
    "the key is not in the list": at < 0,
    "the key is in the first node": at === 0,
    "the key is only in the last node": at >= 0 && at === list.length - 1,
    "the key is in the list more than once": at >= 0 && at !== list.lastIndexOf(key ?? ""),
    "the key is first found after the first node": at > 0,
    "the key is in the list": at >= 0,
    "the two keys are equal": key !== undefined && key === otherKey,
    "the two keys differ": otherKey !== undefined && key !== otherKey,
    "the list has one node": list.length === 1,
    "the list has two nodes": list.length === 2,
    "the list has two or more nodes": list.length > 1,
    "the list has three or more nodes": list.length > 2,
    "the list is not empty": list.length > 0,
    "the key is first found before the last node": at >= 0 && at < list.length - 1,
  };
}

function clauses(facts: Record<string, boolean>): string[] {
  return Object.keys(facts).filter((clause) => facts[clause]);
}

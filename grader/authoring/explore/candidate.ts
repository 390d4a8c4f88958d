// An input that the solution has answered, and that may become one of the lab's trials.
import { groupBy } from "../../support/group-by.js";
import { commentOn, hasBranches, type Interface } from "./header.js";
import { rulesOutNegatives, statesPrecondition } from "./names.js";
import type { Operation } from "./operation.js";

export interface Candidate {
  group: string;
  /** Which of its group's cases it is for. */
  family: "short" | "long" | "mixed" | "choice";
  choice?: Choice;
  /** Candidates with one outline are much alike, so each outline gets a place before any gets two. */
  outline: string;
  /** The calls or the items that a student has to follow. */
  size: number;
  hasDuplicates: boolean;
  situations?: string[];
  label: string;
  stdin: string;
  stdout: string;
}

/** What the solution does where a handout may not say what to do. */
export interface Choice {
  /** That of its case, such as "pop when empty". */
  name: string;
  group: string;
  /** A call and what it gave. */
  example?: string;
  /** The lab tells callers not to do this, so whatever the solution does is no rule for others. */
  isRuledOut: boolean;
  /** The solution does not look out for it, and gets away with it only by the way that it is laid out. */
  isAccident?: boolean;
  /** What the call returned, which is the same every time if the solution means it. */
  result?: string;
  /** Another correct solution does otherwise. Its candidate is then only a record of that. */
  isDisputed?: boolean;
}

export type Edge = "when empty" | "when full" | "out of range" | "when absent" | "when it throws";

/** The group of sequences that mix the functions. */
export const TOGETHER = "all together";
export const DUPLICATES = "duplicates";

export function choiceAt(
  edge: Edge,
  { name, declared }: Operation,
  line: string,
  answer: string,
  lab: Interface,
): Choice {
  const isPrecondition =
    declared !== undefined && edge !== "when absent" && statesPrecondition(commentOn(lab, declared));
  const example = `${line} ${
    answer
      .replace(/\n {2}and leaves.*/s, "")
      .replace(/^prints:$/, "prints nothing")
      .replace(/\s+/g, " ") || "is allowed"
  }`;
  const isThrown = answer.startsWith("throws");
  return {
    ...{ name: `${name} ${edge}`, group: name, example, result: /^returns .*/.exec(answer)?.[0] },
    isRuledOut: isPrecondition && !isThrown,
    isAccident: !isThrown && edge !== "when absent" && declared !== undefined && !hasBranches(lab, declared.name),
  };
}

export function choiceOfNegatives(group: string, { told }: Interface): Choice {
  return { name: "zero and negative values", group, isRuledOut: rulesOutNegatives(told) };
}

/** Up to `most` items, as unlike as can be: the first of each outline, then a second of each, and so on. */
export function spread<T>(items: T[], most: number, outlineOf: (item: T) => string): T[] {
  const outlines = scattered([...groupBy(items, outlineOf).values()]);
  const turns = outlines.flatMap((alike) => scattered(alike).map((item, turn) => ({ item, turn })));
  const kept = new Set(
    turns
      .sort((a, b) => a.turn - b.turn)
      .slice(0, most)
      .map(({ item }) => item),
  );
  return items.filter((item) => kept.has(item));
}

/** Neighbours differ least, so after the first they are taken in strides. */
export function scattered<T>(items: T[]): T[] {
  const goldenRatio = 0.618034;
  return items
    .map((item, at) => ({ item, place: (at * goldenRatio) % 1 }))
    .sort((a, b) => a.place - b.place)
    .map(({ item }) => item);
}

/** Every way to take one from each list. */
export function product<T>(lists: T[][]): T[][] {
  return lists.reduce<T[][]>((found, list) => found.flatMap((earlier) => list.map((item) => [...earlier, item])), [[]]);
}

/** Different positive numbers, in no order. */
export function distinctKeys(count: number, random: (below: number) => number): number[] {
  const keys = new Set<number>();
  while (keys.size < count) keys.add(1 + random(Math.max(99, 5 * count)));
  return [...keys];
}

export function permutations(items: number[]): number[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((item) => permutations(items.filter((other) => other !== item)).map((rest) => [item, ...rest]));
}

// Functions whose arguments the driver builds and reads itself. It sees all that they do, so one call is a whole test.
import { seededRandom } from "../../lab/generator.js";
import {
  type Candidate,
  choiceAt,
  choiceOfNegatives,
  distinctKeys,
  type Edge,
  permutations,
  product,
  spread,
} from "./candidate.js";
import { commentOn, type Interface } from "./header.js";
import { leavesOrderOpen, removes, wantsSortedInput } from "./names.js";
import { lineOf, type NumberedSlot, type Operation, type Readings, type Slot, type Step } from "./operation.js";
import { type Failure, type Oracle, scriptOf } from "./oracle.js";
import { ABSENT, bestReading, indexesFor, indexesOutside, KEYS, numberedSlots, settleSlots } from "./probing.js";
import { literalOf, tupleOf } from "./values.js";

/** For each slot a number, or the keys of a list or a tree. */
type Input = (number | number[])[];

const MOST_SHORT = 500;
const LONG_LENGTHS = [6, 13, 60];

const SHORT_LISTS = [
  ...[0, 1, 2, 3].flatMap((length) => product(Array(length).fill([1, 2]))),
  ...permutations([1, 2, 3]),
  ...[
    [1, 2, 3, 4],
    [4, 3, 2, 1],
    [2, 4, 1, 3],
    [1, 2, 2, 1],
    [1, 1, 2, 2],
    [1, 2, 1, 2],
    [2, 1, 1, 1],
    [1, 2, 3, 4, 5],
    [1, 2, 3, 2, 1],
  ],
] as number[][];
/** A tree is the search tree that its keys make, in their order. Even keys leave gaps to search and insert in. */
const SMALL_TREES = [
  ...[[], [2], [2, 4], [2, 4, 6], [2, 4, 6, 8]].flatMap(permutations),
  ...[
    [4, 2, 10, 6, 8],
    [8, 10, 2, 6, 4],
    [8, 4, 12, 2, 6, 10, 14],
  ],
];
const WITH_NEGATIVES = [[0], [-1], [-2, -1], [-1, 0, 1], [1, 0, -1]];

/** Picks the reading of a function, and learns which of its numbers are indexes. */
export async function studyCall(
  readings: Readings,
  oracle: Oracle,
  lab: Interface,
): Promise<{ operation: Operation; failure?: Failure }> {
  const best = await bestReading(readings, (operation) =>
    Promise.all(
      spread(shortInputs(operation, lab), 40, outlineOf).map(async (input) => {
        const { answers, failure } = await oracle.run([stepOf(operation, input)]);
        return { answer: answers[0], failure };
      }),
    ),
  );
  const { operation } = best;
  if (!operation.slots.some(isStructure)) for (const slot of numberedSlots(operation)) slot.kind = "count";
  await settleSlots(operation, async (slot, number) => {
    const input = operation.slots.map((each) =>
      each === slot ? number : isStructure(each) ? sortedIf(operation, lab, KEYS.slice(0, 3)) : 1,
    );
    const { answers, failure } = await oracle.run([stepOf(operation, input)]);
    return failure ? undefined : answers[0];
  });
  // A circular list, or one with a head node, is not what the driver builds. Then only the empty list is valid.
  const pairs = shortInputs(operation, lab).filter((input) =>
    input.every((part) => !Array.isArray(part) || part.length >= 2),
  );
  const outcomes = await Promise.all(
    spread(pairs, 20, outlineOf).map((input) => oracle.run([stepOf(operation, input)])),
  );
  if (outcomes.every(({ failure }) => failure)) return { operation, failure: outcomes[0]?.failure };
  const isUnordered = operation.declared && leavesOrderOpen(commentOn(lab, operation.declared));
  return { ...best, operation: (isUnordered && operation.inAnyOrder) || operation };
}

export async function exploreCalls(operation: Operation, oracle: Oracle, lab: Interface): Promise<Candidate[]> {
  const { name: group, slots, gives } = operation;
  const run = (input: Input) => oracle.run([stepOf(operation, input)]);
  const absent = slots.map((slot) =>
    isStructure(slot) ? sortedIf(operation, lab, KEYS.slice(0, 3)) : slot.kind === "value" ? ABSENT : 1,
  );
  const whenAbsent = slots.some(({ kind }) => kind === "value")
    ? (await run(absent)).answers[0]?.split("\n")[0]
    : undefined;

  const candidateOf = async (input: Input, family: "short" | "long" | "negative"): Promise<Candidate[]> => {
    const {
      answers: [answer = ""],
      stdout,
      failure,
    } = await run(input);
    const line = lineOf(stepOf(operation, input));
    const lists = input.filter((part) => Array.isArray(part));
    const size = lists[0]?.length ?? 1;
    const isOutside = slots.some(
      (slot, at) => slot.kind === "index" && !indexesFor(slot, size).includes(input[at] as number),
    );
    const needsItem =
      removes(group) || (["number", "value", "print"].includes(gives) && !/size|length|count/i.test(group));
    const edges: [boolean, Edge][] = [
      [isOutside, "out of range"],
      [size === 0 && slots.length === 1 && (needsItem || answer.startsWith("throws")), "when empty"],
      [answer.split("\n")[0] === whenAbsent && /^(returns -\d|throws)/.test(answer), "when absent"],
      [answer.startsWith("throws"), "when it throws"],
    ];
    const edge = edges.find(([holds]) => holds)?.[1];
    if (failure || (edge && family !== "short")) return failure === "disagreement" && edge ? [disagreed(edge)] : [];
    function disagreed(at: Edge): Candidate {
      const choice = { ...choiceAt(at, operation, line, answer, lab), isDisputed: true };
      return {
        group,
        family: "choice",
        choice,
        outline: "",
        size: 0,
        hasDuplicates: false,
        label: line,
        stdin: "",
        stdout,
      };
    }
    const choice = edge
      ? choiceAt(edge, operation, line, answer, lab)
      : family === "negative"
        ? choiceOfNegatives(group, lab)
        : undefined;
    return [
      {
        ...{ group, choice, family: choice ? "choice" : (family as "short" | "long") },
        ...{ outline: outlineOf(input), size: lists.flat().length, situations: situationsOf(slots, input) },
        hasDuplicates: lists.some((list) => new Set(list).size < list.length),
        label:
          family === "long"
            ? line.replace(/\[.{24,}\]/, `${lists.map(({ length }) => length).join(" and ")} items`)
            : line,
        ...{ stdin: scriptOf([line]), stdout },
      },
    ];
  };
  const hasIntegers = slots.some(
    (slot) =>
      (slot.kind === "nodes" ? slot.node.payload[0]?.type : "type" in slot ? slot.type : undefined)?.kind === "integer",
  );
  const found = await Promise.all([
    ...spread(shortInputs(operation, lab), MOST_SHORT, outlineOf).map((input) => candidateOf(input, "short")),
    ...longInputs(operation, lab).map((input) => candidateOf(input, "long")),
    ...(hasIntegers
      ? spread(
          inputsOver(
            operation,
            lab,
            () => WITH_NEGATIVES,
            () => [0, -1],
          ),
          12,
          outlineOf,
        )
      : []
    ).map((input) => candidateOf(input, "negative")),
  ]);
  return found.flat();
}

function isStructure({ kind }: Slot): boolean {
  return kind === "nodes" || kind === "list";
}

function isTree(slot: Slot): boolean {
  return slot.kind === "nodes" && slot.node.links.length === 2;
}

function sortedIf({ declared, slots }: Operation, lab: Interface, keys: number[]): number[] {
  const isSorted = declared && !slots.some(isTree) && wantsSortedInput(declared, commentOn(lab, declared));
  return isSorted ? keys.toSorted((a, b) => a - b) : keys;
}

function shortInputs(operation: Operation, lab: Interface): Input[] {
  const hasTree = operation.slots.some(isTree);
  const valuesFor = (keys: number[]): number[] =>
    hasTree
      ? Array.from({ length: Math.max(0, ...keys) + 1 }, (_, at) => at + 1)
      : [...new Set([1, 2, 3, Math.max(0, ...keys)])].filter(Boolean);
  return inputsOver(operation, lab, (slot) => (isTree(slot) ? SMALL_TREES : SHORT_LISTS), valuesFor);
}

function longInputs(operation: Operation, lab: Interface): Input[] {
  const random = seededRandom(operation.name);
  if (!operation.slots.some(isStructure)) return [];
  return LONG_LENGTHS.flatMap((length) => {
    let shorter = 0;
    const lists = (): number[][] => [distinctKeys(Math.ceil(length / ++shorter), random)];
    const values = (keys: number[]): number[] => [keys[keys.length >> 1] ?? 1, keys.at(-1) ?? 1, ABSENT];
    return spread(inputsOver(operation, lab, lists, values), 3, () => "");
  });
}

/** Smallest first. The numbers that go with a structure depend on what it holds. */
function inputsOver(
  operation: Operation,
  lab: Interface,
  listsFor: (slot: Slot) => number[][],
  valuesFor: (keys: number[]) => number[],
): Input[] {
  const { slots } = operation;
  const distinct = (slot: Slot): number[][] => {
    const lists = listsFor(slot).map((keys) => sortedIf(operation, lab, keys));
    return [...new Map(lists.map((keys) => [written(slot, keys), keys])).values()];
  };
  const numbersFor = (slot: NumberedSlot, keys: number[] | undefined): number[] => {
    if (slot.kind === "index")
      return [...indexesFor(slot, keys?.length ?? 3), ...indexesOutside(slot, keys?.length ?? 3)];
    return slot.kind === "count" || !keys ? [1, 2, 3, 4, 7] : valuesFor(keys);
  };
  const structures = slots.filter(isStructure);
  return product(structures.map((slot) => (structures.length > 2 ? distinct(slot).slice(0, 6) : distinct(slot))))
    .sort((a, b) => a.flat().length - b.flat().length)
    .flatMap((lists) =>
      product<Input[number]>(
        slots.map((slot) =>
          isStructure(slot)
            ? [lists[structures.indexOf(slot)] as number[]]
            : numbersFor(slot as NumberedSlot, lists[0]),
        ),
      ),
    );
}

function stepOf(operation: Operation, input: Input): Step {
  return { operation, args: operation.slots.map((slot, at) => written(slot, input[at] as Input[number])) };
}

function written(slot: Slot, part: Input[number]): string {
  if (!Array.isArray(part)) return slot.kind === "index" ? String(part) : literalOf((slot as NumberedSlot).type, part);
  const types = slot.kind === "nodes" ? slot.node.payload.map(({ type }) => type) : [(slot as NumberedSlot).type];
  if (!isTree(slot)) return `[${part.map((key) => tupleOf(types, key)).join(", ")}]`;
  const [root] = part;
  if (root === undefined) return "[]";
  // Strings and characters are not in the order of their numbers for long.
  const rankOf = (key: number): string | number => {
    const literal = tupleOf(types.slice(0, 1), key);
    return Number.isNaN(Number(literal)) ? literal : Number(literal);
  };
  const sides = [part.filter((key) => rankOf(key) < rankOf(root)), part.filter((key) => rankOf(key) > rankOf(root))];
  return `[${[tupleOf(types, root), ...(sides.flat().length > 0 ? sides.map((side) => written(slot, side)) : [])].join(", ")}]`;
}

/** The lengths, and where each number is in the first structure. */
function outlineOf(input: Input): string {
  const [keys = []] = input.filter((part) => Array.isArray(part));
  return input
    .map((part) =>
      Array.isArray(part) ? `${part.length}/${new Set(part).size}` : `${keys.indexOf(part)}/${keys.lastIndexOf(part)}`,
    )
    .join();
}

/** A class's mistakes are counted by these. The most telling comes first. */
function situationsOf(slots: Slot[], input: Input): string[] {
  const [keys, other] = input.filter((part) => Array.isArray(part));
  const key = input[slots.findIndex(({ kind }) => kind === "value")] as number | undefined;
  if (!keys) return [];
  const isList = key !== undefined && !slots.some(isTree);
  const facts = {
    "empty input": keys.length === 0 || other?.length === 0,
    "value absent": key !== undefined && !keys.includes(key),
    "one item": keys.length === 1,
    "value first": isList && keys[0] === key,
    "value last": isList && keys.at(-1) === key,
    "value twice": isList && keys.indexOf(key) !== keys.lastIndexOf(key),
    "lengths differ": other !== undefined && other.length !== keys.length,
  };
  return Object.entries(facts).flatMap(([name, holds]) => (holds ? name : []));
}

// Experiments on the solution that settle what a declaration leaves open.
import { builderRank } from "./names.js";
import type { NumberedSlot, Operation, Readings, Step } from "./operation.js";
import type { Failure, Oracle, Outcome } from "./oracle.js";

/** Large and in no order, so that none is mistaken for an index, a size or a marker, and a hash scatters them. */
export const KEYS = [352, 117, 783, 231, 946, 528, 674, 409];
/** It is none of the keys, and no small structure's index. */
export const ABSENT = 860;

/** One run, and what the call that it is about gave. */
export interface Probe {
  answer?: string;
  failure?: Failure;
}

export const FAILURES: Record<Failure, string> = {
  crash: "the solution crashes, asserts or exits",
  "memory error": "the solution has a memory error",
  leak: "memory is lost (if that is allowed, set leakCredit: 1)",
  limit: "the solution goes over a limit",
  missing: "a function that it needs is defined nowhere",
  "broken structure": "the solution leaves links that the driver takes for broken",
  disagreement: "the solutions disagree",
};

/** The reading that the solution passes most often; then the one that needs the least input, and that shows the most. */
export async function bestReading(
  readings: Readings,
  probe: (operation: Operation) => Promise<Probe[]>,
): Promise<{ operation: Operation; failure?: Failure }> {
  const scored = await Promise.all(
    readings.map(async (operation) => {
      const probes = await probe(operation);
      const clean = probes.filter(({ failure }) => !failure);
      const answers = new Set(clean.map(({ answer }) => answer));
      // What prints the same every time prints a message, and not the structure.
      const printed = new Set(clean.map(({ answer }) => answer?.split(/\s+(?:and leaves|throws) /)[0]));
      const variety = operation.gives !== "print" ? answers.size : printed.size < 2 ? 0 : answers.size + 1;
      const inputs = operation.slots.filter(({ kind }) => kind !== "object").length;
      const failure = clean.length === 0 ? (probes.at(-1)?.failure ?? "crash") : undefined;
      return { operation, failure, share: clean.length / (probes.length || 1), inputs, variety };
    }),
  );
  return scored.sort(
    (a, b) => b.share - a.share || a.inputs - b.inputs || b.variety - a.variety,
  )[0] as (typeof scored)[0];
}

export function numberedSlots({ slots }: Operation): NumberedSlot[] {
  return slots.filter((slot) => "name" in slot);
}

/**
 * Tells an operation's indexes from its values, and finds their ranges. `effectOf` gives all that a call does to a
 * structure of the first three keys, with one slot set to a number. It gives undefined if that is not valid.
 */
export async function settleSlots(
  operation: Operation,
  effectOf: (slot: NumberedSlot, number: number) => Promise<string | undefined>,
): Promise<void> {
  const slots = numberedSlots(operation).filter(({ type, kind }) => type.kind === "integer" && kind !== "count");
  const effects = await Promise.all(
    slots.map((slot) =>
      Promise.all([KEYS[0] as number, ABSENT, 0, 1, 2, 3, 4].map((number) => effectOf(slot, number))),
    ),
  );
  for (const [at, slot] of slots.entries()) {
    const [present, absent, ...small] = effects[at] as (string | undefined)[];
    const isPlainlyIndex = /ind|idx|pos/i.test(slot.name);
    if (present !== absent && !isPlainlyIndex) slot.kind = "value";
    else if (new Set(small).size > 1 && small.filter((effect) => effect !== absent).length > 1) slot.kind = "index";
    const isInRange = (index: number): boolean => small[index] !== undefined && small[index] !== absent;
    const lowest = isInRange(0) || !isInRange(1) ? 0 : 1;
    const reachesEnd = isInRange(3 + lowest) || (builderRank(operation.name) < 2 && small[3 + lowest] !== undefined);
    slot.range = { lowest, beyond: lowest - 1 + Number(reachesEnd) };
  }
}

/** The indexes that are in range for a structure of this size. */
export function indexesFor({ range = { lowest: 0, beyond: -1 } }: NumberedSlot, size: number): number[] {
  return Array.from({ length: Math.max(0, size + range.beyond - range.lowest + 1) }, (_, at) => range.lowest + at);
}

/** The nearest indexes that are out of range, on either side. */
export function indexesOutside(slot: NumberedSlot, size: number): number[] {
  const { lowest, beyond } = slot.range ?? { lowest: 0, beyond: -1 };
  const below = lowest > 0 || !(slot.type.kind === "integer" && slot.type.isUnsigned) ? [lowest - 1] : [];
  return [size + beyond + 1, size + beyond + 2, ...below];
}

/** The first step that makes a script invalid. `ended` adds whatever must follow the steps. */
export async function culpritIn(
  steps: Step[],
  { failedAt }: Outcome,
  oracle: Oracle,
  ended: (steps: Step[]) => Step[],
): Promise<number> {
  if (failedAt !== undefined && failedAt < steps.length) return failedAt;
  let [valid, invalid] = [0, steps.length];
  while (invalid - valid > 1) {
    const stride = Math.ceil((invalid - valid) / 16);
    const lengths = Array.from(
      { length: Math.floor((invalid - valid - 1) / stride) },
      (_, at) => valid + stride * (at + 1),
    );
    const outcomes = await Promise.all(lengths.map((length) => oracle.run(ended(steps.slice(0, length)))));
    const first = outcomes.findIndex(({ failure }) => failure);
    [valid, invalid] =
      first < 0 ? [lengths.at(-1) as number, invalid] : [lengths[first - 1] ?? valid, lengths[first] as number];
  }
  return invalid - 1;
}

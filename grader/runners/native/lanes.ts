import type { RunInput } from "../runner.js";

export type NumberedInput = RunInput & { index: number };

/** Fewer would not repay another start of the checker. */
const INPUTS_PER_LANE = 100;

/** Deals the inputs into lanes that can run side by side. Each keeps their order, and a family stays in one. */
export function intoLanes(inputs: RunInput[], most: number): NumberedInput[][] {
  const count = Math.max(1, Math.min(most, Math.floor(inputs.length / INPUTS_PER_LANE)));
  const lanes = Array.from({ length: count }, (): NumberedInput[] => []);
  const homes = new Map<string | number, NumberedInput[]>();
  for (const [index, input] of inputs.entries()) {
    const key = input.family ?? index;
    const lane = homes.get(key) ?? lanes.reduce((least, one) => (one.length < least.length ? one : least));
    homes.set(key, lane);
    lane.push({ ...input, index });
  }
  return lanes.filter((lane) => lane.length > 0);
}

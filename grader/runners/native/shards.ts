import type { RunInput } from "../runner.js";

export type NumberedInput = RunInput & { index: number };

/** Fewer would not repay another start of the checker. */
const INPUTS_PER_SHARD = 100;

/** Splits the inputs among processes that run side by side. Each shard keeps their order, and a family stays in one. */
export function intoShards(inputs: RunInput[], most: number): NumberedInput[][] {
  const count = Math.max(1, Math.min(most, Math.floor(inputs.length / INPUTS_PER_SHARD)));
  const shards = Array.from({ length: count }, (): NumberedInput[] => []);
  const shardOf = new Map<string | number, NumberedInput[]>();
  for (const [index, input] of inputs.entries()) {
    const key = input.family ?? index;
    const shard = shardOf.get(key) ?? shards.reduce((least, one) => (one.length < least.length ? one : least));
    shardOf.set(key, shard);
    shard.push({ ...input, index });
  }
  return shards.filter((shard) => shard.length > 0);
}

import type { RunInput } from "../runner.js";

export type NumberedInput = RunInput & { index: number };

/** The same for the inputs of one family. */
export function caseOf({ family, index }: NumberedInput): string | number {
  return family ?? index;
}

/** Splits the inputs among processes that run side by side. Each shard keeps their order, and a family stays in one. */
export function intoShards(inputs: NumberedInput[], count: number): NumberedInput[][] {
  const shards = Array.from({ length: count }, (): NumberedInput[] => []);
  const shardOf = new Map<string | number, NumberedInput[]>();
  for (const input of inputs) {
    const key = caseOf(input);
    const shard = shardOf.get(key) ?? shards.reduce((least, one) => (one.length < least.length ? one : least));
    shardOf.set(key, shard);
    shard.push(input);
  }
  return shards.filter((shard) => shard.length > 0);
}

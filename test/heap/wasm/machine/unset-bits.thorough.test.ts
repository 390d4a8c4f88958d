import fc from "fast-check";
import { expect, test } from "vitest";
import { unsetResult } from "../../../../heap/wasm/machine/exact.js";
import { runOnHeap, sourceOf } from "./support.js";

test("correct code that handles unset bits, padding and the edges of arrays is clean", async () => {
  const [run] = await runOnHeap({ "tricky.cpp": sourceOf("tricky.cpp") }, [{}]);
  expect(run).toMatchObject({ findings: [], ending: { kind: "exited", status: 0 } });
  // As g++ has it.
  expect(run.stdout.split("\n")).toEqual([
    "m 39 3",
    "1 -2 1 1",
    "4800 71 18",
    "9999999999999999999 xyz 12 xyz rtacegikmoqsuwyac     3.3seven31-10995116277761000.0",
    "105 0 0",
    "level 0 1 refused 1 100000",
    "0 1 100 60 4 2 13 1.414",
    "",
  ]);
});

const unsigned = (compare) => (a, b) => compare(a >>> 0, b >>> 0);
const orders = [(a, b) => a < b, (a, b) => a > b, (a, b) => a <= b, (a, b) => a >= b];
const instructions = [
  [0x45, (a) => a === 0],
  [0x46, (a, b) => a === b],
  [0x47, (a, b) => a !== b],
  ...orders.flatMap((order, index) => [order, unsigned(order)].map((form, at) => [0x48 + 2 * index + at, form])),
  [0x67, (a) => Math.clz32(a)],
  [0x68, (a) => (a === 0 ? 32 : 31 - Math.clz32(a & -a))],
  [0x71, (a, b) => a & b],
  [0x72, (a, b) => a | b],
];

test.each(instructions)(
  "the result of instruction %d is unset just when the unset bits can change it",
  (opcode, compute) => {
    const bits = fc.subarray([0, 1, 7, 30, 31]).map((places) => places.reduce((all, place) => all | (1 << place), 0));
    const subsets = (mask: number) =>
      mask === 0 ? [0] : subsets(mask & (mask - 1)).flatMap((rest) => [rest, rest | (mask & -mask)]);
    const fillings = (value: number, unset: number) => subsets(unset).map((ones) => (value & ~unset) | ones);
    const agrees = (a, unsetA, b, unsetB) => {
      const results = fillings(a, unsetA).flatMap((x) => fillings(b, unsetB).map((y) => Number(compute(x, y))));
      const varying = results.reduce((all, result) => all | (result ^ results[0]), 0);
      const found = Number(unsetResult(32, opcode, BigInt(a), BigInt(unsetA), BigInt(b), BigInt(unsetB)));
      // A count of zeros is set or unset as a whole.
      return opcode === 0x67 || opcode === 0x68 ? (found === 0) === (varying === 0) : found === varying;
    };
    fc.assert(fc.property(bits, bits.filter(Boolean), bits, bits, agrees), { seed: 1, numRuns: 300 });
  },
);

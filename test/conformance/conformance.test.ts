import { afterAll, describe, expect, test } from "vitest";
import { lacks } from "../support/tools.js";
import { runSource } from "../support/typescript.js";
import { generate } from "./generate.js";
import { underValgrind } from "./valgrind.js";

const PER_BUILD = 50;
const programs = Number(process.env.CONFORMANCE_PROGRAMS ?? PER_BUILD);
const builds = Array.from({ length: Math.ceil(programs / PER_BUILD) }, (_, i) => i * PER_BUILD);
const seen = new Map<string, number>();

/** Addresses differ, and so, on purpose, do the words for an unset value: we see it read, and Valgrind sees it used. */
const comparable = (headline: string) =>
  /uninitialised/.test(headline) ? "uninitialised" : headline.replace(/ in memcpy.*/, "");

async function onTrackedHeap(source: string) {
  const { ending, findings, heap } = await runSource(source);
  expect(["exited", "signal"], JSON.stringify(ending)).toContain(ending.kind);
  const crashed = ending.kind === "signal";
  const leaks = [heap.definitelyLost, heap.indirectlyLost, heap.possiblyLost, heap.stillReachable];
  for (const kind of new Set(findings.length > 0 ? findings.map(({ kind }) => kind) : ["clean"])) {
    seen.set(kind, (seen.get(kind) ?? 0) + 1);
  }
  return {
    errors: findings.filter(({ leak }) => !leak).map(({ message }) => comparable(message)),
    crashed,
    allocs: heap.allocs,
    frees: heap.frees,
    bytes: heap.bytesAllocated,
    leaks: crashed ? null : leaks.map((amount) => [amount?.bytes, amount?.blocks]),
  };
}

describe.skipIf(lacks("g++", "valgrind"))("the tracked heap agrees with Valgrind", () => {
  test.each(builds)("on the programs from seed %i", async (first) => {
    const twins = Array.from({ length: PER_BUILD }, (_, i) => generate(first + i));
    const verdicts = await underValgrind(twins.map(({ cpp }) => cpp));
    for (const [i, { ts, cpp }] of twins.entries()) {
      const expected = { ...verdicts[i], errors: verdicts[i].errors.map(comparable) };
      expect.soft(await onTrackedHeap(ts), `seed ${first + i}:\n${cpp}`).toEqual(expected);
    }
  });

  test("and those programs show every kind of finding", () => {
    const errors = "InvalidRead InvalidWrite InvalidFree MismatchedFree InvalidJump UninitValue Overlap FishyValue";
    const leaks = "Leak_DefinitelyLost Leak_IndirectlyLost Leak_PossiblyLost Leak_StillReachable";
    expect([...seen.keys()].sort()).toEqual(`clean ${errors} ${leaks}`.split(" ").sort());
  });

  afterAll(() => {
    if (process.env.CONFORMANCE_PROGRAMS)
      console.log(`Programs of ${programs} that show each kind:`, Object.fromEntries(seen));
  });
});

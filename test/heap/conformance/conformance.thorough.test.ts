import { afterAll, describe, expect, test } from "vitest";
import { lacks } from "../../support/tools.js";
import { runSource } from "../../support/typescript.js";
import { runOnHeap } from "../wasm/machine/support.js";
import { generate } from "./generate.js";
import { underValgrind } from "./valgrind.js";

const PER_BUILD = 50;
const programs = Number(process.env.CONFORMANCE_PROGRAMS ?? PER_BUILD);
const builds = Array.from({ length: Math.ceil(programs / PER_BUILD) }, (_, i) => i * PER_BUILD);
const seen = new Map<string, number>();

/** Addresses differ, and so, on purpose, do the words for an unset value: we see it read, and Valgrind sees it used. */
const comparable = (headline: string) =>
  /uninitialised/.test(headline) ? "uninitialised" : headline.replace(/ in memcpy.*/, "");

async function asTypeScript(source: string) {
  const run = await runSource(source);
  for (const kind of new Set(run.findings.length > 0 ? run.findings.map(({ kind }) => kind) : ["clean"])) {
    seen.set(kind, (seen.get(kind) ?? 0) + 1);
  }
  return verdictOf(run);
}

function verdictOf({ ending, findings, heap }) {
  expect(["exited", "signal"], JSON.stringify(ending)).toContain(ending.kind);
  const crashed = ending.kind === "signal";
  const leaks = [heap.definitelyLost, heap.indirectlyLost, heap.possiblyLost, heap.stillReachable];
  return {
    errors: findings.filter(({ leak }) => !leak).map(({ message }) => comparable(message)),
    crashed,
    allocs: heap.allocs,
    frees: heap.frees,
    bytes: heap.bytesAllocated,
    leaks: crashed ? null : leaks.map((amount) => [amount?.bytes, amount?.blocks]),
  };
}

/** With 4-byte pointers, sizes differ. So this keeps the kinds, the allocs and frees, and the blocks of each leak class. */
function withoutSizes({ errors, crashed, allocs, frees, leaks }) {
  const kinds = errors.map((headline) => headline.replace(/ of size \d+$/, ""));
  return { kinds, crashed, allocs, frees, blocks: leaks?.map(([, blocks]) => blocks) };
}

/** The programs share one build, and an argument says which to run. */
async function asWebAssembly(programs: string[]) {
  const source = `#include <cstdint>
#include <cstdlib>
#include <cstring>
${programs.map((program, i) => `namespace program${i} {\n${program}\n}`).join("\n")}
void (*programs[])() = {${programs.map((_, i) => `program${i}::run`).join(", ")}};
int main(int, char** arguments) { programs[atoi(arguments[1])](); }`;
  return (await runOnHeap({ "programs.cpp": source }, Object.keys(programs))).map(({ findings, ...run }) => ({
    // Only Valgrind 3.22 and later see this one, and they are not told the size here.
    ...verdictOf({ ...run, findings: findings.filter(({ cause }) => cause !== "wrong-delete-type") }),
    seesWrongType: findings.some(({ cause }) => cause === "wrong-delete-type"),
  }));
}

describe.skipIf(lacks("g++", "valgrind"))("the tracked heap agrees with Valgrind", () => {
  test.each(builds)("on the programs from seed %i", async (first) => {
    const twins = Array.from({ length: PER_BUILD }, (_, i) => generate(first + i));
    const verdicts = await underValgrind(twins.map(({ cpp }) => cpp));
    const compiled = await asWebAssembly(twins.map(({ cpp }) => cpp));
    for (const [i, { ts, cpp }] of twins.entries()) {
      const expected = { ...verdicts[i], errors: verdicts[i].errors.map(comparable) };
      const program = `seed ${first + i}:\n${cpp}`;
      expect.soft(await asTypeScript(ts), `TypeScript, ${program}`).toEqual(expected);
      expect.soft(withoutSizes(compiled[i]), `C++, ${program}`).toEqual(withoutSizes(expected));
      expect.soft(compiled[i].seesWrongType, `C++, ${program}`).toBe(cpp.includes("delete (Plain*)"));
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

import { describe, expect, test } from "vitest";
import type { Run } from "../../../../grader/runners/runner.js";
import { lacks } from "../../../support/tools.js";
import { lineOf, run, type Setup, sample, withArgs } from "./support.js";

const source = sample("hangs.c");
const names = [...source.matchAll(/^void (\w+)/gm)].map(([, name]) => name);
const driver = `#include <stdlib.h>
#include <string.h>
#include "heapgrade.h"
${names.map((name) => `void ${name}(long);`).join("\n")}
int main(int count, char** words) {
  for (int i = 1; i < count; i += 2) {
    hg_begin_call(words[i]);
    ${names.map((name) => `if (strcmp(words[i], "${name}") == 0) ${name}(atol(words[i + 1]));`).join("\n")}
    hg_end_call();
  }
}`;

/** Each script is functions and their milliseconds. One that starts with a name and a colon is in that family. */
async function runScripts(scripts: string[], setup: Setup) {
  const inputs = scripts.map((script) => {
    const [calls = "", family] = script.split(": ").reverse();
    return { ...withArgs(...calls.split(" ")), family };
  });
  const common = { language: "c" as const, given: { "main.c": driver }, checker: "sanitizers" as const };
  return (await run({ "hangs.c": source }, { ...common, inputs, ...setup })).runs;
}

function outcomeOf(one: Run | null) {
  if (one?.ending.kind !== "limit") return one?.ending.kind ?? "skipped";
  return one.ending.stoppedEarly ? "stopped early" : one.ending.limit;
}

const expectOutcomes = async (table: [script: string, outcome: string][], setup: Setup) => {
  const runs = await runScripts(
    table.map(([script]) => script),
    setup,
  );
  expect(runs.map((one, at) => [table[at]?.[0], outcomeOf(one)])).toEqual(table);
};

describe.skipIf(lacks("g++", "valgrind") || process.platform !== "linux")("hangs", { timeout: 300_000 }, () => {
  test("a loop is not paid for in every case, and costs a slow function with the same helper nothing", () =>
    expectOutcomes(
      [
        ["a: loops 9000", "cpuSeconds"],
        ["a: loops 9000", "skipped"],
        ["loops 9000", "stopped early"],
        ["loops 0", "exited"],
        ["also_loops 9000", "cpuSeconds"],
        ["also_loops 9000", "stopped early"],
        ["b: is_slow 300", "exited"],
        ["b: is_slow 0", "exited"],
        ["is_slow 300", "exited"],
      ],
      { limits: { cpuSeconds: 0.8 } },
    ));

  test("a function that is merely too slow for one long script keeps its other cases", () =>
    expectOutcomes(
      [["is_slow 300 is_slow 300 is_slow 300", "cpuSeconds"], ...Array(4).fill(["is_slow 250", "exited"])],
      { limits: { cpuSeconds: 0.6 } },
    ));

  test("a loop that sleeps is not waited out in every case, and a short sleep passes", () =>
    expectOutcomes(
      [
        ["polls 20000", "wallSeconds"],
        ["polls 20000", "stopped early"],
        ["naps 400", "exited"],
        ["naps 400", "exited"],
        ["is_woken 1000", "exited"],
      ],
      { limits: { wallSeconds: 3 } },
    ));

  // Waiting out any of these would pass the test's own time limit.
  test.each(["valgrind", "sanitizers"] as const)(
    "%s: a wait that nothing can end in time is stopped at once",
    async (checker) => {
      const scripts = ["reads 100000", "joins 100000", "deaf 100000"];
      const setup = { checker, limits: { wallSeconds: 90 }, signal: AbortSignal.timeout(80_000) };
      const runs = await runScripts(scripts, setup);
      expect(runs.map(outcomeOf)).toEqual(Array(3).fill("wallSeconds"));
      expect(runs).toMatchObject([
        ...["reads", "joins"].map((name) => ({ ending: { stack: [{ line: lineOf(source, name) }, {}] } })),
        { endedIn: "deaf" },
      ]);
    },
  );

  test("a global's constructor that hangs is not paid for in every case", async () => {
    const text = `${source}\n__attribute__((constructor)) static void load(void) { compute(9000); }`;
    const setup = { language: "c" as const, given: { "main.c": driver }, checker: "sanitizers" as const };
    const { runs } = await run(
      { "hangs.c": text },
      { ...setup, inputs: Array(7).fill(withArgs()), limits: { cpuSeconds: 0.4 } },
    );
    expect(runs.map(outcomeOf)).toEqual([...Array(3).fill("cpuSeconds"), ...Array(4).fill("stopped early")]);
  });
});

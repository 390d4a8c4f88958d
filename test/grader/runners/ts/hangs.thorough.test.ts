// Every runaway here ends by itself within a minute or so, in case a limit is broken.
import { expect, test } from "vitest";
import { execute } from "../../../support/typescript.js";

const REGEX = '/(a+)+b/.test("a".repeat(31));';
/** V8 looks at no timer while it searches. */
const UNINTERRUPTIBLE = "Array.prototype.lastIndexOf.call({ length: 2e9 }, 1);";
const driver = `import { readInput, underTest, write } from "heapgrade/driver";
  import * as work from "./work.js";
  const [name, argument] = readInput().split(" ");
  write(String(underTest(name + "(" + argument + ")", () => work[name](argument))));`;

async function endingsOf(source: string, inputs: (string | object)[], limits = {}) {
  const { runs } = await execute({
    given: { "main.ts": driver },
    submitted: { "work.ts": source },
    inputs: inputs.map((input) => (typeof input === "string" ? { stdin: input } : input)),
    limits: { cpuSeconds: 0.3, ...limits },
  });
  return runs.map((run) => run && { ...run.ending, stdout: run.stdout });
}

test.each([REGEX, UNINTERRUPTIBLE])(
  "a hang while loading is run once, and stands for every input: %s",
  async (hang) => {
    const { runs } = await execute({
      given: { "main.ts": driver },
      submitted: { "work.ts": hang },
      inputs: [{ stdin: "a" }, { stdin: "b" }, { stdin: "c" }],
      limits: { cpuSeconds: 0.3 },
    });
    expect(runs[0].ending).toMatchObject({ limit: "cpuSeconds", stack: [{ file: "work.ts" }, { file: "main.ts" }] });
    expect(new Set(runs).size).toBe(1);
  },
);

test("a hang that no timer can interrupt costs only its own family", async () => {
  const source = `export function f(x) { \n if (x === "bad") ${UNINTERRUPTIBLE} return x; }`;
  const family = ["f a", "f bad", "f b"].map((stdin) => ({ stdin, family: "one" }));
  expect(await endingsOf(source, [...family, "f c"])).toMatchObject([
    { stdout: "a" },
    { limit: "cpuSeconds", stack: [{ function: "f", line: 2 }, { file: "main.ts" }] },
    null,
    { stdout: "c" },
  ]);
});

test("a repeated hang is cut short, but not a quick input, nor a slow function that shares its helper", async () => {
  const source = `function helper(x) {
      if (x === "bad") ${REGEX}
      if (x === "slow") for (const end = Date.now() + 450; Date.now() < end; ) JSON.parse(JSON.stringify(Array(1e4)));
      return x;
    }
    export function f(x) { return helper(x); }
    export function g(x) { return helper(x); }`;
  const endings = await endingsOf(source, ["f bad", "f bad", "f bad", "f ok", "g slow"], { cpuSeconds: 0.8 });
  expect(endings.map(({ limit, stoppedEarly, stdout }) => [limit, stoppedEarly, stdout])).toEqual([
    ["cpuSeconds", undefined, ""],
    ["cpuSeconds", undefined, ""],
    ["cpuSeconds", true, ""],
    [undefined, undefined, "ok"],
    [undefined, undefined, "slow"],
  ]);
});

test("a slow algorithm is no hang, and always has its whole limit", async () => {
  const source = "export function f() { for (let i = 0; i < 3e9; i++); }";
  const endings = await endingsOf(source, ["f 1", "f 2", "f 3"], { cpuSeconds: 0.4, steps: 1e10 });
  expect(endings.map(({ limit, stoppedEarly }) => [limit, stoppedEarly])).toEqual(
    Array(3).fill(["cpuSeconds", undefined]),
  );
});

test("memory that a few library calls fill is named as memory, at its line", async () => {
  const source = "export function f() {\n for (let all = []; all.length < 300; ) all.push(new Array(1e5).fill(0.5)); }";
  const [ending] = await endingsOf(source, ["f 1"], { memoryMB: 1, cpuSeconds: 10 });
  expect(ending).toMatchObject({ limit: "memoryMB", stack: [{ line: 2 }, { file: "main.ts" }] });
});

test("a leak stays a leak when replaying it would take too long", async () => {
  // Only the replay, which reads every variable at every statement, is slow.
  const variables = Array.from({ length: 300 }, (_, index) => `v${index} = 0`).join(", ");
  const source = `import { malloc } from "heapgrade/heap";
    export function f() { let ${variables}; for (let i = 0; i < 90_000; i++) v0++; malloc(8); return 7; }`;
  expect(await endingsOf(source, ["f 1"])).toMatchObject([{ kind: "exited", stdout: "7" }]);
});

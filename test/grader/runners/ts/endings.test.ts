import { expect, test } from "vitest";
import { execute, runSource } from "../../../support/typescript.js";
import { imports, labSetup, runWork, workOf } from "./lab.js";

const at = (line: number) => [{ file: "work.ts", line }, expect.anything()];
const topAt = (run, line: number) => expect(run.ending.stack[0]).toMatchObject({ file: "work.ts", line });

test("what a call prints is kept apart from the driver's output", async () => {
  const { runs } = await execute(
    labSetup(`console.log("loading");\n${workOf('console.log("%d:", 1, [2, "a"]); return 7;')}`),
  );
  expect(runs[0]).toMatchObject({
    stdout: "7",
    debugOutput: "loading\n1: [ 2, 'a' ]\n",
    ending: { kind: "exited", status: 0 },
  });
});

test("a null pointer cannot be caught", async () => {
  const run = await runWork(
    "const node = new Node(1, null);",
    "try { node.next!.key = 1; } catch {} finally { return 7; }",
  );
  expect(run).toMatchObject({ stdout: "", endedIn: "work()", ending: { signal: "SIGSEGV", stack: at(3) } });
  expect(run.findings).toMatchObject([{ message: "Invalid write of size 4", subject: "Node.key", call: "work()" }]);
});

test("an endless loop names the loop that never ends, and the cycle that it walks", async () => {
  const run = await runWork(
    "const head = new Node(1, new Node(2, null)); head.next!.next = head;",
    "for (let node = head; node; node = node.next!)",
    "  for (let i = 0; i < 20; i++) try { String(i); } catch {}",
  );
  expect(run.ending).toMatchObject({ limit: "steps", cycle: { field: "Node.next", blocks: 2 }, allocating: false });
  topAt(run, 3);
});

test.each([
  ["endless recursion", "return work(input);", { kind: "stack-overflow" }],
  ["endless allocation", "for (;;) h.malloc(100_000);", { limit: "memoryMB", allocating: true }],
  ["an endless JavaScript array", "for (const all = []; ; ) all.push(new Array(100).fill(0));", { limit: "memoryMB" }],
  ["endless printing", 'for (;;) console.log("x".repeat(1000));', { limit: "outputKB" }],
  ["exit", "process.exit(0);", { kind: "exited-early", status: 0 }],
  ["an exception", 'throw new RangeError("no");', { kind: "exception", message: "RangeError: no" }],
])("%s ends its own run at its line, and the next run is whole", async (_, line, ending) => {
  const inputs = [{ stdin: "go wrong" }, {}];
  const { runs } = await execute(labSetup(workOf("if (!input) return 7;", line), { inputs }));
  expect(runs[0].ending).toMatchObject(ending);
  topAt(runs[0], 3);
  expect(runs[1]).toMatchObject({ stdout: "7", findings: [], heap: { allocs: 0 } });
});

test("time stops a built-in that never returns", async () => {
  const source = workOf('return input && /(a+)+b/.test("a".repeat(36));');
  const { runs } = await execute(labSetup(source, { inputs: [{ stdin: "x" }, {}], limits: { cpuSeconds: 0.3 } }));
  expect(runs.map(({ ending }) => ending)).toMatchObject([{ limit: "cpuSeconds", stack: at(2) }, { kind: "exited" }]);
});

test("an allocation that kills Node costs only its own run", async () => {
  const source = workOf(
    "const big = new Array(200_000).fill(0.5); return input && Array.from({ length: 600 }, () => big.slice()).length;",
  );
  const { runs } = await execute(labSetup(source, { inputs: [{}, { stdin: "x" }, {}], limits: { memoryMB: 1 } }));
  expect(runs.map(({ ending }) => ending.limit ?? ending.kind)).toEqual(["exited", "memoryMB", "exited"]);
});

test("the rest of a family is skipped after two runs end early, and no other input is", async () => {
  const inputs = [...Array(4).fill({ family: "all" }), {}];
  const { runs } = await execute(labSetup(workOf("throw 1;"), { inputs }));
  expect(runs.map(Boolean)).toEqual([true, true, false, false, true]);
});

test("deep recursion that ends, and a million allocations, pass under the default limits", async () => {
  const run = await runSource(
    `import * as h from "heapgrade/heap";
     const depth = (n: number): number => (n === 0 ? 0 : 1 + depth(n - 1));
     const all = Array.from({ length: 1_000_000 }, () => h.cast(h.malloc(16), h.int));
     for (const block of all) h.free(block);
     console.log(depth(15_000));`,
    { steps: 100_000_000, memoryMB: 256, cpuSeconds: 60 },
  );
  expect(run).toMatchObject({ stdout: "15000\n", findings: [], heap: { allocs: 1_000_000, frees: 1_000_000 } });
});

test.each([
  ["export function other() {}", undefined],
  ["export function work() {\n}", "export function work()"],
])("a missing or short function is explained with its signature", async (source, found) => {
  const { ending } = (await execute(labSetup(source))).runs[0];
  expect(ending).toEqual({
    kind: "missing-function",
    name: "work",
    signature: "export function work(input: string): unknown",
    found,
  });
});

test("a type error is a warning, and a syntax error stops the build", async () => {
  const mistyped = await execute(labSetup(workOf('const n: number = "7";', "return n;")));
  expect(mistyped).toMatchObject({
    runs: [{ stdout: "7" }],
    diagnostics: [{ severity: "warning", file: "work.ts", line: 2 }],
  });
  for (const line of ["return (;", "let a = 1; let a = 2;", "break;"]) {
    const broken = await execute(labSetup(workOf("", line)));
    expect(broken).toMatchObject({ built: false, runs: [null], diagnostics: [{ severity: "error", line: 3 }] });
  }
});

test("a changed parameter type is reported with the signature that the lab needs", async () => {
  const { diagnostics } = await execute(labSetup(`${imports} export function work(input: Node) {}`));
  expect(diagnostics).toMatchObject([{ file: "work.ts", message: expect.stringContaining("work(input: string)") }]);
});

test("a broken driver is the lab's fault", async () => {
  await expect(execute({ given: { "main.ts": "(" }, submitted: {} })).rejects.toThrow(/lab's own main.ts:1/);
});

test("a submission's types do not depend on the one that was checked before it", async () => {
  const declares = `${workOf("return 1;")}\ndeclare global { const gift: number; }`;
  const relies = workOf("return typeof gift;");
  const reimports = `import type { Missing } from "./node.js";\n${workOf()}`;
  // A lab of its own, so that the first of them is what the checker starts from.
  const given = { ...labSetup("").given, "extra.ts": "export {};" };
  const messages = [];
  for (const source of [declares, relies, reimports, declares, workOf()]) {
    const { diagnostics } = await execute(labSetup(source, { given }));
    messages.push(diagnostics.map(({ message }) => /gift|Missing/.exec(message)?.[0]).filter(Boolean));
  }
  expect(messages).toEqual([[], ["gift"], ["Missing"], [], []]);
});

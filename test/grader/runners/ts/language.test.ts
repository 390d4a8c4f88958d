import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { replayTypeScript } from "../../../../grader/runners/ts/replays.js";
import { execute, optionsOf, programOf, runSource } from "../../../support/typescript.js";
import { imports, labSetup, node, runWork, workOf } from "./lab.js";

test("instrumented code means what it did, also when a leak has it replayed with probes", async () => {
  const run = await runSource(`#!/usr/bin/env node
import { malloc } from "heapgrade/heap"
enum Color { Red, Green }
class Failure extends Error { constructor(readonly code: number) { super("failed"); this.name = "Failure" } }
class Counter { #n = 0; static start = 1; get next() { return ++this.#n + Counter.start } }
function* upTo(n: number) { for (let i = 0; i < n; i++) yield i }
const pair = (a: number, { b = 2 } = {}) => ({ a, b })
const out: unknown[] = [Color.Green, new Counter().next, pair(1), [...upTo(2)]]
outer: for (const i of upTo(3)) for (const key in { x: 1 }) if (i === 1) continue outer; else out.push(key + i)
let n = 0; do n++; while (n < 2); while (n < 4) n++; for (;;) break; for (; n < 5; n++);
switch (n) { case 4: let skipped = 1; case 5: out.push("five"); default: out.push(hoisted()) }
try { throw new Failure(3) } catch (error) { out.push(String(error)) } finally { out.push(null ?? out?.length) }
function hoisted() { var v = "hoisted"; return v }
malloc(1)
console.log(...out) // the end`);
  expect(run.stdout).toBe("1 2 { a: 1, b: 2 } [ 0, 1 ] x0 x2 five hoisted Failure: failed 9\n");
  expect(run.heap.definitelyLost).toEqual({ bytes: 1, blocks: 1 });
});

test("a program reads its input and arguments", async () => {
  const source = 'import { readFileSync } from "node:fs"; console.log(readFileSync(0, "utf8"), process.argv.slice(2));';
  const execution = await execute({ submitted: { "main.ts": source }, inputs: [{ stdin: "é", args: ["a"] }] });
  expect(execution).toMatchObject({ diagnostics: [], runs: [{ stdout: "é [ 'a' ]\n" }] });
});

test.each([
  [["let node = new Node(1, null);", "node = new Node(2, null);", "h.del(node);"], "overwritten", "node", 3],
  [["const dummy = new Node(1, null);", "return 7;"], "out-of-scope", "dummy", 3],
  [
    ["const a = new Node(1, new Node(2, null)), b = a.next;", "a.next = null;", "h.del(a);"],
    "overwritten",
    "Node.next",
    3,
  ],
  [["const a = new Node(1, new Node(2, null));", "", "h.del(a);"], "holder-freed", "Node.next", 4],
])("a leak says where the last pointer went (%#)", async (body, how, holder, line) => {
  const [leak] = (await runWork(...body)).findings;
  expect(leak).toMatchObject({ call: "work()", subject: "Node", leak: { loss: { how, holder } } });
  expect([leak.stack[1].line, leak.leak.loss.stack[0].line]).toEqual([2, line]);
});

test("a module's variables are globals, and start afresh in each run", async () => {
  const source = `${imports} const pool: Node[] = []; export const work = () => pool.push(new Node(1, null));`;
  const { runs } = await execute(labSetup(source, { inputs: [{}, {}] }));
  for (const run of runs) expect(run).toMatchObject({ stdout: "1", heap: { stillReachable: { blocks: 1 } } });
});

test("what a running function holds at exit is still reachable", async () => {
  const run = await runSource(`${node}\nfunction fail() { const kept = new Node(1, null); process.exit(3); }\nfail();`);
  expect(run).toMatchObject({ ending: { kind: "exited", status: 3 }, findings: [{ kind: "Leak_StillReachable" }] });
});

test("a local dies when its function returns", async () => {
  const run = await runWork("const make = () => h.local(Node, 1, null);", "return make().key;");
  expect(run.findings).toMatchObject([{ cause: "dead-variable", subject: "Node.key", stack: at(3) }]);
});

test("an object whose constructor throws is freed", async () => {
  const run = await runWork(
    "class Bad extends Node { constructor() { super(1, null); throw 1; } }",
    "try { new Bad(); } catch {}",
  );
  expect(run).toMatchObject({ findings: [], heap: { allocs: 1, frees: 1 } });
});

test("a recording shows the node come loose", async () => {
  const setup = labSetup(workOf("const head = new Node(1, new Node(2, null));", "head.next = null;", "h.del(head);"));
  const [{ steps, calls, faultStep }] = await recordingsOf(setup);
  expect(steps[faultStep]).toMatchObject({
    at: { file: "work.ts", line: 3 },
    variables: [{ name: "input" }, { name: "head", value: { kind: "pointer", block: 2 } }],
    changed: [
      { id: 2, cells: [{ value: { text: "1" } }, { name: "next", offset: 8, value: { kind: "null" } }] },
      { id: 1, state: "lost" },
    ],
  });
  expect(calls).toMatchObject([
    {
      label: "work()",
      before: expect.toSatisfy((before) => before < faultStep),
      after: expect.toSatisfy((after) => after > faultStep),
    },
  ]);
});

test("a recording of an endless loop is cut short", async () => {
  const setup = labSetup(workOf("for (;;) new Node(1, null);"));
  const [recording] = await recordingsOf(setup);
  expect(recording).toMatchObject({ truncated: true, faultStep: recording.steps.length - 1 });
});

async function recordingsOf(setup) {
  const replays = await replayTypeScript(programOf(setup), [{ stdin: "", args: [] }], "recording", optionsOf());
  return replays.map(({ run }) => run.recording);
}

function at(line: number) {
  return [{ file: "work.ts", line }, expect.anything()];
}

test("damaged source builds and runs, or is a compile error, and is never a fault of ours", async () => {
  const source = readFileSync("labs/linked-list/ts/solution/linked-list.ts", "utf8");
  const insertions = fc.constantFrom(
    "",
    "export ",
    "“",
    "{",
    "}",
    "(",
    "<",
    "class ",
    "@",
    "`",
    "\\",
    "import ",
    "\u2028",
    "yield ",
  );
  const damage = fc.tuple(fc.nat(source.length), fc.nat(30), insertions);
  const check = async ([at, length, text]) => {
    const { built, diagnostics } = await execute(labSetup(source.slice(0, at) + text + source.slice(at + length)));
    expect(built).toBe(!diagnostics.some(({ severity }) => severity === "error"));
  };
  await fc.assert(fc.asyncProperty(damage, check), {
    seed: 1,
    numRuns: 60,
    examples: [[[0, source.length, "export “oops”"]]],
  });
});

test.each([
  "let n = 0; export function next() { return ++n; }",
  "class C { static n = 0; } export function next() { return ++C.n; }",
  "function f() {} export function next() { f.n = (f.n ?? 0) + 1; return f.n; }",
])("a given file with state starts afresh in each run: %s", async (state) => {
  const setup = labSetup(`import { next } from "./node.js";${workOf("next(); return next();")}`, { inputs: [{}, {}] });
  setup.given["node.ts"] += `\n${state}`;
  expect((await execute(setup)).runs.map(({ stdout }) => stdout)).toEqual(["2", "2"]);
});

test("any way of printing while debugging is harmless", async () => {
  const methods = "log info debug dir table group groupEnd error warn trace assert count time timeLog timeEnd".split(
    " ",
  );
  const execution = await execute(
    labSetup(workOf(...methods.map((name) => `console.${name}(h.local(Node, 1, null));`), "return 7;")),
  );
  expect(execution).toMatchObject({ diagnostics: [], runs: [{ stdout: "7", findings: [] }] });
});

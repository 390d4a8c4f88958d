import { expect, test } from "vitest";
import { execute } from "../../../support/typescript.js";
import { labSetup, runWork, workOf } from "./lab.js";

test("everything that a program can reach is frozen and belongs to its own context", async () => {
  const run = await runWork(`
    const caught = (act) => { try { act(); } catch (error) { return error; } };
    const made = [h.local(h.int), h.local(Node, 1, null), caught(() => h.del({})), caught(() => require("node:" + "os")), [].values(), Object.getPrototypeOf((function* () {})())];
    const seen = new Set([console, process, Math, JSON, Reflect, Date, RegExp, ...Object.values(h), ...made.map(Object.getPrototypeOf)]);
    const problems = [];
    for (const object of seen) {
      if (Object(object) !== object) continue;
      if (Object.isExtensible(object)) problems.push("open: " + Reflect.ownKeys(object).map(String));
      if (Object.getPrototypeOf(object) && !(object instanceof Object)) problems.push("foreign");
      if (object === Node) continue;
      seen.add(Object.getPrototypeOf(object));
      for (const key of Reflect.ownKeys(object)) {
        const { value, get, set } = Object.getOwnPropertyDescriptor(object, key);
        if (object !== Node.prototype || key === "constructor") seen.add(value).add(get).add(set);
      }
    }
    return JSON.stringify([seen.size > 500, problems]);`);
  expect(run.stdout).toBe("[true,[]]");
});

test.each([
  ['(() => {}).constructor("return 1")();', /Code generation from strings disallowed/],
  ['eval("1");', /eval is not defined/],
  ["globalThis.kept = 1;", /globalThis is not defined/],
  ["Map = null;", /read only/],
  ["Array.prototype.join = () => '';", /read only/],
  ["Error.prepareStackTrace = () => 1;", /not extensible|no field/],
  ['Object.defineProperty(Node.prototype, "key", { get: () => 1 });', /Cannot redefine/],
  ["Object.setPrototypeOf(Node, class {});", /not extensible/],
  ["h.del = () => {};", /read only/],
  ["h.failAllocation(0);", /cannot be called/],
  ["h.checkHeap(() => {});", /cannot be called/],
  ['const name = "node:fs"; require(name);', /cannot be imported/],
  ["new Uint8Array(8);", /Uint8Array is not available here: use newArray/],
])("%s fails", async (line, message) => {
  expect((await runWork(line)).ending.message).toMatch(message);
});

test.each([
  'import { x } from "node:fs"; x();',
  'import { write } from "heapgrade/driver"; write("7");',
  'import { x } from "../solution/work.js"; x();',
  'import("node:fs");',
  "$hg_leave();",
  "$\\u0068g_leave();",
  "async function later() {}",
  "}; (() => {",
])("%s does not build", async (line) => {
  const { built, diagnostics } = await execute(labSetup(`${workOf()}\n${line}`));
  expect([built, diagnostics[0].line]).toEqual([false, 4]);
});

test("an error shows no path of this machine", async () => {
  expect((await runWork('return new Error("x").stack;')).stdout).toBe("Error: x");
});

test("nothing carries over to the next run", async () => {
  const source = workOf("const before = [RegExp.input, RegExp.$1, Math.random()]; /(.+)/.test(input); return before;");
  const [first, second] = (await execute(labSetup(source, { inputs: [{ stdin: "secret" }, {}] }))).runs;
  expect(first.stdout).toMatch(/^,,0\.\d+$/);
  expect(second.stdout).toBe(first.stdout);
});

test.each([
  ["Node", "Node.prototype.constructor"],
  ["a method", 'Object.getOwnPropertyDescriptor(Node.prototype, "key").get'],
  ["a class that it does not export", "Object.getPrototypeOf(secret())"],
])("a given file keeps nothing on %s for the next run", async (_, place) => {
  const source = `import { secret } from "./node.js";${workOf(`const before = ${place}.kept; try { ${place}.kept = input; } catch {} return before;`)}`;
  const setup = labSetup(source, { inputs: [{ stdin: "hidden" }, {}] });
  setup.given["node.ts"] += "\nclass Secret {}\nexport function secret() { return new Secret(); }";
  expect((await execute(setup)).runs.map(({ stdout }) => stdout)).toEqual(["undefined", "undefined"]);
});

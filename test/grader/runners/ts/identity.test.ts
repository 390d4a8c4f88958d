// Equal pointers are one object, however a program compares them.
import { expect, test } from "vitest";
import { runSource } from "../../../support/typescript.js";
import { node } from "./lab.js";

/** `a` and `b` are two reads of the pointer that `new` gave as `made`. */
const withPointers = (code: string) => `${node}
import * as h from "heapgrade/heap";
const made = new Node(1, null), head = new Node(0, made);
const a = head.next, b = head.next;
${code}`;

test.each([
  "a === b && made === a && !(a !== b) && a !== head",
  "a == b && !(a != made)",
  "(() => { switch (0, a) { case null: case head: return false; case b: return true } })()",
  "new Set([a, b, made]).size === 1 && new WeakSet([a]).has(b)",
  "new Map([[a, 1]]).has(b) && new WeakMap([[a, 1]]).has(made)",
  "[a].includes(b)",
  "[a].indexOf(b) === 0",
  "Object.is(a, b)",
  "h.cast(h.byteOffset(a, 0), Node) === b && h.castArray(a, Node)[0] === made",
  "h.ref(a, 'key') === h.ref(b, 'key') && h.ref(a, 'key') !== (b as unknown)",
  "h.local(h.voidPtr, a).value === b",
  "h.construct(a, Node, 2, null) === b",
  "(h.del(a), a === b)",
  "a instanceof Node && a.constructor === Node",
])("%s", async (holds) => {
  const run = await runSource(withPointers(`console.log(${holds});`));
  expect([run.stdout, run.ending.kind]).toEqual(["true\n", "exited"]);
});

test("a derived object keeps its class and its private fields", async () => {
  const classOf = (members: string) => `class Leaf extends Node { ${members} }
    head.next = new Leaf(1, null); console.log(head.next.secret(), head.next === head.next);`;
  for (const members of ["secret() { return 7 }", "#secret = 7; secret() { return this.#secret }"]) {
    expect((await runSource(withPointers(classOf(members)))).stdout).toBe("7 true\n");
  }
});

test.each([
  ["a.nxet = null;", /There is no field called nxet/],
  ["made.nxet = null;", /There is no field called nxet/],
  ["new (class extends Node { extra = 1 })(1, null);", /The field extra must be written with `declare`/],
])("%s is a mistake", async (line, message) => {
  expect((await runSource(withPointers(line))).ending.message).toMatch(message);
});

test("a stale pointer equals itself after its memory has gone to another class", async () => {
  const run = await runSource(
    withPointers(`class Leaf extends Node {}
    h.del(made);
    for (let i = 0; i < 80; i++) h.free(h.malloc(1 << 20));
    const leaf = new Leaf(1, null);
    console.log(h.samePointer(leaf, a), a === b);`),
  );
  expect(run.stdout).toBe("true true\n");
});

test("an object whose constructor compares it and then throws is freed", async () => {
  const run = await runSource(
    withPointers(`class Ring extends Node {
      constructor() { super(1, null); this.next = this; if (this.next === this) throw new Error("refused"); }
    }
    try { new Ring(); } catch {}
    h.del(a); h.del(head);`),
  );
  expect([run.findings, run.heap.frees]).toEqual([[], 3]);
});

test.each(['Object.defineProperty(a, "seen", { value: 1 });', "Object.setPrototypeOf(a, null);"])(
  "%s is refused",
  async (line) => {
    expect((await runSource(withPointers(line))).ending.message).toMatch(/^TypeError/);
  },
);

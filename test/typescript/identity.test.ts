// A program with no lab keeps no object for most pointers. It must not be able to tell.
import { expect, test } from "vitest";
import { runSource } from "../support/typescript.js";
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
  "(() => {return(a)===(b)})()",
  "(0, a) === (null ?? b) === (b === a)",
  "(() => { switch (0, a) { case null: case head: return false; case b: return true } })()",
  "(function* () { yield a === b })().next().value",
  "((same = a === b) => same)()",
  "new (class { same = a === b })().same",
  "new Set([a, b, made]).size === 1 && new WeakSet([a]).has(b)",
  "new Map([[a, 1]]).has(b) && new WeakMap([[a, 1]]).has(made)",
  "[a].includes(b)",
  "[a].indexOf(b) === 0",
  '[a]["lastIndexOf"](b) === 0',
  '[head, a]["index" + "Of"](b) === 1 && [a][`includes`](made) && Object["is"](a, b)',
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

test("there can be more classes than the heap has numbers for", async () => {
  const run = await runSource(
    withPointers(`let kept = 0;
    for (let i = 0; i < 300; i++) {
      const Kind = class extends Node {};
      head.next = new Kind(i, null);
      if (head.next instanceof Kind && head.next === head.next) kept++;
    }
    console.log(kept);`),
  );
  expect(run.stdout).toBe("300\n");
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

test("storing one pointer many times does not use up the memory limit", async () => {
  const source = withPointers(`const rows = [];
    for (let i = 0; i < 1000; i++) rows.push(Array.from({ length: 4000 }, () => head.next));
    console.log(rows[0][0] === rows[999][3999]);`);
  expect((await runSource(source, { steps: 10_000_000 })).stdout).toBe("true\n");
});

test.each(['Object.defineProperty(a, "seen", { value: 1 });', "Object.setPrototypeOf(a, null);"])(
  "%s is refused",
  async (line) => {
    expect((await runSource(withPointers(line))).ending.message).toMatch(/^TypeError/);
  },
);

test("a message does not show the hook", async () => {
  const { ending } = await runSource(withPointers("(a === b)();"));
  expect(ending.message).toMatch(/^TypeError: [^$]* is not a function$/);
});

// JavaScript's own operations on heap objects, both in a user's own tests and in a graded program.
import { describe, expect, test } from "vitest";
import * as h from "../../../heap/index.js";
import { runSource } from "../../support/typescript.js";
import { listOf } from "./structs.js";

const setUp = `
class P extends h.Struct {
  static { h.fields(P, { x: h.int, next: h.ptr(P) }); }
  constructor(x) { super(); this.x = x; this.next = null; }
  *[Symbol.iterator]() { yield this.x; if (this.x < 0) yield* this.next; }
}
class Named extends P { toString() { return "named"; } }
class Box extends h.Struct { static { h.fields(Box, { inner: P, call: h.fnPtr(), items: h.ptr(h.int) }); } }
const p = h.local(P, 5), q = h.local(P, 6), box = h.global(Box), none = p.next;
const a = h.global(h.array(h.int, 3)), raw = h.byteOffset(a, 1), text = h.global(h.array(h.char, 8));
const store = (type, value) => h.local(type, value).value;`;

/** Each gives what the expression printed as JSON, or the error, or the finding. */
const runners = {
  "with checkHeap": async (code: string) => {
    let value: unknown;
    try {
      const { findings } = h.checkHeap(() => {
        value = new Function("h", `"use strict"; ${setUp} return JSON.stringify(${code});`)(h);
      });
      return findings[0] ? `${findings[0].kind} ${findings[0].cause}` : value;
    } catch (error) {
      return String(error);
    }
  },
  "when graded": async (code: string) => {
    const source = `import * as h from "heapgrade/heap"; ${setUp} console.log(JSON.stringify(${code}));`;
    const { findings, ending, stdout } = await runSource(source);
    return findings[0] ? `${findings[0].kind} ${findings[0].cause}` : (ending.message ?? stdout.trim());
  },
};

const values: [string, unknown][] = [
  ["[{ ...p }, p, Object.assign({}, p)]", Array(3).fill({ x: 5, next: null })],
  ["((p.next = q), p)", { x: 5, next: { x: 6, next: null } }],
  ["[Object.keys(p), Object.values(p), Object.entries(p)[0]].flat()", ["x", "next", 5, null, "x", 5]],
  ["Object.keys(h.local(Named, 1))", ["x", "next"]],
  ["(() => { const keys = []; for (const key in p) keys.push(key); return keys })()", ["x", "next"]],
  ["['x' in p, Object.hasOwn(p, 'x'), p.hasOwnProperty('x'), 'y' in p]", [true, true, true, false]],
  ["(() => { const copy = { ...p }; p.x = 7; return [copy.x, Object.assign(q, p).x] })()", [5, 7]],
  ["/^\\(P\\*\\) 0x\\w+$/.test(`$" + "{p}`) && String(p) !== String(q)", true],
  ["Object.keys({ [p]: 1, [q]: 1, [a]: 1 }).length", 3],
  ["'a ' + h.local(Named, 1)", "a named"],
  ["[[...p], Math.max(...q)]", [[5], 6]],
  ["(({ x, ...rest }) => rest)({ ...p })", { next: null }],
  ["[store(h.int, 3.9), store(h.int, 2 ** 32 + 1), store(h.long, 2 ** 60) / 2 ** 60]", [3, 1, 1]],
  ["store(h.double, Infinity) === Infinity", true],
  ["(h.writeString(text, 'hé'), ((copy) => [h.readString(copy), h.free(copy)][0])(h.strdup(text)))", "hé"],
  ["(h.writeString(text, 'hi'), h.writeString(text.plus(3), text), h.readString(text.plus(3)))", "hi"],
];

const errors: [RegExp, ...string[]][] = [
  [/cannot hold Infinity\. Its largest value is 2147483647/, "a[0] = Infinity", "p.x = 1 / 0"],
  [/cannot hold/, "p.x = NaN", "p.x = Number.MAX_SAFE_INTEGER", "store(h.long, -Infinity)", "store(h.sizeT, 1e30)"],
  [/Math\.imul/, "store(h.uint32, 4e9 * 16777619)"],
  [/charCodeAt/, "text[0] = 'a'"],
  [/Use cast/, "p.next = raw", "raw.value", "raw[0]", "raw.x", "raw[0] = 1"],
  [/A pointer is not a number/, "a + 1", "p < q", "a.plus(1) - a", "+p", "p == 0", "Math.max(p, q)", "(x => ++x)(a)"],
  [/does not know its length/, "a.length", "a.map(String)", "Array.from(a)", "0 in a", "[].slice.call(a)"],
  [/does not know its length|not iterable/, "[...a]", "(() => { for (const x of a); })()"],
  [/There are no fields in a pointer to/, "{ ...a }", "Object.values(a)", "a", "h.ref(p, 'next').x"],
  [/index.* must be a whole number/, "a['c']", "a[null]", "a[undefined]", "a[p]", "a[NaN]", "a[0.5]", "a['c'] = 1"],
  [/Use castArray/, "p[1]", "p[0] = q"],
  [/There is no field called (nxet|length) in P/, "p.nxet = null", "p.length"],
  [/delete/, "delete p.next"],
  [/does not fit in one/, "h.strdup('€')", "h.writeString(text, '😀')"],
  [/Expected a string/, "h.strdup(5)", "h.writeString(text, undefined)"],
  [/not a string/, "h.memset(a, 'x', 1)", "h.malloc('8')", "h.newArray(h.int, '3')", "a.plus('1')"],
  [/needs a struct/, "h.ref({ x: 1 }, 'x')", "h.assign(raw, raw)"],
  [/Cannot subtract/, "a.minus(text)"],
  [/takes no initial value/, "h.local(h.array(h.int, 2), 7)"],
  [/^TypeError.* is not a function/, "(box.call, p.psuh())"],
  [/^TypeError/, "undefined.x", "(({ x }) => x)(undefined)"],
  [
    /^InvalidRead null-pointer/,
    "none.x",
    "none['x']++",
    "none.method()",
    "box.items[2]",
    "(() => { const { x } = none; })()",
    "(({ x }) => x)(none)",
    "(({ next: { x } }) => x)(p)",
    "(({ ...rest }) => rest)(none)",
    "(() => { for (const { x } of [none]); })()",
    "'x' in none",
    "Array.from(none)",
    "h.ref(none, 'x')",
    "h.assign(p, none)",
    "h.newCopy(P, none)",
    "box.inner = none",
    "h.destroy(none)",
    "h.strdup(null)",
  ],
  [/^InvalidWrite null-pointer/, "none.x = 1", "[none.x] = [1]", "h.assign(none, p)", "h.memset(null, 0, 4)"],
  [/^InvalidJump null-pointer/, "box.call()", "((call) => call())(box.call)", "h.ref(box, 'call').value()"],
];

/** These need the grader to rewrite the program. */
const gradedOnly: [RegExp, ...string[]][] = [
  [/^"at \(P\*\) 0x\w+!"$/, "'at ' + p + '!'"],
  [/Use del\(pointer\)/, "delete a[0]", "delete (h.ref(p, 'next').value)"],
  [/There are no fields/, "Object.keys(a)", "(() => { for (const i in a); })()"],
  [/To swap structs/, "((c) => ([c[0], c[1]] = [c[1], c[0]]))(h.castArray(h.global(h.array(h.long, 4)), P))"],
  [/^\[6,5\]$/, "([p.next, q.next] = [q, p], [p.next, q.next] = [q.next, p.next], [q.next.x, p.next.x])"],
  [/^5$/, "([box.inner, q.next] = [p, p], h.assign(p, box.inner), p.x)"],
  [/rest cannot take a pointer apart/, "(({ x, ...rest }) => rest)(p)"],
  [/^InvalidRead null-pointer/, "[...none]", "[...h.local(P, -1)]", "Object.keys(none)", "delete none.x"],
];

const each = (rows: typeof errors) => rows.flatMap(([outcome, ...codes]) => codes.map((code) => [code, outcome]));

describe.each(Object.entries(runners))("%s", (name, run) => {
  test.each(values)("%s", async (code, value) => expect(await run(code)).toBe(JSON.stringify(value)));
  test.each(each(name === "when graded" ? [...errors, ...gradedOnly] : errors))("%s gives %s", async (code, outcome) =>
    expect(await run(code)).toMatch(outcome),
  );
});

test("a test library compares pointers by address, and reads nothing through them", () => {
  const { findings } = h.checkHeap(() => {
    const [a, b] = [listOf(1), listOf(1)];
    expect({ ...a }).toEqual({ ...b });
    h.del(a);
    h.del(b);
    expect(a).not.toBe(b);
    expect(a).not.toEqual(b);
    expect(h.local(h.int)).not.toBe(h.local(h.int));
  });
  expect(findings).toEqual([]);
});

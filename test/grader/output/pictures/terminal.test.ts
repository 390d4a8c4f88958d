import { readFileSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { drawHeap } from "../../../../grader/output/pictures/terminal.js";
import type { Recording } from "../../../../heap/core/recording.js";
import { root, runGrade } from "../../../support/cli.js";
import { block, change, list, step, to } from "./recordings.js";

const draw = (recording: Recording) => `\n${drawHeap(recording).join("\n")}\n`;
const after = (recording: Recording) => draw(recording).split(/^After.*$/m)[1];
const node = (id: number, next: number | null, more = {}) => block(id, { key: id, next: to(next) }, more);
const lost = { state: "lost" } as const;
const freed = { state: "freed" } as const;

test("a node that was unlinked and not deleted is drawn apart, as lost", () => {
  expect(draw(change(list(3), [node(1, 3), node(2, 3, lost)]))).toBe(`
Before call()
       ┌A──┬───┐  ┌B──┬───┐  ┌C──┬──────┐
head ─►│ 1 │ •─┼─►│ 2 │ •─┼─►│ 3 │ null │
       └───┴───┘  └───┴───┘  └───┴──────┘
After call()
       ┌A──┬───┐  ┌C──┬──────┐
head ─►│ 1 │ •─┼─►│ 3 │ null │
       └───┴───┘  └───┴──────┘
       ╔B══╤════╗
  LOST ║ 2 │ ►C ║
       ╚═══╧════╝
Node: key | next    ►C points to box C
`);
});

test("a dangling link, a variable in mid-list and a null variable all show", () => {
  expect(
    after(change(list(2), [node(2, null, freed)], { head: to(1) }, { head: to(1), cur: to(2), prev: null })),
  ).toBe(`
                    cur
       ┌A──┬───┐  ┌B╌▼╌╌╌╌┐
head ─►│ 1 │ •─┼─►╎ freed ╎
       └───┴───┘  └╌╌╌╌╌╌╌┘
prev = null
Node: key | next
`);
});

test("a cycle is drawn as a loop", () => {
  expect(after(change(list(3), [node(3, 2)]))).toBe(`
       ┌A──┬───┐  ┌B──┬───┐  ┌C──┬───┐
head ─►│ 1 │ •─┼─►│ 2 │ •─┼─►│ 3 │ •─┼─┐
       └───┴───┘  └─▲─┴───┘  └───┴───┘ │
                    └───── cycle ──────┘
Node: key | next
`);
});

test("a cycle too long for one row is still named", () => {
  expect(after(change(list(9), [node(9, 1)]))).toContain("cycle");
});

test("a shared node and a field never written are marked and explained", () => {
  const changed = [node(3, 2), block(4, { key: 4, next: "unset" })];
  const picture = after(change(list(2), changed, { a: to(1) }, { a: to(1), b: to(3), c: to(4) }));
  expect(picture).toContain("└shared─");
  expect(picture).toContain("b ─►│ 3 │ ►B │");
  expect(picture).toContain("c ─►│ 4 │ ??? │");
  expect(picture).toContain("??? never written");
});

test("a doubly linked list has two-way arrows, except where a back link is stale", () => {
  const twin = (id: number, prev: number | null, next: number | null, more = {}) =>
    block(id, { key: id, next: to(next), prev: to(prev) }, more);
  const picture = draw(
    change([twin(1, null, 2), twin(2, 1, 3), twin(3, 2, null)], [twin(1, null, 3), twin(2, 1, 3, freed)]),
  );
  expect(picture).toContain("head ─►│ null │ 1 │ •─┼◄►┼─• │ 2 │ •─┼◄►┼─• │ 3 │ null │");
  expect(picture).toContain("head ─►│ null │ 1 │ •─┼─►│ ►B │ 3 │ null │");
  expect(picture).toContain("Node: prev | key | next");
});

test("a tree branches", () => {
  const fork = (id: number, left: number | null, right: number | null) =>
    block(id, { key: id, left: to(left), right: to(right) });
  expect(
    after(change([fork(2, null, 3), fork(3, null, null)], [fork(2, 1, 3), fork(1, null, null)], { root: to(2) })),
  ).toBe(`
       ┌A──┬───┬───┐  ┌B──┬──────┬──────┐
root ─►│ 2 │ • │ •─┼─►│ 3 │ null │ null │
       └───┴─┼─┴───┘  └───┴──────┴──────┘
             │  ┌C──┬──────┬──────┐
             └─►│ 1 │ null │ null │
                └───┴──────┴──────┘
Node: key | left | right
`);
});

test("a pointer into its own block is no cycle and keeps its place, and a global that plays no part is left out", () => {
  const text = block(1, { chars: to(1, 8), "small[0]": 1, "small[1]": 2 }, { type: "Text" });
  const idle = block(2, { count: 0 }, { storage: "global", name: "allocator" });
  expect(draw(change([text, idle], []))).toBe(`
Before and after call() (no change)
       ┌A─────┬───┬───┐
head ─►│ ►A+8 │ 1 │ 2 │
       └──────┴───┴───┘
Text: chars | small[]    ►A points to box A
`);
});

test("a long array keeps the place where its written part ends", () => {
  const cells = Object.fromEntries(Array.from({ length: 32 }, (_, i) => [`[${i}]`, i < 17 ? i : ("unset" as const)]));
  expect(after(change([], [block(1, cells, { type: "int[32]" })], {}, { data: to(1) }))).toContain("[16] 16 │ ??? │");
});

test("a long list folds around the change, and the folds add up", () => {
  const picture = after(change(list(200), [node(120, 122), node(121, 122, lost)])) ?? "";
  expect(picture).toMatch(/│ 120 │ •─┼─►│ 122 │/);
  expect(picture).toContain("LOST ║ 121 │");
  const folded = [...picture.matchAll(/(\d+) more/g)].reduce((sum, match) => sum + Number(match[1]), 0);
  expect(folded + [...picture.matchAll(/[│║] \d+ │/g)].length).toBe(200);
});

test("a call that changes nothing is drawn once, and an empty heap not at all", () => {
  expect(drawHeap(change(list(1), []))[0]).toBe("Before and after call() (no change)");
  expect(drawHeap(change([], [], { head: null }))).toEqual([]);
});

test("of several calls, the one that went wrong is drawn; with none, the line that did", () => {
  const steps = [
    step(list(1), { head: to(1) }),
    step([], { head: to(1) }),
    step([node(1, null, lost)], {}, 7),
    step([], {}),
  ];
  const calls = ["first()", "second()", "third()"].map((label, i) => ({ label, before: i, after: i + 1 }));
  expect(drawHeap({ steps, calls, faultStep: 2, truncated: false })).toContain("After second()");
  expect(drawHeap({ steps, calls: [], faultStep: 2, truncated: false })).toContain("After list.ts:7");
});

test("where memory was fine, the call drawn is the one whose output is wrong", () => {
  const steps = [1, 2, 3, 4].map((length) => step(list(length), { head: to(1) }));
  const calls = ["first()", "second()", "third()"].map((label, i) => ({
    label,
    before: i,
    after: i + 1,
    linesBefore: i,
  }));
  expect(drawHeap({ steps, calls, faultStep: null, truncated: false }, { differsAt: 2 })).toContain("After second()");
});

test.for([
  ["ts-interleave-shares-nodes", "list2, result ─►│ 1 │ null │"],
  [
    "ts-remove-walks-off-the-end",
    /During remove\(\[1\], 2\) \(it stopped at line \d+\)\n.*\n +head, previous ─►.*\n.*\n +node = null\n/,
  ],
] as const)("the report of %s draws it in the student's own names", async ([sample, drawn]) => {
  expect((await runGrade([`submissions/linked-list/${sample}`])).stdout).toMatch(drawn);
});

test("a record that was cut short does not claim to show the end of the call", () => {
  expect(draw({ ...change(list(1), []), truncated: true })).toContain("During call() (the record ends here)");
});

test("any heap fits the width, stays short, holds no control characters, and only gains colour from colour", () => {
  const heap = (size: number) => {
    const pointer = fc.option(fc.integer({ min: 1, max: size }).map((id) => to(id)));
    const fields = fc.record(
      { key: fc.oneof(fc.integer(), fc.constant("unset" as const)), prev: pointer, left: pointer, next: pointer },
      { requiredKeys: ["key"] },
    );
    const blocks = fc
      .array(fc.tuple(fields, fc.constantFrom("live", "live", "lost", "freed")), { minLength: size, maxLength: size })
      .map((all) => all.map(([cells, state], i) => block(i + 1, cells, { state })));
    const name = fc.string({ unit: fc.constantFrom("a", "long_name", "\x1b[2J", "\n", "界"), minLength: 1 });
    return fc.tuple(blocks, blocks, fc.dictionary(name, pointer, { maxKeys: 6 }));
  };
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 40 }).chain(heap), ([before, changed, variables]) => {
      const recording = change(before, changed, variables);
      const lines = drawHeap(recording);
      expect(lines.filter((line) => line.length > 76 || /[\p{C}界]/u.test(line))).toEqual([]);
      expect(lines.length).toBeLessThanOrEqual(30);
      expect(drawHeap(recording, { color: true }).map(stripVTControlCharacters)).toEqual(lines);
    }),
    { seed: 7, numRuns: 100 },
  );
});

test("the manual's picture is what its command prints", async () => {
  const manual = readFileSync(join(root, "docs/guides/pictures.md"), "utf8");
  const [, path, name, picture] = /```console\n\$ grade (\S+) --case "(.+)"\n([^`]+)```/.exec(manual) ?? [];
  expect((await runGrade([path, "--case", name])).stdout).toContain(picture);
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { History } from "../../../../grader/output/pages/browser/history.js";
import { layOut } from "../../../../grader/output/pages/browser/layout/layout.js";
import { pack, unpack } from "../../../../heap/core/packed.js";
import { block, list, step, to } from "../pictures/recordings.js";

const recordingOf = (changes) => ({
  steps: changes.map((changed) => step(changed, {})),
  calls: [],
  faultStep: null,
  truncated: false,
});

/** For each step, the blocks in view with their places. */
function drawn(changes) {
  const history = new History(recordingOf(changes));
  const arrangementAt = layOut(history);
  return changes.map((_, index) => {
    const { places } = arrangementAt(index);
    return new Map([...history.momentAt(index).blocks].map(([id, state]) => [id, { ...places.get(id), state }]));
  });
}

const overlapping = (places) =>
  [...places.values()].filter((a, _, all) =>
    all.some(
      (b) => a !== b && a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height,
    ),
  );

/** Builds a search tree, whose nodes' ids are their keys, and rotates each new key up so many times. One store is one step. */
function searchTree(insertions: [key: number, rotations: number][]) {
  const nodes = new Map();
  const changes = [];
  const settled = [];
  const store = (key, links) => {
    nodes.set(key, { ...nodes.get(key), ...links });
    changes.push([block(key, { key, left: to(nodes.get(key).left), right: to(nodes.get(key).right) })]);
  };
  const sideOf = (key, parent) => (key < parent ? "left" : "right");
  let root = null;
  for (const [key, rotations] of insertions) {
    const path = [];
    for (let at = root; at !== null; at = nodes.get(at)[sideOf(key, at)]) path.push(at);
    store(key, { left: null, right: null });
    const link = () => {
      if (path.length === 0) root = key;
      else store(path.at(-1), { [sideOf(key, path.at(-1))]: key });
    };
    link();
    for (let turn = 0; turn < rotations && path.length > 0; turn++) {
      const parent = path.pop();
      store(parent, { [sideOf(key, parent)]: nodes.get(key)[sideOf(parent, key)] });
      store(key, { [sideOf(parent, key)]: parent });
      link();
    }
    settled.push(changes.length - 1);
  }
  return { changes, settled };
}

const insertions = fc.uniqueArray(fc.tuple(fc.integer({ min: 1, max: 40 }), fc.nat(3)), {
  minLength: 2,
  maxLength: 16,
  selector: ([key]) => key,
});

test("through any rotations, a child is one level down on its own side, and no node leaves its column", () => {
  fc.assert(
    fc.property(insertions, (wanted) => {
      const { changes, settled } = searchTree(wanted);
      const steps = drawn(changes);
      for (const places of steps) {
        expect(overlapping(places)).toEqual([]);
        for (const [id, { x }] of places) expect(x).toBe(steps.at(-1).get(id).x);
      }
      const drops = new Set();
      for (const places of settled.map((index) => steps[index])) {
        for (const { x, y, state } of places.values()) {
          for (const { name, value } of state.cells.filter((cell) => cell.value.kind === "pointer")) {
            expect(Math.sign(places.get(value.block).x - x)).toBe(name === "left" ? -1 : 1);
            drops.add(places.get(value.block).y - y);
          }
        }
      }
      expect([...drops].map(Math.sign)).toEqual([1]);
    }),
    { seed: 5, numRuns: 60 },
  );
});

test("a tree that is mirrored is drawn mirrored", () => {
  const leaves = [1, 3].map((key) => block(key, { key, left: null, right: null }));
  const root = (left, right) => block(2, { key: 2, left: to(left), right: to(right) });
  const order = (places) => [...places].sort(([, a], [, b]) => a.x - b.x).map(([id]) => id);
  expect(
    drawn([[...leaves, root(1, 3)], [root(3, 3)], [root(3, 1)]])
      .map(order)
      .toSpliced(1, 1),
  ).toEqual([
    [1, 2, 3],
    [3, 2, 1],
  ]);
});

const table = (id, heads) =>
  block(id, Object.fromEntries(heads.map((head, at) => [`[${at}]`, to(head)])), { type: `Node*[${heads.length}]` });

test("a hash table is a column with each chain level with its bucket, also after a rehash", () => {
  const node = (id, next) => block(id, { key: id, next: to(next) });
  const rest = Array(20).fill([]);
  const steps = drawn([
    [table(10, [1, 3]), node(1, 2), node(2, null), node(3, null)],
    ...rest,
    [table(11, [2, null, 3, null]), node(3, 1), node(1, null), { ...table(10, [1, 3]), state: "freed" }],
    ...rest,
  ]);
  const rowsBeside = (places, id) =>
    places.get(id).cells.map(({ valueY }) =>
      [...places]
        .filter(([other, { y, cells }]) => other < 10 && y + cells[0].valueY === places.get(id).y + valueY)
        .sort(([, a], [, b]) => a.x - b.x)
        .map(([other]) => other),
    );
  expect(rowsBeside(steps[0], 10)).toEqual([[1, 2], [3]]);
  expect(rowsBeside(steps.at(-1), 11)).toEqual([[2], [], [3, 1], []]);
  expect(steps.flatMap(overlapping)).toEqual([]);
});

test("an array of arrays is a grid", () => {
  const cells = Object.fromEntries([0, 1].flatMap((row) => [0, 1, 2].map((column) => [`[${row}][${column}]`, 7])));
  const [places] = drawn([[block(1, cells)]]);
  const distinct = (axis) => new Set(places.get(1).cells.map((cell) => cell[axis])).size;
  expect([distinct("y"), distinct("x")]).toEqual([2, 3]);
});

test("a list keeps one row and its places while a node is put into it and the list is reversed", () => {
  const node = (id, next) => [block(id, { key: id, next: to(next) })];
  const steps = drawn([list(3), node(4, 2), node(1, 4), node(1, null), node(4, 1), node(2, 4), node(3, 2)]);
  for (const places of steps) for (const [id, { x }] of places) expect(x).toBe(steps.at(-1).get(id).x);
  expect(new Set(steps.flatMap((places) => [...places.values()].map(({ y }) => y))).size).toBe(1);
  expect([...steps.at(-1)].sort(([, a], [, b]) => a.x - b.x).map(([id]) => id)).toEqual([1, 4, 2, 3]);
});

test("a short string sits in its node, unless two nodes share it", () => {
  const text = (id) => ({
    ...block(id, {}, { type: "char[4]" }),
    cells: [{ name: "", value: { kind: "plain", text: '"elm"' } }],
  });
  const [places] = drawn([[text(8), text(9), ...[8, 9, 9].map((name, at) => block(at + 1, { name: to(name) }))]]);
  expect([...places.keys()].sort()).toEqual([1, 2, 3, 9]);
  expect(places.get(1).state.cells[0].value.text).toBe('"elm"');
});

test("a recording comes back whole from being packed", () => {
  fc.assert(
    fc.property(insertions, (wanted) => {
      const recording = recordingOf(searchTree(wanted).changes);
      expect(unpack(JSON.parse(JSON.stringify(pack(recording))))).toEqual(recording);
    }),
    { seed: 5, numRuns: 20 },
  );
});

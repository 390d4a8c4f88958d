// Trees, top down. Each node keeps one column, by its place in an in-order walk, which no rotation changes. Only its level moves.
import type { BlockState } from "../../../../../heap/core/recording.js";
import { pointsBack } from "../../../pictures/heap.js";
import { type BlockHistory, type Edge, type History, lastUpTo, overlap } from "../history.js";
import { BOX_HEIGHT, type Figure, figureOf, type Place, placed } from "./figure.js";
import { Order } from "./order.js";

const LEVEL = BOX_HEIGHT + 50;
/** Between the middles of neighbours on different levels. */
const SIDESTEP = 0.56;
const GAP = 16;

/** The levels of the nodes that are in a tree, from one change of the links to the next. */
interface Shape {
  levels: Map<number, number>;
  stretch: Stretch;
}

/** Steps in which the nodes keep their order from left to right. Mirroring a tree, say, begins another. */
interface Stretch {
  first: number;
  last: number;
  order: Order;
  /** The highest and the lowest level of each node. */
  ranges: Map<number, [number, number]>;
  columns?: Map<number, number>;
}

/** For each type whose blocks make trees, the fields that lead to the children, from left to right. */
export function treeTypes({ blocks, edges }: History): Map<string, string[]> {
  const typeOf = (id: number): string | undefined => blocks.get(id)?.states[0]?.type;
  const [linking, others] = [new Set<string | undefined>(), new Set<string>()];
  for (const { from, field, to } of edges) {
    if (typeOf(from) === typeOf(to)) linking.add(typeOf(from));
    else others.add(`${typeOf(from)} ${field}`);
  }
  const links = new Map<string, Set<string>>();
  const examples = new Map<string, BlockState>();
  for (const state of [...blocks.values()].flatMap(({ states }) => (linking.has(states[0]?.type) ? states : []))) {
    const fields = links.get(state.type) ?? new Set();
    for (const { name, value } of state.cells)
      if (
        (value.kind === "pointer" || value.kind === "null") &&
        !pointsBack(name) &&
        !others.has(`${state.type} ${name}`)
      )
        fields.add(name);
    links.set(state.type, fields);
    examples.set(state.type, state);
  }
  // A list's node may have a second link, as in a skip list.
  const branches = (fields: Set<string>): boolean =>
    fields.size > 1 && ![...fields].some((name) => /next|forward/i.test(name));
  const side = (name: string): number =>
    /^(m?_)?(left|l$)/i.test(name) ? -1 : Number(/^(m?_)?(right|r$)/i.test(name));
  const inOrder = (type: string, fields: Set<string>): string[] =>
    (examples.get(type)?.cells ?? [])
      .flatMap(({ name }) => (fields.has(name) ? name : []))
      .sort((a, b) => side(a) - side(b));
  return new Map([...links].flatMap(([type, fields]) => (branches(fields) ? [[type, inOrder(type, fields)]] : [])));
}

/** All the nodes of one type, over the whole run. */
export class Trees {
  readonly #figures: Map<number, Figure>;
  readonly #shapes: Shape[] = [];
  readonly #starts: number[];

  constructor(
    private readonly nodes: BlockHistory[],
    allEdges: Edge[],
    private readonly links: string[],
  ) {
    this.#figures = new Map(nodes.map((node) => [node.id, figureOf(node, links)]));
    const edges = allEdges.filter(
      ({ from, field, to }) => links.includes(field) && this.#figures.has(from) && this.#figures.has(to),
    );
    const changes = [...nodes, ...edges].flatMap(({ first, last }) => [first, last + 1]);
    this.#starts = [...new Set([0, ...changes])].sort((a, b) => a - b);
    let [present, next]: [Edge[], number] = [[], 0];
    for (const step of this.#starts) {
      for (; (edges[next]?.first ?? Infinity) <= step; next++) present.push(edges[next] as Edge);
      present = present.filter(({ last }) => last >= step);
      this.#shapes.push(this.#shapeAt(step, present));
    }
    this.#placeNewNodes();
  }

  /** With the size of the room that they need for as long as they keep their columns. */
  placesAt(step: number, left: number, top: number): { places: Map<number, Place>; width: number; height: number } {
    const { levels, stretch } = this.#shapes[lastUpTo(this.#starts, step)] as Shape;
    stretch.columns ??= this.#columnsOf(stretch);
    const places = new Map<number, Place>();
    let [width, lowest] = [0, -1];
    for (const [id, middle] of stretch.columns) {
      const half = this.#widthOf(id) / 2;
      const level = levels.get(id);
      [width, lowest] = [Math.max(width, middle + half), Math.max(lowest, stretch.ranges.get(id)?.[1] ?? 0)];
      if (level === undefined) continue;
      places.set(id, {
        ...placed(this.#figures.get(id) as Figure, left + middle - half, top + level * LEVEL),
        isInTree: true,
      });
    }
    return { places, width, height: (lowest + 1) * LEVEL };
  }

  #shapeAt(step: number, edges: Edge[]): Shape {
    const earlier = this.#shapes.at(-1);
    const levels = new Map<number, number>();
    const walks = this.#walksAt(step, edges);
    for (const walk of walks) {
      // A subtree that comes loose stays on its level, and a node that is rotated up takes its parent's.
      const top = Math.min(...walk.map(({ id }) => earlier?.levels.get(id) ?? Infinity));
      if (top === Infinity && walk.length === 1) continue;
      for (const { id, depth } of walk) levels.set(id, depth + (top === Infinity ? 0 : top));
    }
    const fits = (order: Order): boolean =>
      walks.every((walk) => walk.every(({ id }, at) => at === 0 || order.add(walk[at - 1]?.id as number, id)));
    if (earlier && fits(earlier.stretch.order)) return { levels, stretch: earlier.stretch };
    if (earlier) earlier.stretch.last = step - 1;
    const order = new Order();
    fits(order);
    return { levels, stretch: { first: step, last: Infinity, order, ranges: new Map() } };
  }

  /** Each tree's nodes, in order. A node with two parents, as in the middle of a rotation, belongs to the newer. */
  #walksAt(step: number, edges: Edge[]): { id: number; depth: number }[][] {
    const parents = new Map(edges.map((edge) => [edge.to, edge]));
    const children = new Map<number, number[]>();
    for (const { from, field, to } of parents.values()) {
      const slots = children.get(from) ?? [];
      slots[this.links.indexOf(field)] = to;
      children.set(from, slots);
    }
    const seen = new Set<number>();
    const walk = (id: number, depth: number, into: { id: number; depth: number }[]): void => {
      if (seen.has(id)) return;
      seen.add(id);
      const [slots, middle] = [children.get(id) ?? [], this.links.length >> 1];
      for (const child of slots.slice(0, middle)) if (child) walk(child, depth + 1, into);
      into.push({ id, depth });
      for (const child of slots.slice(middle)) if (child) walk(child, depth + 1, into);
    };
    // Roots come first, and a ring is broken at its oldest link.
    const age = (id: number): number => parents.get(id)?.first ?? -1;
    const inView = this.nodes.flatMap(({ id, first, last }) => (first <= step && step <= last ? id : []));
    return inView
      .sort((a, b) => age(a) - age(b))
      .flatMap((id) => {
        const nodes: { id: number; depth: number }[] = [];
        walk(id, 0, nodes);
        return nodes.length > 0 ? [nodes] : [];
      });
  }

  /** A node that is not linked in yet waits where it will be. */
  #placeNewNodes(): void {
    const later = new Map<number, number>();
    for (const [at, { levels, stretch }] of [...this.#shapes.entries()].reverse()) {
      const step = this.#starts[at] as number;
      for (const { id, first, last } of this.nodes) {
        if (step < first || step > last) continue;
        const level = levels.get(id) ?? later.get(id) ?? 0;
        const [highest, lowest] = stretch.ranges.get(id) ?? [level, level];
        levels.set(id, level);
        later.set(id, level);
        stretch.ranges.set(id, [Math.min(highest, level), Math.max(lowest, level)]);
      }
    }
  }

  /** The middle of each node. Nodes that are never in view together may share a column. */
  #columnsOf({ order, ranges }: Stretch): Map<number, number> {
    const byId = new Map(this.nodes.map((node) => [node.id, node]));
    const middles = new Map<number, number>();
    for (const id of order.sorted([...ranges.keys()].sort((a, b) => a - b)).filter((each) => ranges.has(each))) {
      const [highest = 0, lowest = 0] = ranges.get(id) ?? [];
      let middle = this.#widthOf(id) / 2;
      for (const [other, its] of middles) {
        if (!overlap(byId.get(id) as BlockHistory, byId.get(other) as BlockHistory)) continue;
        const [itsHighest = 0, itsLowest = 0] = ranges.get(other) ?? [];
        const clear = (this.#widthOf(id) + this.#widthOf(other)) / 2 + GAP;
        middle = Math.max(middle, its + (highest <= itsLowest && itsHighest <= lowest ? clear : clear * SIDESTEP));
      }
      middles.set(id, middle);
    }
    return middles;
  }

  #widthOf(id: number): number {
    return this.#figures.get(id)?.edges.at(-1) ?? 0;
  }
}

// The links of a whole run, reduced to something that can be laid out once: no cycles, and one parent for each block.
import { linksOf, pointsBack } from "../../pictures/heap.js";
import type { Moment } from "./moments.js";

/** The first and last step at which something is in view. */
export interface Lifetime {
  first: number;
  last: number;
}

export interface Edge extends Lifetime {
  from: number;
  to: number;
  /** Which of the holder's cells. */
  cell: number;
  sameType: boolean;
}

export interface Forest {
  lifetimes: Map<number, Lifetime>;
  /** Every onward link that does not close a cycle, by its target. */
  incoming: Map<number, Edge[]>;
  /** The links that make the trees, by their holder, in the order of its cells. */
  children: Map<number, Edge[]>;
  roots: number[];
  /** Some block holds two subtrees at once. */
  branches: boolean;
}

export function forestOf(moments: Moment[]): Forest {
  const lifetimes = new Map<number, Lifetime>();
  const edges = new Map<string, Edge>();
  for (const [step, { blocks }] of moments.entries()) {
    for (const block of blocks.values()) {
      lifetimes.set(block.id, { first: lifetimes.get(block.id)?.first ?? step, last: step });
      for (const { field, to } of linksOf(block)) {
        if (pointsBack(field) || !blocks.has(to)) continue;
        const key = `${block.id} ${field} ${to}`;
        const cell = block.cells.findIndex(({ name }) => name === field);
        const sameType = blocks.get(to)?.type === block.type;
        edges.set(key, { from: block.id, to, cell, sameType, first: edges.get(key)?.first ?? step, last: step });
      }
    }
  }

  const incoming = new Map([...lifetimes.keys()].map((id): [number, Edge[]] => [id, []]));
  for (const edge of edges.values())
    if (!ancestorsOf(edge.from, incoming).has(edge.to)) incoming.get(edge.to)?.push(edge);

  const children = new Map([...lifetimes.keys()].map((id): [number, Edge[]] => [id, []]));
  const roots: number[] = [];
  for (const [id, candidates] of incoming) {
    // A node belongs beside the node before it, not under a header's `tail`.
    const [parent] = candidates.toSorted((a, b) => +b.sameType - +a.sameType || b.last - b.first - (a.last - a.first));
    if (parent) children.get(parent.from)?.push(parent);
    else roots.push(id);
  }
  for (const siblings of children.values()) siblings.sort((a, b) => a.cell - b.cell);
  const branches = [...children.values()].some((siblings) =>
    siblings.some((a) => siblings.some((b) => a.cell !== b.cell && overlap(a, b))),
  );
  return { lifetimes, incoming, children, roots, branches };
}

export function overlap(a: Lifetime, b: Lifetime): boolean {
  return a.first <= b.last && b.first <= a.last;
}

/** With the block itself. */
function ancestorsOf(id: number, incoming: Map<number, Edge[]>): Set<number> {
  const ancestors = new Set([id]);
  for (const ancestor of ancestors) for (const { from } of incoming.get(ancestor) ?? []) ancestors.add(from);
  return ancestors;
}

// Gives each block one place for the whole run. Chains run left to right, and branching structures top down.
// Blocks that are never in view together may share a place, which keeps a long run as small as its largest moment.
import type { BlockState, Cell } from "../../../../heap/core/recording.js";
import { type Forest, forestOf, type Lifetime, overlap } from "./forest.js";
import type { Moment } from "./moments.js";

export const BOX_HEIGHT = 46;
export const TAG_HEIGHT = 22;
export const MAX_TAGS = 3;
export const CHARACTER = 8.4;
const MAX_CHARACTERS = 14;
const MARGIN = 24;
/** Under a row, for arrows that pass by other blocks. */
const UNDERPASS = 40;

export interface Place {
  x: number;
  y: number;
  width: number;
  /** The left edge of each cell, from the block's own, then its right edge. */
  edges: number[];
}

export interface Layout {
  places: Map<number, Place>;
  topDown: boolean;
  width: number;
  height: number;
}

export function layOut(moments: Moment[]): Layout {
  const forest = forestOf(moments);
  const topDown = forest.branches;
  const edges = cellEdges(moments);
  const widthOf = (id: number): number => edges.get(id)?.at(-1) ?? 0;
  const tags = tagRoom(moments);

  const along = depths(forest, (id) => (topDown ? BOX_HEIGHT + 46 : widthOf(id) + 42));
  const breadth = (id: number): number =>
    topDown ? (tags.widths.get(id) ?? 0) + widthOf(id) + 18 : tags.height + BOX_HEIGHT + UNDERPASS;
  const across = pack(forest.roots.map((root) => subtree(root, forest, breadth, topDown)));

  const places = new Map<number, Place>();
  for (const { id, start } of across.members) {
    const depth = along.get(id) ?? 0;
    const [x, y] = topDown ? [start + (tags.widths.get(id) ?? 0), depth + MARGIN] : [depth, start + tags.height];
    places.set(id, { x: x + MARGIN, y, width: widthOf(id), edges: edges.get(id) ?? [0] });
  }
  const all = [...places.values()];
  const width = Math.max(0, ...all.map((place) => place.x + place.width)) + MARGIN * 2;
  return { places, topDown, width, height: Math.max(0, ...all.map((place) => place.y)) + BOX_HEIGHT + UNDERPASS + 12 };
}

export function shortened(text: string): string {
  return text.length > MAX_CHARACTERS ? `${text.slice(0, MAX_CHARACTERS - 1)}…` : text;
}

export function captionOf(block: BlockState, cell: Cell): string {
  return shortened(cell.name || (block.name ?? block.type));
}

/** Blocks side by side across the flow. */
interface Band extends Lifetime {
  size: number;
  members: { id: number; start: number }[];
}

function subtree(id: number, forest: Forest, breadth: (id: number) => number, centred: boolean): Band {
  const below = pack((forest.children.get(id) ?? []).map(({ to }) => subtree(to, forest, breadth, centred)));
  const { first = 0, last = 0 } = forest.lifetimes.get(id) ?? {};
  const size = Math.max(below.size, breadth(id));
  const inset = (inner: number): number => (centred ? (size - inner) / 2 : 0);
  const members = below.members.map((member) => ({ ...member, start: member.start + inset(below.size) }));
  return {
    first: Math.min(first, below.first),
    last: Math.max(last, below.last),
    size,
    members: [{ id, start: inset(breadth(id)) }, ...members],
  };
}

/** Each band goes just past the earlier ones that are in view with it. */
function pack(bands: Band[]): Band {
  const placed: (Band & { start: number })[] = [];
  for (const band of bands) {
    let start = 0;
    for (const other of placed.filter((each) => overlap(each, band)).sort((a, b) => a.start - b.start))
      if (other.start < start + band.size) start = Math.max(start, other.start + other.size);
    placed.push({ ...band, start });
  }
  return {
    first: Math.min(...bands.map((band) => band.first)),
    last: Math.max(...bands.map((band) => band.last)),
    size: Math.max(0, ...placed.map((band) => band.start + band.size)),
    members: placed.flatMap((band) => band.members.map(({ id, start }) => ({ id, start: start + band.start }))),
  };
}

/** A block comes after every block that ever leads to it, so there is room for a node before it is inserted. */
function depths({ incoming }: Forest, stride: (id: number) => number): Map<number, number> {
  const known = new Map<number, number>();
  const depthOf = (id: number): number => {
    const depth =
      known.get(id) ?? Math.max(0, ...(incoming.get(id) ?? []).map(({ from }) => depthOf(from) + stride(from)));
    known.set(id, depth);
    return depth;
  };
  for (const id of incoming.keys()) depthOf(id);
  return known;
}

/** Each cell is as wide as the longest thing that it ever shows. */
function cellEdges(moments: Moment[]): Map<number, number[]> {
  const widths = new Map<number, number[]>();
  for (const block of new Set(moments.flatMap(({ blocks }) => [...blocks.values()]))) {
    const known = widths.get(block.id) ?? [44];
    for (const [index, cell] of block.cells.entries()) {
      const characters = cell.value.kind === "plain" ? shortened(cell.value.text).length : 3;
      const needed = Math.max(characters * CHARACTER, captionOf(block, cell).length * 6.2) + 18;
      known[index] = Math.max(known[index] ?? 44, Math.ceil(needed));
    }
    widths.set(block.id, known);
  }
  const edges = (cells: number[]): number[] => {
    let edge = 0;
    return [0, ...cells].map((width) => (edge += width));
  };
  return new Map([...widths].map(([id, cells]) => [id, edges(cells)]));
}

/** The room for variables' tags: a height over every row, or a width beside each block. */
function tagRoom(moments: Moment[]): { height: number; widths: Map<number, number> } {
  const widths = new Map<number, number>();
  let tallest = 0;
  for (const { variables } of moments) {
    const counts = new Map<number, number>();
    for (const { name, value } of variables) {
      if (value.kind !== "pointer") continue;
      counts.set(value.block, (counts.get(value.block) ?? 0) + 1);
      widths.set(value.block, Math.max(widths.get(value.block) ?? 0, tagWidth(name) + 12));
    }
    tallest = Math.max(tallest, ...counts.values());
  }
  return { height: Math.min(tallest, MAX_TAGS) * TAG_HEIGHT + MARGIN + 2, widths };
}

export function tagWidth(name: string): number {
  return shortened(name).length * 7.3 + 14;
}

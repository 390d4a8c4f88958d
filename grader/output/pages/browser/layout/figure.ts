// The shape of one block: which cells stand in which line, and how wide they are. It is the same for the whole run.
import type { BlockState, Cell } from "../../../../../heap/core/recording.js";
import type { BlockHistory } from "../history.js";

export const BOX_HEIGHT = 46;
/** From the top of a block to the middle of its values. */
export const VALUE_Y = 30;
const CHARACTER = 8.4;
const CAPTION_CHARACTER = 6.2;
const MAX_CHARACTERS = 18;
const MAX_IN_LINE = 16;
/** Of a column, whose captions stand beside its values. */
const SHORT_LINE = 28;
const BARE_LINK = 22;

export interface Figure {
  /** Each line's cells, by their places in the block. One that is in no line is not drawn. */
  lines: number[][];
  /** The left edge of each column, then the right edge of the last. */
  edges: number[];
  lineHeight: number;
  /** Of the block when it has the most cells. */
  names: string[];
  /** Those drawn narrow and with no caption: a binary tree's two links. */
  bare: Set<number>;
}

export interface Place {
  x: number;
  y: number;
  width: number;
  height: number;
  /** By their places in the block. */
  cells: (CellPlace | undefined)[];
  isInTree: boolean;
}

/** From the block's own corner. */
export interface CellPlace {
  x: number;
  y: number;
  width: number;
  height: number;
  /** The middle of its value, where an arrow starts. */
  valueX: number;
  valueY: number;
  caption: "above" | "beside" | "none";
}

/** `links` are the fields that lead to its children, if it is a node of a tree. */
export function figureOf({ states }: BlockHistory, links: string[] = []): Figure {
  const fullest = states.reduce((most, state) => (state.cells.length > most.cells.length ? state : most));
  const names = fullest.cells.map(({ name }) => name);
  const points = (index: number): boolean => states.some(({ cells }) => cells[index]?.value.kind === "pointer");
  const bare = new Set(links.length === 2 ? links.map((link) => names.indexOf(link)) : []);
  const lines = links.length > 0 ? [treeLine(names, links, points)] : linesOf(states, names);
  const isColumn = lines.length > 1 && lines.every((line) => line.length === 1);

  const widthOf = (index: number): number => {
    const longest = states.reduce((most, { cells }) => Math.max(most, lengthOf(cells[index])), 3);
    const caption = captionOf(fullest, fullest.cells[index] as Cell).length * CAPTION_CHARACTER;
    if (bare.has(index)) return BARE_LINK;
    return Math.ceil(isColumn ? longest * CHARACTER + caption + 32 : Math.max(longest * CHARACTER, caption) + 16);
  };
  const widths: number[] = [];
  for (const line of lines)
    for (const [at, index] of line.entries()) widths[at] = Math.max(widths[at] ?? 0, widthOf(index));
  let edge = 0;
  const edges = [0, ...(widths.length > 0 ? widths : [44])].map((width) => (edge += width));
  return { lines, edges, lineHeight: isColumn ? SHORT_LINE : BOX_HEIGHT, names, bare };
}

/** A line may be stretched to the `height` of what hangs beside it, with its value level with the first of that. */
export function placed(
  { lines, edges, lineHeight, bare }: Figure,
  x: number,
  y: number,
  stretched: ({ height: number; valueY: number } | undefined)[] = [],
): Place {
  const cells: Place["cells"] = [];
  const isColumn = lineHeight === SHORT_LINE;
  let top = 0;
  for (const [number, line] of lines.entries()) {
    const { height = lineHeight, valueY = isColumn ? SHORT_LINE / 2 : VALUE_Y } = stretched[number] ?? {};
    for (const [at, index] of line.entries()) {
      const [left = 0, right = 0] = edges.slice(at);
      const caption = bare.has(index) ? "none" : isColumn ? "beside" : "above";
      const valueX = isColumn ? right - 20 : (left + right) / 2;
      cells[index] = { x: left, y: top, width: right - left, height, valueX, valueY: top + valueY, caption };
    }
    top += height;
  }
  return { x, y, width: edges.at(-1) ?? 0, height: top || BOX_HEIGHT, cells, isInTree: false };
}

export function shortened(text: string): string {
  return text.length > MAX_CHARACTERS ? `${text.slice(0, MAX_CHARACTERS - 1)}…` : text;
}

export function captionOf(block: BlockState, cell: Cell): string {
  return shortened(cell.name || (block.name ?? block.type));
}

/** A table of pointers is a column, an array of arrays or of structs is a grid, and a long array wraps. */
function linesOf(states: BlockState[], names: string[]): number[][] {
  const isSlot = (index: number): boolean =>
    /^[^[]*\[\d+]$/.test(names[index] ?? "") &&
    states.some(({ cells }) => cells[index]?.value.kind === "pointer" || cells[index]?.value.kind === "null");
  if ([...names.keys()].filter(isSlot).length > 1) return names.map((_, index) => [index]);
  const rowOf = (name = ""): string | undefined => /^(.*\[\d+])(\[\d+]|\.[^[]*)$/.exec(name)?.[1];
  const lines: number[][] = [];
  for (const [index, name] of names.entries()) {
    const line = lines.at(-1);
    if (line && line.length < MAX_IN_LINE && rowOf(name) === rowOf(names[index - 1])) line.push(index);
    else lines.push([index]);
  }
  return lines;
}

/** Two links stand on either side of the data. Of a trie's many, those that are never used are left out. */
function treeLine(names: string[], links: string[], points: (index: number) => boolean): number[] {
  const slots = links.map((link) => names.indexOf(link)).filter((index) => index >= 0);
  const data = [...names.keys()].filter((index) => !slots.includes(index));
  if (slots.length === 2) return [slots[0] as number, ...data, slots[1] as number];
  return [...data, ...slots.filter((index) => slots.length <= 6 || points(index))];
}

function lengthOf(cell: Cell | undefined): number {
  return cell?.value.kind === "plain" ? shortened(cell.value.text).length : 0;
}

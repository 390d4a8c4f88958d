import type { Cell, CellValue } from "../../../heap/core/recording.js";
import { type Canvas, fit, type Ink } from "./canvas.js";
import { isArray, sameValue } from "./heap.js";
import type { Box } from "./scene.js";

const MAX_BOX_WIDTH = 42;
const MAX_VALUE_WIDTH = 12;

/** A box with the text of each cell settled, ready to be measured and drawn. */
export interface Figure {
  box: Box;
  slots: Slot[];
}

export interface Slot {
  /** Absent for the "…" that stands for several cells. */
  cell?: Cell;
  text: string;
  ink: Ink;
}

/** `pointerText` names a pointer's target; the caller makes it a dot where it draws an arrow. */
export function figureOf(box: Box, earlier: Box | undefined, pointerText: (block: number) => string): Figure {
  if (box.state === "freed") {
    const text = box.folded ? `${box.folded} more` : box.storage === "heap" ? "freed" : "out of scope";
    return { box, slots: [{ text, ink: "warning" }] };
  }
  const slots = box.cells.map((cell, index): Slot => {
    const changed = earlier && !box.folded && !sameValue(earlier.cells[index]?.value, cell.value);
    const suspect = cell.value.kind === "unset" || cell.value.kind === "wild";
    return { cell, text: valueText(cell.value, pointerText), ink: suspect ? "fault" : changed ? "changed" : "plain" };
  });
  return { box, slots: shortened(slots.length > 0 ? slots : [{ text: "", ink: "plain" }], isArray(box)) };
}

export function valueText(value: CellValue, pointerText: (block: number) => string): string {
  if (value.kind === "plain") return fit(value.text, MAX_VALUE_WIDTH);
  if (value.kind === "pointer") return `►${pointerText(value.block)}${value.offset ? `+${value.offset}` : ""}`;
  return { unset: "???", null: "null", wild: "wild" }[value.kind];
}

export function widthOf(slots: Slot[]): number {
  return slots.reduce((width, slot) => width + slot.text.length + 3, 1);
}

/** Three lines from `y` down. The letter goes in the top edge. */
export function drawFigure(canvas: Canvas, { box, slots }: Figure, x: number, y: number, letter: string): void {
  const edges = box.state === "lost" ? "╔═╤╗║╚╧╝" : box.state === "freed" || box.folded ? "┌╌┬┐╎└┴┘" : "┌─┬┐│└┴┘";
  const [topLeft, bar = "", topJoin, topRight, side = "", bottomLeft, bottomJoin, bottomRight] = edges;
  const ink = box.state === "lost" ? "fault" : box.state === "freed" ? "warning" : "plain";
  const bars = slots.map((slot) => bar.repeat(slot.text.length + 2));

  canvas.write(x, y, `${topLeft}${bars.join(topJoin)}${topRight}`, ink);
  canvas.write(x, y + 1, `${side}${slots.map((slot) => ` ${slot.text} `).join("│")}${side}`, ink);
  canvas.write(x, y + 2, `${bottomLeft}${bars.join(bottomJoin)}${bottomRight}`, ink);
  canvas.write(x + 1, y, letter, ink);
  for (const [index, slot] of slots.entries())
    canvas.write(x + widthOf(slots.slice(0, index)) + 1, y + 1, slot.text, slot.ink);
}

/** Drops the cells farthest from a change, a pointer and the ends, until the box fits. */
function shortened(slots: Slot[], array: boolean): Slot[] {
  const marked = slots.flatMap((slot, index) => (slot.ink !== (slots[index - 1]?.ink ?? "plain") ? [index] : []));
  const pointers = array ? [] : slots.flatMap(({ cell }, index) => (cell?.value.kind === "pointer" ? index : []));
  // A position such as 2.5 lies between two cells, so both sides of a change are kept, in preference to the ends.
  const anchors = [...marked.map((index) => index - 0.5), ...pointers, -0.75, slots.length - 0.25];
  const distance = (index: number): number => Math.min(...anchors.map((anchor) => Math.abs(anchor - index)));
  const ranked = [...slots.keys()].sort((a, b) => distance(a) - distance(b));

  for (let count = slots.length; ; count--) {
    const kept = new Set(ranked.slice(0, count));
    const shown = slots.flatMap((slot, index): Slot[] => {
      const afterGap = index > 0 && !kept.has(index - 1);
      if (!kept.has(index)) return afterGap ? [] : [{ text: "…", ink: "faint" }];
      const subscript = afterGap && array && /^\[\d+\]$/.exec(slot.cell?.name ?? "");
      return [subscript ? { ...slot, text: `${subscript[0]} ${slot.text}` } : slot];
    });
    if (widthOf(shown) <= MAX_BOX_WIDTH) return shown;
  }
}

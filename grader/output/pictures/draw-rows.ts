import { drawFigure, widthOf } from "./box.js";
import { Canvas } from "./canvas.js";
import { type Placed, type Row, WIDTH } from "./rows.js";

const NAME_ARROW = 3;

export function drawRows(rows: Row[]): Canvas {
  const canvas = new Canvas();
  for (const row of rows) drawRow(canvas, row);
  return canvas;
}

/** Draws below whatever is there. Returns the y of the boxes' middle line. */
function drawRow(canvas: Canvas, { lead, boxes, drops, loopsTo }: Row): number {
  const top = drawTags(canvas, boxes);
  const middle = top + 1;
  for (const { box, slots, x, letter, tag, remark } of boxes) {
    drawFigure(canvas, { box, slots }, x, top, letter);
    if (tag) canvas.write(x + NAME_ARROW, top, "▼");
    if (remark === "shared" || !loopsTo) canvas.write(x + 1, top + 2, remark, "warning");
  }
  for (const { x, twoWay, box } of boxes.slice(1))
    canvas.write(x - 4, middle, twoWay ? "─┼◄►┼─" : `─${box.state === "lost" ? "╫" : "┼"}─►`);

  const [first] = boxes;
  const last = boxes.at(-1);
  if (first) canvas.write(first.x - lead.length, middle, lead, first.box.state === "lost" ? "fault" : "plain");
  if (last && loopsTo) drawLoop(canvas, loopsTo.x + 2, last.x + widthOf(last.slots) + 1, middle);

  for (const { x, row } of drops) {
    const end = drawRow(canvas, row);
    canvas.write(x, middle + 1, "┼");
    for (let y = middle + 2; y < end; y++) canvas.write(x, y, "│");
    canvas.write(x, end, "└─►");
  }
  return middle;
}

/** Writes variables' names over their boxes, on further lines where they would collide. Returns the next free y. */
function drawTags(canvas: Canvas, boxes: Placed[]): number {
  const top = canvas.height;
  const ends: number[] = [];
  for (const { x, tag } of boxes.filter((box) => box.tag)) {
    const left = Math.max(boxes[0]?.x ?? 0, Math.min(x + NAME_ARROW - 1, WIDTH - tag.length));
    const free = ends.findIndex((end) => end < left);
    const line = free < 0 ? ends.length : free;
    const text = tag.length > WIDTH - left ? `${tag.slice(0, WIDTH - left - 1)}…` : tag;
    ends[line] = left + text.length;
    canvas.write(left, top + line, text);
  }
  return top + ends.length;
}

function drawLoop(canvas: Canvas, left: number, right: number, middle: number): void {
  canvas.write(right - 3, middle, "─┼─┐");
  canvas.write(right, middle + 1, "│");
  canvas.write(left, middle + 1, "▲");
  canvas.write(left, middle + 2, `└${"─".repeat(right - left - 1)}┘`);
  if (right - left > 7) canvas.write(Math.floor((left + right) / 2) - 3, middle + 2, " cycle ", "warning");
}

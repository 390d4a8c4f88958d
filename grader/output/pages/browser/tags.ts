import { cellAt, isArray } from "../../pictures/heap.js";
import { shape } from "./dom.js";
import type { Moment } from "./history.js";
import { type Place, shortened } from "./layout/figure.js";
import { MAX_TAGS, TAG_HEIGHT } from "./layout/layout.js";
import { framesOf } from "./stack.js";

/** Leaves room for the labels on a block's top edge. */
const LIFT = 12;
/** Over the middle of a block with more cells than this, a tag would seem to point at one of them. */
const WIDE = 4;

/** A variable is a tag on the block that it points to, and so is seen to walk along a list. */
export function tagShapes(now: Moment, places: Map<number, Place>): Map<string, SVGElement> {
  const shapes = new Map<string, SVGElement>();
  const stacks = new Map<number, { name: string; offset: number }[]>();
  const frames = framesOf(now);
  for (const [depth, frame] of [...frames.entries()].reverse()) {
    for (const { name, value } of frame.variables.toReversed()) {
      if (value.kind !== "pointer") continue;
      const [place, target] = [places.get(value.block), now.blocks.get(value.block)];
      const below = stacks.get(value.block) ?? [];
      const isRepeat = below.some((tag) => tag.name === name && tag.offset === value.offset);
      // A variable that is a box of its own needs no tag.
      if (!place || !target || below.length >= MAX_TAGS || isRepeat || target.name === name) continue;
      stacks.set(value.block, [...below, { name, offset: value.offset }]);

      const isWide = !place.isInTree && (isArray(target) || target.cells.length > WIDE);
      const index = value.offset === 0 && isWide ? 0 : cellAt(target, value.offset);
      const cell = place.cells[index ?? -1];
      // A tag stands over the block, so it names a cell that is not in the first line.
      const within = cell
        ? cell.y > 0
          ? ` ${target.cells[index ?? 0]?.name}`
          : ""
        : value.offset
          ? ` @${value.offset}`
          : "";
      const text = shortened(name + within);
      const width = text.length * 7.3 + 14;
      const rise = LIFT + (below.length + 1) * TAG_HEIGHT;
      const tip = below.some(({ offset }) => offset === value.offset) ? "" : `M-5 19L0 ${rise - 1}L5 19`;
      const look = target.state === "freed" ? "dangling" : depth < frames.length - 1 ? "outer" : "inner";
      const tag = shape(
        "g",
        { class: `tag ${look}` },
        shape("rect", { x: -width / 2, width, height: TAG_HEIGHT - 2, rx: 5 }),
        shape("path", { d: tip }),
        shape("text", { y: 14 }, text),
      );
      tag.style.transform = `translate(${place.x + (cell ? cell.x + cell.width / 2 : place.width / 2)}px, ${place.y - rise}px)`;
      shapes.set(`${depth} ${frame.name} ${name}`, tag);
    }
  }
  return shapes;
}

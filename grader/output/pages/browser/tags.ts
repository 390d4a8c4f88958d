import { cellAt, isArray } from "../../pictures/heap.js";
import { middleOf } from "./arrows.js";
import { shape } from "./dom.js";
import { framesOf } from "./frames.js";
import { type Layout, MAX_TAGS, shortened, TAG_HEIGHT, tagWidth } from "./layout.js";
import type { Moment } from "./moments.js";

/** Leaves room for the labels on a block's top edge. */
const LIFT = 12;
/** Over the middle of a block with more cells than this, a tag would seem to point at one of them. */
const WIDE = 4;

/** A variable is a tag on the block that it points to, and so is seen to walk along a list. */
export function tagShapes({ variables, blocks }: Moment, { places, topDown }: Layout): Map<string, SVGElement> {
  const shapes = new Map<string, SVGElement>();
  const stacks = new Map<number, number[]>();
  const frames = framesOf(variables);
  for (const [depth, frame] of [...frames.entries()].reverse()) {
    for (const { name, value } of frame.variables.toReversed()) {
      if (value.kind !== "pointer") continue;
      const [place, target] = [places.get(value.block), blocks.get(value.block)];
      const offsetsBelow = stacks.get(value.block) ?? [];
      const level = offsetsBelow.length;
      // A variable that is a box of its own needs no tag.
      if (!place || !target || level >= MAX_TAGS || target.name === name) continue;
      stacks.set(value.block, [...offsetsBelow, value.offset]);

      const cell =
        value.offset === 0 && (isArray(target) || target.cells.length > WIDE) ? 0 : cellAt(target, value.offset);
      const text = shortened(cell === undefined && value.offset !== 0 ? `${name} @${value.offset}` : name);
      const width = tagWidth(text);
      const beside = topDown && value.offset === 0;
      const rise = LIFT + (level + 1) * TAG_HEIGHT;
      const [x, y] = beside
        ? [place.x - width / 2 - 9, place.y + 12 + level * TAG_HEIGHT]
        : [cell === undefined ? place.x + place.width / 2 : middleOf(place, cell), place.y - rise];
      const downTip = offsetsBelow.includes(value.offset) ? "" : `M-5 19L0 ${rise - 1}L5 19`;
      const look = target.state === "freed" ? "dangling" : depth < frames.length - 1 ? "outer" : "inner";
      const tag = shape(
        "g",
        { class: `tag ${look}` },
        shape("rect", { x: -width / 2, width, height: TAG_HEIGHT - 2, rx: 5 }),
        shape("path", { d: beside ? `M${width / 2 - 1} 5l8 5l-8 5` : downTip }),
        shape("text", { y: 14 }, text),
      );
      tag.style.transform = `translate(${x}px, ${y}px)`;
      shapes.set(`${depth} ${frame.name} ${name}`, tag);
    }
  }
  return shapes;
}

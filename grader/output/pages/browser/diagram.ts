import type { BlockState, CellValue } from "../../../../heap/core/recording.js";
import { cellAt, sameValue } from "../../pictures/heap.js";
import { arrowShape } from "./arrows.js";
import { blockShapes } from "./blocks.js";
import { reconcile, shape } from "./dom.js";
import { BOX_HEIGHT, type Layout } from "./layout.js";
import type { Moment } from "./moments.js";
import { tagShapes } from "./tags.js";

/** A short diagram may grow this far. The style sheet says how far one shrinks before it scrolls. */
const MAX_SCALE = 1.35;
const COMFORTABLE_HEIGHT = 380;

export type Draw = (now: Moment, earlier: Moment | undefined) => void;

export function mountDiagram(viewport: HTMLElement, layout: Layout, nameOf: (id: number) => string): Draw {
  const [heap, tags] = [shape("g"), shape("g")];
  const { width, height } = layout;
  const svg = shape("svg", { viewBox: `0 0 ${width} ${height}`, "aria-hidden": "true" }, heap, tags);
  svg.style.setProperty("--width", `${width}px`);
  svg.style.maxWidth = `${width * Math.min(MAX_SCALE, COMFORTABLE_HEIGHT / height)}px`;
  viewport.replaceChildren(svg);

  return (now, earlier = now) => {
    const arrows = arrowShapes(now, earlier, layout);
    const isGhost = (arrow: SVGElement): boolean => arrow.classList.contains("ghost");
    heap.replaceChildren(
      ...arrows.filter(isGhost),
      ...blockShapes(now, earlier, layout, nameOf),
      ...arrows.filter((arrow) => !isGhost(arrow)),
    );
    reconcile(tags, tagShapes(now, layout));

    const focus = layout.places.get(focusOf(now) ?? Number.NaN);
    const scale = svg.clientWidth / width;
    if (focus) reveal(viewport, (focus.x + focus.width / 2) * scale, (focus.y + BOX_HEIGHT / 2) * scale);
  };
}

/** A pointer that has just changed also gets a faint "ghost" arrow to where it used to point. */
function arrowShapes(now: Moment, earlier: Moment, { places }: Layout): SVGElement[] {
  const shapes: SVGElement[] = [];
  const inView = [...now.blocks.keys()].flatMap((id) => places.get(id) ?? []);
  const add = (holder: BlockState, cell: number, value: CellValue | undefined, look: string): void => {
    if (value?.kind !== "pointer") return;
    const [from, to, target] = [places.get(holder.id), places.get(value.block), now.blocks.get(value.block)];
    if (!from || !to || !target) return;
    const ends = { from, cell, to, toCell: cellAt(target, value.offset) };
    const dangles = look !== "ghost" && target.state === "freed";
    shapes.push(arrowShape(ends, inView, dangles ? "dangling" : look));
  };

  for (const block of now.blocks.values()) {
    if (block.state === "freed") continue;
    for (const [index, { value }] of block.cells.entries()) {
      const was = earlier.blocks.get(block.id)?.cells[index]?.value;
      const changed = !sameValue(was, value);
      if (changed) add(block, index, was, "ghost");
      add(block, index, value, block.state === "lost" ? "lost" : changed ? "changed" : "steady");
    }
  }
  return shapes;
}

/** The block that was lost or changed, or else the one that the newest variable points to. */
function focusOf({ changed, variables, blocks, loose }: Moment): number | undefined {
  const shown = changed.filter((block) => blocks.has(block.id));
  const pointers = variables.flatMap(({ value }) => (value.kind === "pointer" ? value.block : []));
  return (shown.find((block) => block.state === "lost") ?? shown[0])?.id ?? loose[0] ?? pointers.at(-1);
}

/** Scrolls only when the point is near or past an edge, so that the picture holds still. */
function reveal(viewport: HTMLElement, x: number, y: number): void {
  const { scrollLeft, scrollTop, clientWidth, clientHeight } = viewport;
  const centred = (point: number, start: number, size: number): number =>
    point < start + 50 || point > start + size - 50 ? point - size / 2 : start;
  viewport.scrollTo(centred(x, scrollLeft, clientWidth), centred(y, scrollTop, clientHeight));
}

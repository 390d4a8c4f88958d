import type { BlockState, CellValue } from "../../../../heap/core/recording.js";
import { cellAt, sameValue } from "../../pictures/heap.js";
import { arrowShape } from "./arrows.js";
import { blockShapes } from "./blocks.js";
import { reconcile, shape } from "./dom.js";
import type { History, Moment } from "./history.js";
import type { Place } from "./layout/figure.js";
import { layOut } from "./layout/layout.js";
import { tagShapes } from "./tags.js";
import { mountViewport } from "./viewport.js";

export type Draw = (now: Moment, earlier: Moment | undefined) => void;

export function mountDiagram(pane: HTMLElement, history: History, nameOf: (id: number) => string): Draw {
  const arrangementAt = layOut(history);
  const [heap, tags] = [shape("g"), shape("g")];
  const picture = shape("g", { class: "whole" }, heap, tags);
  pane.replaceChildren(shape("svg", { "aria-hidden": "true" }, picture));
  const showInPane = mountViewport(pane, picture);
  // The pane keeps one height, so that the page holds still.
  const samples = [0, 0.25, 0.5, 0.75, 1].map((share) => Math.round(share * (history.steps.length - 1)));
  pane.parentElement?.parentElement?.style.setProperty(
    "--height",
    `${Math.max(...samples.map((step) => arrangementAt(step).height))}px`,
  );

  return (now, earlier = now) => {
    const { places, width, height } = arrangementAt(now.index);
    const arrows = arrowShapes(now, earlier, places);
    const isGhost = (arrow: SVGElement): boolean => arrow.classList.contains("ghost");
    heap.replaceChildren(
      ...arrows.filter(isGhost),
      ...blockShapes(now, earlier, places, nameOf),
      ...arrows.filter((arrow) => !isGhost(arrow)),
    );
    reconcile(tags, tagShapes(now, places));
    showInPane({ width, height }, places.get(focusOf(now) ?? Number.NaN));
  };
}

/** A pointer that has just changed also gets a faint "ghost" arrow to where it used to point. */
function arrowShapes(now: Moment, earlier: Moment, places: Map<number, Place>): SVGElement[] {
  const shapes: SVGElement[] = [];
  const inView = [...now.blocks.keys()].flatMap((id) => places.get(id) ?? []);
  const add = (holder: BlockState, index: number, value: CellValue | undefined, look: string): void => {
    if (value?.kind !== "pointer") return;
    const [from, to, target] = [places.get(holder.id), places.get(value.block), now.blocks.get(value.block)];
    const cell = from?.cells[index];
    if (!from || !cell || !to || !target) return;
    const ends = { from, cell, to, toCell: to.cells[cellAt(target, value.offset) ?? -1] };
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

/** The block at fault, or else one that changed, or else the one that the newest variable points to. */
function focusOf({ changed, variables, blocks, loose, faults }: Moment): number | undefined {
  const shown = changed.filter((block) => blocks.has(block.id));
  const pointers = variables.flatMap(({ value }) => (value.kind === "pointer" ? value.block : []));
  const dangling =
    faults.length > 0 ? [...blocks.keys(), ...pointers].findLast((id) => blocks.get(id)?.state === "freed") : undefined;
  return dangling ?? shown.find((block) => block.state === "lost")?.id ?? loose[0] ?? shown[0]?.id ?? pointers.at(-1);
}

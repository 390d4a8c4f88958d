import type { BlockState, CellValue } from "../../../../heap/core/recording.js";
import { isArray, sameValue, variableValue } from "../../pictures/heap.js";
import { VALUE_Y } from "./arrows.js";
import { shape } from "./dom.js";
import { BOX_HEIGHT, captionOf, type Layout, type Place, shortened } from "./layout.js";
import type { Moment } from "./moments.js";

export function blockShapes(
  now: Moment,
  earlier: Moment,
  { places }: Layout,
  nameOf: (id: number) => string,
): SVGElement[] {
  const blocks = [...now.blocks.values()];
  const severalTypes = new Set(blocks.filter(isUnnamedStruct).map(({ type }) => type)).size > 1;
  return blocks.flatMap((block) => {
    const place = places.get(block.id);
    if (!place) return [];
    const state = now.loose.includes(block.id) ? "loose" : block.state;
    const group = blockShape(block, earlier.blocks.get(block.id), place, nameOf(block.id), state);
    // Arrows leave a block downwards, so its type goes above it, where a state such as "lost" has not taken the place.
    if (state === "live" && (isArray(block) || (severalTypes && isUnnamedStruct(block)))) {
      const room = Math.floor((place.width - pillWidth(shortened(nameOf(block.id)))) / 6.2);
      const text = block.type.length > room ? `${block.type.slice(0, Math.max(0, room - 1))}…` : block.type;
      group.append(shape("text", { class: "field type", x: place.width, y: -4 }, text));
    }
    return group;
  });
}

/** A lone value has its type as its caption, and a variable has its name. */
function isUnnamedStruct(block: BlockState): boolean {
  return block.name === null && block.cells[0]?.name !== "" && !isArray(block);
}

/** `earlier` is the block a step ago: cells that differ from it are highlighted. */
function blockShape(
  block: BlockState,
  earlier: BlockState | undefined,
  place: Place,
  title: string,
  state: BlockState["state"] | "loose",
): SVGElement {
  const { width, edges } = place;
  const group = shape(
    "g",
    { class: `block ${state} ${block.storage}`, transform: `translate(${place.x} ${place.y})` },
    shape("title", {}, `${title}: ${block.type}`),
    shape("rect", { class: "face", width, height: BOX_HEIGHT, rx: 7 }),
  );
  for (const [index, cell] of block.cells.entries()) {
    const [left = 0, right = 0] = edges.slice(index);
    const middle = (left + right) / 2;
    if (block.state === "live" && !sameValue(earlier?.cells[index]?.value, cell.value))
      group.append(
        shape("rect", { class: "lit", x: left + 3, y: 3, width: right - left - 6, height: BOX_HEIGHT - 6, rx: 4 }),
      );
    if (index > 0) group.append(shape("path", { class: "divider", d: `M${left} 0V${BOX_HEIGHT}` }));
    group.append(
      shape("text", { class: "field", x: middle, y: 17 }, captionOf(block, cell)),
      valueShape(cell.value, middle),
    );
  }
  if (!variableValue(block)) group.append(pill("name", shortened(title), -8, -11));
  if (state !== "live") {
    const word = state === "freed" && block.storage !== "heap" ? "ended" : state;
    group.append(pill("state", word, width + 8 - pillWidth(word), -11));
  }
  return group;
}

function valueShape(value: CellValue, x: number): SVGElement {
  if (value.kind === "pointer") return shape("circle", { cx: x, cy: VALUE_Y, r: 3.5 });
  const text =
    value.kind === "plain" ? shortened(value.text) : { unset: "???", null: "null", wild: "wild" }[value.kind];
  return shape("text", { class: `value ${value.kind}`, x, y: VALUE_Y + 5 }, text);
}

function pill(kind: string, text: string, x: number, y: number): SVGElement {
  const width = pillWidth(text);
  return shape(
    "g",
    { class: `pill ${kind}`, transform: `translate(${x} ${y})` },
    shape("rect", { width, height: 16, rx: 8 }),
    shape("text", { x: width / 2, y: 11.7 }, text),
  );
}

function pillWidth(text: string): number {
  return text.length * 6.4 + 11;
}

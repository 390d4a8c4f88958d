import type { BlockState, CellValue } from "../../../../heap/core/recording.js";
import { isArray, sameValue, variableValue } from "../../pictures/heap.js";
import { shape } from "./dom.js";
import type { Moment } from "./history.js";
import { type CellPlace, captionOf, type Place, shortened } from "./layout/figure.js";

export function blockShapes(
  now: Moment,
  earlier: Moment,
  places: Map<number, Place>,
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
  const { width, height } = place;
  const group = shape(
    "g",
    { class: `block ${state} ${block.storage}`, transform: `translate(${place.x} ${place.y})` },
    shape("title", {}, `${title}: ${block.type}`),
    shape("rect", { class: "face", width, height, rx: 7 }),
  );
  for (const [index, cell] of block.cells.entries()) {
    const at = place.cells[index];
    if (!at) continue;
    const { x, y } = at;
    if (block.state === "live" && !sameValue(earlier?.cells[index]?.value, cell.value))
      group.append(
        shape("rect", { class: "lit", x: x + 3, y: y + 3, width: at.width - 6, height: at.height - 6, rx: 4 }),
      );
    const dividers = (x > 0 ? `M${x} ${y}v${at.height}` : "") + (x === 0 && y > 0 ? `M0 ${y}H${width}` : "");
    if (dividers) group.append(shape("path", { class: "divider", d: dividers }));
    const caption =
      at.caption === "beside"
        ? { class: "field beside", x: x + 8, y: at.valueY + 4 }
        : { class: "field", x: at.valueX, y: at.valueY - 13 };
    if (at.caption !== "none") group.append(shape("text", caption, captionOf(block, cell)));
    group.append(valueShape(cell.value, at));
  }
  if (!variableValue(block)) group.append(pill("name", shortened(title), -8, -11));
  if (state !== "live") {
    const word = state === "freed" && block.storage !== "heap" ? "ended" : state;
    group.append(pill("state", word, width + 8 - pillWidth(word), -11));
  }
  return group;
}

function valueShape(value: CellValue, { x: left, width, valueX: x, valueY: y, caption }: CellPlace): SVGElement {
  if (value.kind === "pointer") return shape("circle", { cx: x, cy: y, r: 3.5 });
  const isBare = caption === "none";
  if (isBare && value.kind === "null") return shape("path", { class: "slash", d: `M${x - 5} ${y + 6}l10 -22` });
  const text =
    value.kind === "plain"
      ? shortened(value.text)
      : isBare
        ? "?"
        : { unset: "???", null: "null", wild: "wild" }[value.kind];
  if (caption === "beside")
    return shape("text", { class: `value beside ${value.kind}`, x: left + width - 10, y: y + 5 }, text);
  return shape("text", { class: `value ${value.kind}`, x, y: y + 5 }, text);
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

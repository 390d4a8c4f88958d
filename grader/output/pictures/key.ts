import { fit } from "./canvas.js";
import { isArray } from "./heap.js";
import { type Placed, WIDTH } from "./rows.js";

const MAX_KEY_LINES = 3;

/** Names each type's fields in the order drawn, and explains only the marks that were used. */
export function key(boxes: Placed[]): string[] {
  const types = boxes
    .filter(({ box }) => !box.folded && box.state !== "freed")
    // A string in quotes explains itself.
    .filter(({ slots }) => slots.length > 1 || !slots[0]?.text.startsWith('"'))
    .map(({ box, letter, slots }) => {
      const names = slots.map(({ cell }) => (cell?.name ?? "…").replace(/^\[\d+\]\.?/, "").replace(/\[\d+\]/g, "[]"));
      const fields = names
        .filter((name, at) => name && (name === "…" ? !isArray(box) : names.indexOf(name) === at))
        .filter((name, at, kept) => name !== kept[at - 1])
        .join(" | ");
      const subject = isArray(box) || !fields || names.includes("…") ? `${letter} is ${box.type}` : box.type;
      // Memory with no type has offsets for names, which are worth giving only among others.
      return fields && fields !== "+0" ? `${subject}: ${fields}` : subject;
    });
  const texts = boxes.flatMap(({ slots }) => slots.map((slot) => slot.text));
  const pointer = texts.map((text) => /►([A-Z]+)/.exec(text)?.[1]).find(Boolean);
  const entries = [
    ...(texts.some((text) => text.endsWith("???")) ? ["??? never written"] : []),
    ...(pointer ? [`►${pointer} points to box ${pointer}`] : []),
  ];

  const lines: string[] = [];
  for (const entry of [...[...new Set(types)].slice(0, 4).map((type) => fit(type, WIDTH)), ...entries]) {
    const joined = `${lines.at(-1)}    ${entry}`;
    if (lines.length > 0 && joined.length <= WIDTH) lines[lines.length - 1] = joined;
    else lines.push(entry);
  }
  return lines.slice(-MAX_KEY_LINES);
}

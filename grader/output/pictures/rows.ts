// Lays a scene out as rows. A box's last pointer leads on along its row, and its other pointers drop to rows below.
// A pointer to a box that is drawn elsewhere shows that box's letter, so lines never cross.
import { type Figure, figureOf, type Slot, widthOf } from "./box.js";
import { fit } from "./canvas.js";
import { cellAt, linksOf, pointsBack } from "./heap.js";
import type { Box, Scene } from "./scene.js";

export const WIDTH = 76;
/** Leads a row that goes on from one that was too wide. */
export const CONTINUED = "… ─►";
const DOT = "•";
const GAP = 2;
const MAX_LEAD_WIDTH = 24;
/** Room at the right for a letter and a loop's corner. */
const SLACK = 3;

export interface Row {
  /** What stands left of the first box: "head ─►", "LOST ". */
  lead: string;
  boxes: Placed[];
  /** Rightmost first, which is top first. */
  drops: { x: number; row: Row }[];
  /** The box of this row that its last pointer leads back to. */
  loopsTo?: Placed;
}

export interface Placed extends Figure {
  x: number;
  letter: string;
  /** The variables that point here, unless they lead the row. */
  tag: string;
  /** It points back to the box on its left. */
  twoWay: boolean;
  remark: "shared" | "cycle" | "";
}

export function rowsOf(scene: Scene, earlier: Scene | undefined, letterOf: (id: number) => string): Row[] {
  const waiting = new Map(scene.boxes);
  const onward = [...scene.boxes.values()]
    .flatMap(linksOf)
    .filter(({ from, field, to, offset }) => !pointsBack(field) && (to !== from.id || offset === 0));
  const ledToByPeers = (box: Box): Box[] =>
    onward.flatMap(({ from, to }) => (to === box.id && from.state === box.state && from.type === box.type ? from : []));
  const figure = (box: Box): Figure => figureOf(box, earlier?.boxes.get(box.id), letterOf);

  /** Live boxes before lost and freed ones; then those that nothing leads to; then by their variables. */
  function starts(): Box[] {
    const rank = ({ id, state }: Box): number[] => [
      ["live", "lost", "freed"].indexOf(state),
      Number(onward.some(({ from, to }) => to === id && from.state === state && waiting.has(from.id))),
      scene.labels.findIndex(({ value }) => value.kind === "pointer" && value.block === id) >>> 0,
      Math.abs(id),
    ];
    const compare = (a: number[], b: number[]): number => a.reduce((order, n, i) => order || n - (b[i] ?? 0), 0);
    return [...waiting.values()].sort((a, b) => compare(rank(a), rank(b)));
  }

  /** Takes the slot's target for an arrow, if it fits at `x` and no other box should be drawn before it instead. */
  function claim(box: Box, slot: Slot, x: number): Box | undefined {
    const target = waiting.get(targetOf(slot) ?? Number.NaN);
    if (!target || pointsBack(slot.cell?.name ?? "")) return undefined;
    // A list's `tail` must not pull the last node out of its chain.
    if (box.type !== target.type && ledToByPeers(target).length > 0 && !reaches(target.id, target.id)) return undefined;
    if (x + widthOf(figureOf(target, undefined, () => "AA").slots) + SLACK > WIDTH) return undefined;
    waiting.delete(target.id);
    slot.text = DOT;
    return target;
  }

  function reaches(start: number, goal: number): boolean {
    const seen = new Set([start]);
    for (const id of seen) for (const link of onward) if (link.from.id === id) seen.add(link.to);
    return onward.some(({ from, to }) => to === goal && seen.has(from.id));
  }

  function remarkOn(box: Box): Placed["remark"] {
    const closesCycle = onward.some(({ from, to }) => from === box && !waiting.has(to) && reaches(to, box.id));
    const entries = ledToByPeers(box).filter((peer) => !reaches(box.id, peer.id));
    return box.state === "live" && entries.length > 1 ? "shared" : closesCycle ? "cycle" : "";
  }

  function rowFrom(first: Box, left: number, lead: string): Row {
    const boxes: Placed[] = [];
    const hanging: { x: number; box: Box }[] = [];
    for (let box: Box | undefined = first, x = left; box; ) {
      const letter = letterOf(box.id);
      const { slots } = figure(box);
      const [firstSlot] = slots;
      const twoWay = boxes.length > 0 && slots.length > 1 && targetOf(firstSlot) === boxes.at(-1)?.box.id;
      if (twoWay && firstSlot) firstSlot.text = DOT;
      const tag = box === first && lead.endsWith("►") ? "" : namesOf(scene, box);
      boxes.push({ box, slots, x, letter, tag, twoWay, remark: remarkOn(box) });

      let next: Box | undefined;
      for (const [index, slot] of slots.entries()) {
        const at = x + widthOf(slots.slice(0, index)) + 1;
        const isLast = index === slots.length - 1;
        const target = claim(box, slot, at + 3 + (isLast ? GAP : 0));
        if (isLast) next = target;
        else if (target) hanging.push({ x: at, box: target });
      }
      x += widthOf(slots) + GAP;
      box = next;
    }

    const exit = boxes.at(-1)?.slots.at(-1);
    const loopsTo = hanging.length === 0 ? boxes.find(({ box }) => box.id === targetOf(exit)) : undefined;
    if (loopsTo && exit) exit.text = DOT;
    return {
      lead,
      boxes,
      loopsTo,
      drops: hanging.reverse().map(({ x, box }) => ({ x, row: rowFrom(box, x + 3, "") })),
    };
  }

  const rows: Row[] = [];
  const heads = starts().filter((box) => !onward.some(({ from, to }) => to === box.id && from.state === "live"));
  const margin = Math.max(0, ...heads.map((box) => leadOf(scene, box).length));
  for (let [box] = starts(); box; [box] = starts()) {
    waiting.delete(box.id);
    const continues = box.state === "live" && !namesOf(scene, box) && onward.some((link) => link.to === box.id);
    const lead = continues ? CONTINUED : leadOf(scene, box);
    rows.push(rowFrom(box, Math.max(margin, lead.length), lead));
  }
  return rows;
}

function leadOf(scene: Scene, box: Box): string {
  const names = namesOf(scene, box);
  if (names) return names.length + 3 <= MAX_LEAD_WIDTH ? `${names} ─►` : "";
  if (box.state === "lost") return "LOST ";
  return box.name ? `${fit(box.name, MAX_LEAD_WIDTH - 2)}: ` : "";
}

function namesOf({ labels }: Scene, box: Box): string {
  const { id, cells, folded } = box;
  const place = (offset: number): string => (!folded && cells[cellAt(box, offset) ?? -1]?.name) || `+${offset}`;
  const names = labels.flatMap(({ name, value }) =>
    value.kind === "pointer" && value.block === id ? [value.offset ? `${name} (at ${place(value.offset)})` : name] : [],
  );
  return fit(names.join(", "), WIDTH / 2);
}

/** Only a pointer to the start of a block is drawn as an arrow. */
function targetOf(slot: Slot | undefined): number | undefined {
  const value = slot?.cell?.value;
  return value?.kind === "pointer" && value.offset === 0 ? value.block : undefined;
}

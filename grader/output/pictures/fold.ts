import type { Cell, CellValue } from "../../../heap/core/recording.js";
import { type Link, linksOf, pointsBack } from "./heap.js";
import type { Box, Scene } from "./scene.js";

const MAX_EXITS = 3;

/** The blocks of both scenes, those nearest to a change, a variable, a join or an end first. */
export function byInterest(before: Scene, after: Scene): number[] {
  const ids = [...new Set([...before.boxes.keys(), ...after.boxes.keys()])];
  const distance = new Map(ids.map((id) => [id, Number.POSITIVE_INFINITY]));
  const lower = (id: number, to: number): boolean => to < (distance.get(id) ?? 0) && !!distance.set(id, to);
  const fate = (id: number): string => {
    const [was, is] = [before.boxes.get(id), after.boxes.get(id)];
    return `${was?.state} ${is?.state} ${JSON.stringify(was?.cells) === JSON.stringify(is?.cells)}`;
  };

  for (const { id, state } of after.boxes.values())
    if (state === "lost" && before.boxes.get(id)?.state === "live") lower(id, 0.1);
  for (const scene of [before, after]) {
    const onward = linksIn(scene).filter((link) => !pointsBack(link.field));
    for (const { value } of scene.labels) if (value.kind === "pointer") lower(value.block, 0.25);
    for (const { from, to } of onward) if (fate(from.id) !== fate(to)) for (const id of [from.id, to]) lower(id, 0);
    for (const { id, cells } of scene.boxes.values()) {
      if (cells.some(({ value }) => value.kind === "unset" || value.kind === "wild")) lower(id, 0.5);
      if (onward.filter((link) => link.to === id).length !== 1) lower(id, 0.5);
      if (!onward.some((link) => link.from.id === id)) lower(id, 0.75);
    }
  }
  const neighbours = neighboursBy([...linksIn(before), ...linksIn(after)]);
  const queue = ids.filter((id) => Number.isFinite(distance.get(id)));
  for (const id of queue)
    for (const next of neighbours.get(id) ?? []) if (lower(next, (distance.get(id) ?? 0) + 1)) queue.push(next);
  return ids.sort((a, b) => (distance.get(a) ?? 0) - (distance.get(b) ?? 0) || a - b);
}

/** Draws each linked group of blocks outside `kept` as one box. Groups that touch nothing kept are left out. */
export function fold(scene: Scene, kept: Set<number>): Scene & { leftOut: Box[] } {
  const links = linksIn(scene);
  const alike = neighboursBy(
    links.filter(({ from, to }) => !kept.has(from.id) && !kept.has(to) && isAlike(from, scene.boxes.get(to))),
  );
  const touchesKept = new Set(
    links.flatMap(({ from, to }) => (kept.has(from.id) ? [to] : kept.has(to) ? [from.id] : [])),
  );
  const boxes: Scene["boxes"] = new Map();
  const foldedInto = new Map<number, number>();
  const leftOut: Box[] = [];

  for (const first of scene.boxes.values()) {
    if (foldedInto.has(first.id)) continue;
    const group = new Set([first.id]);
    for (const id of group) for (const next of alike.get(id) ?? []) group.add(next);
    const members = [...group].flatMap((id) => scene.boxes.get(id) ?? []);
    const id = group.size === 1 ? first.id : -1 - first.id;
    for (const member of group) foldedInto.set(member, id);

    if (!kept.has(first.id) && !members.some((member) => touchesKept.has(member.id))) leftOut.push(...members);
    else boxes.set(id, group.size === 1 ? first : { ...first, id, folded: group.size, cells: foldedCells(members) });
  }

  const redirect = (value: CellValue): CellValue =>
    value.kind === "pointer" ? { ...value, block: foldedInto.get(value.block) ?? value.block } : value;
  for (const box of boxes.values())
    boxes.set(box.id, { ...box, cells: box.cells.map((cell) => ({ ...cell, value: redirect(cell.value) })) });
  return { boxes, labels: scene.labels.map((label) => ({ ...label, value: redirect(label.value) })), leftOut };
}

/** What a node owns, such as its text, is folded with it. A header or an array of buckets is not folded with its nodes. */
function isAlike(holder: Box, target: Box | undefined): boolean {
  return holder.state === target?.state && (holder.type === target.type || !target.cells.some(isPointer));
}

function isPointer({ value }: Cell): boolean {
  return value.kind === "pointer" || value.kind === "null";
}

function foldedCells(members: Box[]): Cell[] {
  const inside = new Set(members.map((member) => member.id));
  const exits = members
    .flatMap(linksOf)
    .filter((link) => !inside.has(link.to))
    .slice(0, MAX_EXITS)
    .map(({ field, to, offset }): Cell => ({ name: field, value: { kind: "pointer", block: to, offset } }));
  return [
    ...exits.filter((cell) => pointsBack(cell.name)),
    { name: "", value: { kind: "plain", text: `${members.length} more` } },
    ...exits.filter((cell) => !pointsBack(cell.name)),
  ];
}

function linksIn(scene: Scene): Link[] {
  return [...scene.boxes.values()].flatMap(linksOf);
}

function neighboursBy(links: Link[]): Map<number, number[]> {
  const neighbours = new Map<number, number[]>();
  const add = (id: number, other: number): unknown => neighbours.get(id)?.push(other) ?? neighbours.set(id, [other]);
  for (const { from, to } of links) {
    add(from.id, to);
    add(to, from.id);
  }
  return neighbours;
}

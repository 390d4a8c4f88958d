import type { BlockState, CellValue, Recording, Variable } from "../../../heap/core/recording.js";
import { type Blocks, blocksAt, drawingOrder, linksOf, sameValue, variableValue } from "./heap.js";

/** What one terminal picture shows. */
export interface Scene {
  boxes: Map<number, Box>;
  labels: Label[];
}

export interface Box extends BlockState {
  /** Set when this box stands for that many blocks. */
  folded?: number;
}

interface Label {
  name: string;
  value: CellValue;
}

/** The heap after `step`. Of lost and freed blocks, it holds what went since step `since`, and what is pointed to. */
export function sceneAt(recording: Recording, step: number, since: number): Scene {
  const blocks = blocksAt(recording, step);
  const earlier = blocksAt(recording, since);
  const labels = labelsOf(recording.steps[step]?.variables ?? [], blocks);
  const cellsOf = drawingOrder(recording);

  const matters = ({ id, state, storage }: BlockState): boolean =>
    state === "live" || (storage === "heap" && (earlier.get(id)?.state ?? "freed") !== state);
  const shown = new Set([
    ...labels.flatMap(({ value }) => (value.kind === "pointer" ? [value.block] : [])),
    ...[...blocks.values()].filter((block) => matters(block) && !variableValue(block)).map((block) => block.id),
  ]);
  const boxes: Scene["boxes"] = new Map();
  for (const id of shown) {
    const block = blocks.get(id);
    if (!block) continue;
    boxes.set(id, { ...block, cells: cellsOf(block) });
    for (const link of linksOf(block)) shown.add(link.to);
  }
  return { boxes, labels };
}

/** Leaves out the variables that have no part in what happened: they hold no pointer, and none leads to them. */
export function withoutBystanders(before: Scene, after: Scene): [Scene, Scene] {
  const scenes = [before, after];
  const boxes = scenes.flatMap((scene) => [...scene.boxes.values()]);
  if (!boxes.some(({ storage }) => storage === "heap")) return [before, after];
  const involved = new Set([
    ...boxes.flatMap(linksOf).flatMap(({ from, to }) => [from.id, to]),
    ...scenes.flatMap(({ labels, boxes: own }) =>
      labels.flatMap(({ name, value }) =>
        value.kind === "pointer" && own.get(value.block)?.name !== name ? value.block : [],
      ),
    ),
  ]);
  const isBystander = ({ id, storage, cells }: Box): boolean => {
    const [was, is] = scenes.map((scene) => scene.boxes.get(id));
    const isChanged = was && is && JSON.stringify(was.cells) !== JSON.stringify(is.cells);
    return storage !== "heap" && !involved.has(id) && !isChanged && cells.every(({ value }) => value.kind === "plain");
  };
  const bystanders = new Set(boxes.filter(isBystander).map(({ id }) => id));
  const without = ({ boxes: own, labels }: Scene): Scene => ({
    boxes: new Map([...own].filter(([id]) => !bystanders.has(id))),
    labels: labels.filter(({ value }) => value.kind !== "pointer" || !bystanders.has(value.block)),
  });
  return [without(before), without(after)];
}

/** A reference to a variable is shown as that variable, and of a recursion only the innermost call. */
function labelsOf(variables: Variable[], blocks: Blocks): Label[] {
  const contentOf = (block: BlockState | undefined): CellValue | undefined =>
    block?.state === "live" ? variableValue(block) : undefined;
  const referredTo = new Set(variables.map(({ value }) => (value.kind === "pointer" ? value.block : undefined)));

  const labels = new Map<string, Label>();
  const add = (name: string, owner: string, value: CellValue): void => {
    const namesake = labels.get(name);
    if (!namesake) labels.set(name, { name, value });
    else if (owner && !sameValue(namesake.value, value)) add(`${owner}'s ${name}`, "", value);
  };
  const seen = new Set<string>();
  for (const { name, function: owner, value } of variables.toReversed()) {
    if (seen.has(`${owner} ${name}`)) continue;
    seen.add(`${owner} ${name}`);
    add(name, owner, (value.kind === "pointer" && contentOf(blocks.get(value.block))) || value);
  }
  for (const block of [...blocks.values()].reverse()) {
    const value = contentOf(block);
    if (value && !referredTo.has(block.id)) add(block.name ?? "pointer", "caller", value);
  }
  return [...labels.values()].reverse();
}

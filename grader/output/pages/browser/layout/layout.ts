// Where each block stands at each step: lists, tables and arrays first, and any trees below them.
import type { History } from "../history.js";
import { type Arrangement, Chains } from "./chains.js";
import { Trees, treeTypes } from "./trees.js";

export const TAG_HEIGHT = 22;
export const MAX_TAGS = 3;
const MARGIN = 28;
/** For the labels on a block's top edge. */
const LABELS = 14;

export function layOut(history: History): (step: number) => Arrangement {
  const types = treeTypes(history);
  const blocks = [...history.blocks.values()].filter(({ first, last }) => first <= last);
  const ofType = (type: string) => blocks.filter(({ states }) => states[0]?.type === type);
  const forests = [...types].map(([type, links]) => new Trees(ofType(type), history.edges, links));
  const tags = mostTags(history);
  const headroom = (id: number): number => LABELS + (tags.get(id) ?? 0) * TAG_HEIGHT;
  const chains = new Chains(
    blocks.filter(({ states }) => !types.has(states[0]?.type ?? "")),
    history.edges,
    headroom,
  );

  return (step) => {
    const flat = chains.arrangementAt(step, MARGIN, 10);
    const places = new Map(flat.places);
    let { width, height } = flat;
    for (const forest of forests) {
      const top = height + LABELS + MAX_TAGS * TAG_HEIGHT;
      const trees = forest.placesAt(step, MARGIN, top);
      for (const [id, place] of trees.places) places.set(id, place);
      [width, height] = [Math.max(width, trees.width), top + trees.height - MARGIN];
    }
    return { places, width: width + 2 * MARGIN, height: height + MARGIN };
  };
}

/** How many variables ever point to each block at once. One that is the block itself needs no tag. */
function mostTags({ steps, blocks }: History): Map<number, number> {
  const most = new Map<number, number>();
  for (const variables of new Set(steps.map((step) => step.variables))) {
    const counts = new Map<number, number>();
    for (const { name, value } of variables) {
      if (value.kind !== "pointer" || blocks.get(value.block)?.states[0]?.name === name) continue;
      const count = Math.min(MAX_TAGS, (counts.get(value.block) ?? 0) + 1);
      counts.set(value.block, count);
      if (count > (most.get(value.block) ?? 0)) most.set(value.block, count);
    }
  }
  return most;
}

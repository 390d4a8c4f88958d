import { element } from "./dom.js";
import { framesOf } from "./frames.js";
import type { Moment } from "./moments.js";
import { contents } from "./narration.js";

const MAX_FRAMES = 6;

/** The variables of each running function, innermost first. */
export function variableList({ variables, blocks }: Moment, nameOf: (id: number) => string): HTMLElement[] {
  const frames = framesOf(variables).reverse();
  if (frames.length === 0) return [element("p", {}, "None to show.")];
  const lists = frames.slice(0, MAX_FRAMES).map((frame) => {
    const rows = frame.variables.flatMap(({ name, value }) => [
      element("dt", {}, name),
      element("dd", { class: value.kind }, contents(name, value, blocks, nameOf)),
    ]);
    return element("div", {}, element("p", {}, frame.name), element("dl", {}, ...rows));
  });
  const more = frames.length - MAX_FRAMES;
  return more > 0 ? [...lists, element("p", {}, `and ${more} more further out`)] : lists;
}

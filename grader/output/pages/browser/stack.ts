// The running functions, drawn as a stack beside the heap.
import type { Step, Variable } from "../../../../heap/core/recording.js";
import { sameValue } from "../../pictures/heap.js";
import { element } from "./dom.js";
import type { Moment } from "./history.js";

/** Of a deeper stack, the middle is left out. */
const [MAX_INNER, MAX_OUTER] = [24, 2];

export interface StackFrame {
  name: string;
  /** Where it is, or is waiting. */
  line: number | null;
  file: string | null;
  variables: Variable[];
}

/** Outermost first. A recording from an earlier release has no stack, so there each run of one function's variables is a frame. */
export function framesOf({ stack, variables }: Step): StackFrame[] {
  const frames: StackFrame[] = (stack ?? []).map(({ function: name, file, line }) => ({
    name,
    file,
    line,
    variables: [],
  }));
  for (const variable of variables) {
    const { function: name, file, depth } = variable;
    if (!stack && frames.at(-1)?.name !== name) frames.push({ name, file, line: null, variables: [] });
    frames.at(depth ?? -1)?.variables.push(variable);
  }
  return frames;
}

/** Innermost first. A function of the lab's is shown only if it has something to show. */
export function stackElements(
  now: Moment,
  earlier: Moment | undefined,
  isOwn: (file: string | null) => boolean,
  textOf: (name: string, value: Variable["value"]) => string,
): HTMLElement[] {
  const before = earlier ? framesOf(earlier) : [];
  const frames = framesOf(now);
  const cards = frames.flatMap(({ name, file, line, variables }, depth) => {
    if (!isOwn(file) && variables.length === 0) return [];
    const was = before[depth]?.name === name ? before[depth].variables : [];
    const row = (label: string, value: Variable["value"], look: string): HTMLElement[] => [
      element("dt", { class: look }, label),
      element("dd", { class: `${value.kind} ${look}` }, textOf(label, value)),
    ];
    const rows = variables.flatMap(({ name: label, value }) =>
      row(label, value, sameValue(was.find((old) => old.name === label)?.value, value) ? "" : "changed"),
    );
    if (now.returned && depth === frames.length - 1) rows.push(...row("returns", now.returned, "returned"));
    const where = isOwn(file) && line !== null ? [element("small", {}, `line ${line}`)] : [];
    return element(
      "div",
      { class: "frame" },
      element("p", {}, element("b", {}, name), ...where),
      element("dl", {}, ...rows),
    );
  });
  const hidden = cards.length - MAX_INNER - MAX_OUTER;
  if (hidden > 1) cards.splice(MAX_OUTER, hidden, element("p", {}, `${hidden} more calls`));
  return cards.reverse();
}

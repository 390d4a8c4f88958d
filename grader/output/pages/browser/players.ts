// Runs step-throughs. Their markup is in ../step-through.ts.
import { unpack } from "../../../../heap/core/packed.js";
import type { Step } from "../../../../heap/core/recording.js";
import type { PlayerData } from "../player-data.js";
import { mountCode } from "./code.js";
import { mountDiagram } from "./diagram.js";
import { element, find } from "./dom.js";
import { History } from "./history.js";
import { contents, narrate, placeOf } from "./narration.js";
import { stackElements } from "./stack.js";

const MAX_OUTPUT = 20_000;
/** Each key presses the button of this class. */
const KEYS: Record<string, string> = { ArrowLeft: "back", ArrowRight: "forward", n: "over", o: "out" };

/** Each finds the student's files among the listings under `page`. One in a template waits until its `details` are opened. */
export function mountPlayers(page: ParentNode, part = page): void {
  for (const root of part.querySelectorAll<HTMLElement>(".player")) mount(root, page);
  for (const template of part.querySelectorAll<HTMLTemplateElement>("details template")) {
    const unfold = (): void => {
      const root = find(template.content, ".player");
      template.replaceWith(root);
      mount(root, page);
    };
    template.closest("details")?.addEventListener("toggle", unfold, { once: true });
  }
  document.addEventListener("keydown", pressButton);
}

function pressButton(event: KeyboardEvent): void {
  const button = KEYS[event.key];
  if (!button || event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const focused = document.activeElement;
  if (focused?.matches("select, textarea, .scrolls, [contenteditable], input:not([type=range])")) return;
  const players = [...document.querySelectorAll<HTMLElement>(".player")];
  const [mostInView] = players
    .filter((root) => heightInView(root) > 0)
    .sort((a, b) => heightInView(b) - heightInView(a));
  const own = focused?.closest<HTMLElement>(".player");
  const root = own && heightInView(own) > 0 ? own : mostInView;
  if (!root) return;
  event.preventDefault();
  find(root, `.${button}`).click();
}

function mount(root: HTMLElement, page: ParentNode): void {
  const { packed, letters, opening, isWrongThere }: PlayerData = JSON.parse(find(root, "script").textContent);
  const recording = unpack(packed);
  const history = new History(recording);
  const { steps } = history;
  const last = steps.length - 1;
  const nameOf = (id: number): string =>
    history.blocks.get(id)?.states.at(-1)?.name ?? letters[id] ?? "a block that was not recorded";
  const output = outputOf(steps);

  root.hidden = false;
  const draw = mountDiagram(find(root, ".diagram"), history, nameOf);
  const code = mountCode(find(root, ".running"), page, runTo);
  const slider = find<HTMLInputElement>(root, ".track input");
  const [caption, printed, calls] = [find(root, ".caption"), find(root, ".printed pre"), root.querySelector("select")];
  find(root, ".track").style.setProperty("--opening", `${opening / Math.max(1, last)}`);
  root.classList.toggle("no-blocks", history.blocks.size === 0);
  root.classList.toggle("faultless", !isWrongThere);
  root.classList.toggle("silent", output.text === "");

  function show(wanted: number): void {
    const index = Math.max(0, Math.min(last, wanted));
    const [now, earlier] = [history.momentAt(index), history.momentAt(index - 1)];
    if (!now) return;
    const call = recording.calls.findLast(({ before, after }) => before <= index && index <= after);
    const wrong = now.faults.length > 0 || index === recording.faultStep || (index === opening && isWrongThere);
    const isOwn = code.mark(now.at, wrong);

    slider.value = String(index);
    slider.setAttribute("aria-valuetext", `Step ${index + 1} of ${last + 1}`);
    find(root, ".count").textContent = `${(index + 1).toLocaleString("en")} / ${(last + 1).toLocaleString("en")}`;
    if (calls) calls.value = String(call?.before ?? "");
    const sentences = [
      ...now.faults.map((fault) => `${fault}.`),
      ...narrate(isOwn ? now : { ...now, variables: [] }, earlier, nameOf),
      ...(index === last && recording.truncated ? ["The record ends here; the program went on."] : []),
    ];
    caption.classList.toggle("wrong", wrong);
    caption.replaceChildren(
      element("b", {}, placeOf(now, earlier, isOwn, recording.calls)),
      " ",
      sentences.join(" ") || (isOwn ? "No variable or block changed." : ""),
    );
    const frames = stackElements(now, earlier, code.holds, (name, value) => contents(name, value, now.blocks, nameOf));
    find(root, ".frames").replaceChildren(...frames);
    const [start = 0, end = 0] = output.ends.slice(index, index + 2);
    printed.replaceChildren(
      output.text.slice(Math.max(0, start - MAX_OUTPUT), start),
      element("ins", {}, output.text.slice(start, end)),
    );
    printed.scrollTop = printed.scrollHeight;
    draw(now, earlier);
    // For an editor that follows along.
    if (isOwn)
      root.dispatchEvent(
        new CustomEvent("heapgrade-step", { bubbles: true, detail: { file: now.at.file, line: now.at.line } }),
      );
  }

  const here = (): number => slider.valueAsNumber;
  const nextWhere = (holds: (step: Step) => boolean): number =>
    steps.findIndex((step, index) => index > here() && holds(step));
  const depthOf = (step: Step | undefined): number => step?.stack?.length ?? 0;
  const goOnWithin = (depth: number): void => show(nextWhere((step) => depthOf(step) <= depth) >>> 0);

  /** Goes to the next time that the line runs, or else to the first. */
  function runTo(file: string, line: number): void {
    const isThere = ({ at }: Step): boolean => at.file === file && at.line === line;
    const index = nextWhere(isThere) >= 0 ? nextWhere(isThere) : steps.findIndex(isThere);
    if (index >= 0) show(index);
    else caption.replaceChildren(element("b", {}, `Line ${line}`), " No step of this record is on that line.");
  }

  const actions: Record<string, () => void> = {
    back: () => show(here() - 1),
    forward: () => show(here() + 1),
    over: () => goOnWithin(depthOf(steps[here()])),
    out: () => goOnWithin(depthOf(steps[here()]) - 1),
    opening: () => show(opening),
  };
  for (const [name, action] of Object.entries(actions)) find(root, `.${name}`).addEventListener("click", action);
  root.addEventListener("heapgrade-run-to", (event) => {
    const { file, line } = (event as CustomEvent<{ file: string; line: number }>).detail;
    runTo(file, line);
  });
  slider.addEventListener("input", () => show(here()));
  calls?.addEventListener("change", () => show(Number(calls.value)));
  show(opening);
}

/** All that was printed, and how much of it before each step and after the last. */
function outputOf(steps: Step[]): { text: string; ends: number[] } {
  let length = 0;
  const ends = steps.map(({ printed = "" }) => (length += printed.length));
  return { text: steps.map(({ printed = "" }) => printed).join(""), ends: [0, ...ends] };
}

function heightInView(root: HTMLElement): number {
  const { top, bottom } = root.getBoundingClientRect();
  return Math.min(bottom, innerHeight) - Math.max(top, 0);
}

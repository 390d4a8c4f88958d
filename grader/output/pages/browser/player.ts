// Runs each step-through of the page. Its markup is in ../step-through.ts.
import type { Recording } from "../../../../heap/core/recording.js";
import { turningPoint } from "../../pictures/turning-point.js";
import { mountCode } from "./code.js";
import { mountDiagram } from "./diagram.js";
import { element, find } from "./dom.js";
import { layOut } from "./layout.js";
import { momentsOf, namer } from "./moments.js";
import { narrate } from "./narration.js";
import { driverPlace, ownPlace } from "./place.js";
import { variableList } from "./variables.js";

const players = new Map([...document.querySelectorAll<HTMLElement>(".player")].map((root) => [root, mount(root)]));

document.addEventListener("keydown", (event) => {
  const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (!by || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const focused = document.activeElement;
  if (focused?.matches("select, .scrolls")) return;
  const [mostInView] = [...players.keys()]
    .filter((root) => heightInView(root) > 0)
    .sort((a, b) => heightInView(b) - heightInView(a));
  const own = focused?.closest<HTMLElement>(".player");
  const move = players.get((own && heightInView(own) > 0 ? own : mostInView) ?? document.body);
  if (!move) return;
  event.preventDefault();
  move(by);
});

function mount(root: HTMLElement): (by: number) => void {
  const recording: Recording = JSON.parse(find(root, "script").textContent);
  const moments = momentsOf(recording);
  const layout = layOut(moments);
  const last = moments.length - 1;
  const opening = turningPoint(recording).step;

  const latest = new Map(recording.steps.flatMap((step) => step.changed).map((block) => [block.id, block]));
  const inReadingOrder = [...layout.places.keys()].flatMap((id) => latest.get(id) ?? []);
  const nameOf = namer(inReadingOrder);

  root.hidden = false;
  const draw = mountDiagram(find(root, ".diagram"), layout, nameOf);
  const showLine = mountCode(find(root, ".running"));
  const slider = find<HTMLInputElement>(root, "input");
  const calls = root.querySelector("select");
  find(root, ".track").style.setProperty("--opening", `${opening / Math.max(1, last)}`);

  function show(wanted: number): void {
    const index = Math.max(0, Math.min(last, wanted));
    const [now, earlier] = [moments[index], moments[index - 1]];
    if (!now) return;
    const call = recording.calls.findLast(({ before, after }) => before <= index && index <= after);
    const wrong =
      now.faults.length > 0 || index === recording.faultStep || (index === opening && recording.faultStep !== null);
    const isOwn = showLine(now.at, wrong);
    const where = isOwn ? ownPlace(now, earlier) : driverPlace(recording, index);

    slider.value = String(index);
    slider.setAttribute("aria-valuetext", `Step ${index + 1} of ${last + 1}`);
    find(root, ".count").textContent = `${index + 1} / ${last + 1}`;
    if (calls) calls.value = String(call?.before ?? "");
    const caption = find(root, ".caption");
    caption.classList.toggle("wrong", wrong);
    const sentences = [
      ...now.faults.map((fault) => `${fault}.`),
      ...narrate(isOwn ? now : { ...now, variables: [] }, earlier, nameOf),
      ...(index === last && recording.truncated ? ["The record ends here; the program went on."] : []),
    ];
    caption.replaceChildren(
      element("b", {}, where),
      " ",
      sentences.join(" ") || (isOwn ? "No pointer or block changed." : ""),
    );
    find(root, ".variables").replaceChildren(...variableList(now, nameOf));
    draw(now, earlier);
  }

  const move = (by: number): void => show(slider.valueAsNumber + by);
  slider.addEventListener("input", () => move(0));
  calls?.addEventListener("change", () => show(Number(calls.value)));
  find(root, ".back").addEventListener("click", () => move(-1));
  find(root, ".forward").addEventListener("click", () => move(1));
  find(root, ".opening").addEventListener("click", () => show(opening));
  show(opening);
  return move;
}

function heightInView(root: HTMLElement): number {
  const { top, bottom } = root.getBoundingClientRect();
  return Math.min(bottom, innerHeight) - Math.max(top, 0);
}

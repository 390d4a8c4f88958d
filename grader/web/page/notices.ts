// The bars under the page's header. Each topic has at most one.
import { element, find } from "../../output/pages/browser/dom.js";

type Topic = "storage" | "files" | "lab" | "download";

export function notify(topic: Topic, text: string, action?: [label: string, act: () => void]): void {
  const bar = element(
    "div",
    { id: `notice-${topic}`, class: topic === "storage" ? "bad" : "" },
    element("p", {}, text),
  );
  const button = (label: string, act: () => void, attributes = {}): void =>
    bar.appendChild(element("button", attributes, label)).addEventListener("click", () => {
      bar.remove();
      act();
    });
  if (action) button(...action);
  if (topic !== "storage") button("×", () => {}, { "aria-label": "Dismiss", class: "quiet" });
  if (document.getElementById(bar.id)?.textContent === bar.textContent && !action) return;
  dismiss(topic);
  find(document, "#notices").append(bar);
}

export function dismiss(topic: Topic): void {
  document.getElementById(`notice-${topic}`)?.remove();
}

// Shows the grader's own report inside the page, and ties its places to the editor.
import type { LabCase } from "../../lab/lab.js";
import { element, find } from "../../output/pages/browser/dom.js";
import { mountPlayers } from "../../output/pages/browser/players.js";
import { toneOf } from "../../output/pages/parts.js";
import { statusWords } from "../../result/status.js";
import type { Progress, Report } from "../protocol.js";
import type { Editor } from "./editor.js";

export class ReportPane {
  #rows = new Map<string, HTMLElement>();
  /** The step-through that last took a step. */
  #player: Element | undefined;

  constructor(
    private readonly root: HTMLElement,
    private readonly editor: Editor,
  ) {
    root.addEventListener("click", (event) => this.#follow(event));
    root.addEventListener("heapgrade-step", (event) => {
      const { file, line } = (event as CustomEvent<{ file: string; line: number }>).detail;
      if (root.ariaBusy === "true") return;
      this.#player = event.target as Element;
      editor.follow(file, line);
    });
    editor.onLineClick = (file, line) => {
      const player = this.#player?.isConnected ? this.#player : root.querySelector(".player");
      player?.dispatchEvent(new CustomEvent("heapgrade-run-to", { detail: { file, line } }));
    };
  }

  /** Lists the cases, which `advance` fills in. */
  begin(cases: Pick<LabCase, "name">[]): void {
    this.#rows = new Map(cases.map(({ name }) => [name, caseRow(name, "waiting", "")]));
    const list = cases.length > 0 ? [element("div", { class: "card group" }, ...this.#rows.values())] : [];
    this.#replace(element("p", { id: "working" }, "Getting ready…"), ...list);
    this.root.ariaBusy = "true";
  }

  advance(progress: Progress): void {
    find(this.root, "#working").textContent = progress.kind === "working" ? `${progress.text}…` : "Running…";
    if (progress.kind !== "case") return;
    const { name, status } = progress.result;
    const passed = status === "passed";
    this.#rows
      .get(name)
      ?.replaceChildren(
        ...caseRow(name, toneOf(status), passed ? "✓" : "✗", passed ? "" : statusWords[status]).childNodes,
      );
  }

  /** With `stepThrough`, a case that passed can be opened, and is recorded then. */
  show(report: Report, stepThrough?: (name: string) => Promise<Report>): void {
    this.#replace(...contentOf(report).childNodes);
    // With no terminal, what a program printed comes before all else.
    const printed = this.root.querySelector("#printed");
    if (printed) this.root.insertBefore(printed, this.root.querySelector("section"));
    // The editor stays where the student is, until they take a step.
    this.root.ariaBusy = "true";
    mountPlayers(this.root);
    this.root.ariaBusy = "false";
    if (stepThrough)
      for (const row of this.root.querySelectorAll("#cases .case:has(.mark.good)")) offerSteps(row, stepThrough);
  }

  say(heading: string, text: string): void {
    this.#replace(element("div", { class: "empty" }, element("h2", {}, heading), element("p", {}, text)));
    this.root.ariaBusy = "false";
  }

  #replace(...nodes: Node[]): void {
    this.root.replaceChildren(...nodes);
    this.root.scrollTop = 0;
  }

  /** A link to a place, or a line of an excerpt, leads to the editor. */
  #follow(event: MouseEvent): void {
    const target = event.target as Element;
    const anchor = target.closest("a[href^='#']")?.getAttribute("href");
    const item = target.closest(".mistake .panel li");
    if (anchor) {
      event.preventDefault();
      const [, file, line] = /^#file-(\d+)-line-(\d+)$/.exec(anchor) ?? [];
      const name = this.root.querySelectorAll<HTMLElement>("[data-file]")[Number(file) - 1]?.dataset.file;
      if (name) this.editor.goTo(name, Number(line));
      else document.getElementById(anchor.slice(1))?.scrollIntoView({ block: "start" });
    } else if (item && getSelection()?.isCollapsed !== false) {
      const list = item.parentElement as HTMLOListElement;
      this.editor.goTo(
        find(list.parentElement as Element, ".file").textContent,
        list.start + [...list.children].indexOf(item),
      );
    }
  }
}

/** A parsed page runs no script, and this page's policy would refuse one. */
function contentOf({ html }: Report): HTMLElement {
  return find(new DOMParser().parseFromString(html, "text/html"), "main");
}

function offerSteps(row: Element, stepThrough: (name: string) => Promise<Report>): void {
  let details = row.closest<HTMLElement>("details");
  if (!details) {
    details = element("details", {}, element("summary", {}, element("span", { class: "case" }, ...row.childNodes)));
    row.replaceWith(details);
  }
  const name = find(details, ".name").firstChild?.textContent?.trim() ?? "";
  const steps = details.appendChild(
    element("div", { class: "case-details" }, element("small", {}, "Recording the run…")),
  );
  const record = async (): Promise<void> => {
    const report = await stepThrough(name).catch(() => undefined);
    const recorded = report && contentOf(report).querySelector("#cases .case-details:has(template)");
    if (!recorded) return steps.replaceChildren(element("small", {}, "This case could not be recorded."));
    for (const other of details.querySelectorAll(":scope > .case-details")) other.remove();
    const template = find<HTMLTemplateElement>(recorded, "template");
    template.replaceWith(template.content);
    details.append(recorded);
    mountPlayers(find(document, "#report"), details);
  };
  details.addEventListener("toggle", record, { once: true });
}

function caseRow(name: string, tone: string, mark: string, badge = ""): HTMLElement {
  const parts = [element("span", { class: `mark ${tone}` }, mark), element("span", { class: "name" }, name)];
  return element(
    "div",
    { class: "case" },
    ...parts,
    ...(badge ? [element("span", { class: `badge ${tone}` }, badge)] : []),
  );
}

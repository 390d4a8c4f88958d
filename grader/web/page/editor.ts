// The tabs of files, and the one editor that shows them.
import { setDiagnostics } from "@codemirror/lint";
import { Annotation, type EditorState, type Line, type TransactionSpec } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { element, find } from "../../output/pages/browser/dom.js";
import type { SourceFile } from "../../program.js";
import type { Mark } from "../protocol.js";
import { setStep, stateFor } from "./editor-setup.js";

/** On a change that the student did not type. */
const fromOutside = Annotation.define<true>();

export class Editor {
  readonly #view: EditorView;
  readonly #tabs: HTMLElement;
  /** By name. That of the shown file is kept up to date with the view. */
  readonly #states = new Map<string, EditorState>();
  #own: string[] = [];
  #marked = new Set<string>();
  shown = "";
  /** Hears of a click on a line's number, or on its text while a step is shown. */
  onLineClick = (_file: string, _line: number): void => {};

  readonly #listener = EditorView.updateListener.of(({ state, docChanged, transactions }) => {
    this.#states.set(this.shown, state);
    if (docChanged && !transactions.some((each) => each.annotation(fromOutside))) this.onEdit();
  });

  constructor(
    private readonly root: HTMLElement,
    private readonly given: SourceFile[],
    private readonly onEdit: () => void,
  ) {
    this.#view = new EditorView({ parent: find(root, "#text") });
    this.#view.dom.addEventListener("click", ({ target, clientY }) => {
      const { state, documentTop, dom } = this.#view;
      const isStepping = dom.querySelector(".cm-step") !== null && state.selection.main.empty;
      if (!(target as Element).closest(isStepping ? ".cm-scroller" : ".cm-lineNumbers")) return;
      this.onLineClick(this.shown, state.doc.lineAt(this.#view.lineBlockAtHeight(clientY - documentTop).from).number);
    });
    this.#tabs = find(root, "#tabs");
    this.#tabs.addEventListener("keydown", (event) => {
      const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (!by) return;
      event.preventDefault();
      const names = this.#names();
      this.show(names.at((names.indexOf(this.shown) + by) % names.length) as string);
      find(this.#tabs, "[aria-selected=true]").focus();
    });
  }

  get files(): SourceFile[] {
    return this.#own.map((name) => ({ name, text: String(this.#states.get(name)?.doc) }));
  }

  /** A file that stays keeps its cursor and its history, so the change can be undone as typing can. */
  set files(files: SourceFile[]) {
    for (const name of this.#own) if (!files.some((file) => file.name === name)) this.#states.delete(name);
    for (const file of files) {
      const before = this.#own.includes(file.name) && this.#states.get(file.name);
      if (before)
        this.#update(file.name, {
          changes: difference(String(before.doc), file.text),
          annotations: fromOutside.of(true),
        });
      else this.#states.set(file.name, stateFor(file, false, this.#listener));
    }
    this.#own = files.map(({ name }) => name);
    this.show(this.#names().includes(this.shown) ? this.shown : (this.#own[0] ?? ""));
  }

  show(name: string): boolean {
    const given = this.given.find((file) => file.name === name);
    const state = this.#states.get(name) ?? (given && stateFor(given, true, this.#listener));
    if (!state) return false;
    this.shown = name;
    this.#states.set(name, state);
    if (state !== this.#view.state) this.#view.setState(state);
    this.root.classList.toggle("read-only", state.readOnly);
    this.#drawTabs();
    return true;
  }

  /** Puts the cursor on a line. */
  goTo(file: string, number: number): void {
    if (!this.show(file)) return;
    const { from, text } = lineOf(this.#view.state, number);
    const anchor = from + text.length - text.trimStart().length;
    this.#view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(from, { y: "center" }) });
    this.#view.focus();
  }

  /** Shows the line that a step-through is on, and leaves the keyboard where it is. */
  follow(file: string, number: number): void {
    for (const name of this.#states.keys()) this.#update(name, { effects: setStep.of(null) });
    if (file !== this.shown && !this.show(file)) return;
    const { from } = lineOf(this.#view.state, number);
    this.#view.dispatch({ effects: [setStep.of(from), EditorView.scrollIntoView(from, { yMargin: 80 })] });
  }

  /** In place of the marks so far. They move with the text as it is edited. */
  mark(marks: Mark[]): void {
    for (const [name, state] of this.#states) {
      const diagnostics = marks.flatMap(({ file, line, severity, message }) => {
        const { from, to, text } = lineOf(state, line);
        return file === name
          ? { from: Math.min(to, from + text.length - text.trimStart().length), to, severity, message }
          : [];
      });
      this.#update(name, setDiagnostics(state, diagnostics));
      this.#update(name, { effects: setStep.of(null) });
    }
    this.#marked = new Set(marks.flatMap(({ file, severity }) => (severity === "error" ? file : [])));
    this.#drawTabs();
  }

  focus(): void {
    this.#view.focus();
  }

  destroy(): void {
    this.#view.destroy();
  }

  #names(): string[] {
    return [...new Set([...this.#own, ...this.given.map(({ name }) => name)])];
  }

  #update(name: string, change: TransactionSpec): void {
    const state = this.#states.get(name) as EditorState;
    if (state === this.#view.state) this.#view.dispatch(change);
    else this.#states.set(name, state.update(change).state);
  }

  #drawTabs(): void {
    const tabs = this.#names().map((name) => {
      const [isShown, isOwn] = [name === this.shown, this.#own.includes(name)];
      const tab = element(
        "button",
        { role: "tab", "aria-selected": String(isShown), tabindex: isShown ? 0 : -1 },
        name,
      );
      if (!isOwn) tab.title = "The lab's file, read-only";
      tab.classList.toggle("given", !isOwn);
      tab.classList.toggle("marked", this.#marked.has(name));
      tab.addEventListener("click", () => this.show(name) && find(this.#tabs, "[aria-selected=true]").focus());
      return tab;
    });
    this.#tabs.replaceChildren(...tabs);
    tabs.find((tab) => tab.tabIndex === 0)?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }
}

function lineOf({ doc }: EditorState, number: number): Line {
  return doc.line(Math.max(1, Math.min(number, doc.lines)));
}

/** One change that turns `before` into `after`, and leaves alone what they start and end with. */
function difference(before: string, after: string): { from: number; to: number; insert: string } {
  const most = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  while (start < most && before[start] === after[start]) start++;
  while (start + end < most && before.at(-1 - end) === after.at(-1 - end)) end++;
  return { from: start, to: before.length - end, insert: after.slice(start, after.length - end) };
}

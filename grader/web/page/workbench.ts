// The handout, the editor and the report, and the buttons that grade and run.

import { element, find } from "../../output/pages/browser/dom.js";
import { languageNames } from "../../output/terminal/words.js";
import type { Language, SourceFile } from "../../program.js";
import { kindOf } from "../../source/files.js";
import { plural } from "../../support/words.js";
import type { ChosenFile, Input, Opened, Progress, Report } from "../protocol.js";
import { mountDividers } from "./dividers.js";
import type { Grader } from "./grader.js";
import { notify } from "./notices.js";
import { ReportPane } from "./report-pane.js";
import { exampleInput, type Subject } from "./subject.js";
import { onFiles } from "./transfer.js";
import { Workspace } from "./workspace.js";

/** The page around a workbench. */
export interface Shell {
  grader: Grader;
  /** Opens the same subject in another language. */
  switchTo(language: Language): Promise<Workbench | undefined>;
}

export class Workbench {
  readonly workspace: Workspace;
  readonly #report: ReportPane;
  readonly #fields: [stdin: HTMLTextAreaElement, args: HTMLInputElement];
  #running: AbortController | undefined;
  /** Files on their way in, and the workbench that they went to. Grading waits for them. */
  #opening: Promise<Workbench | undefined> = Promise.resolve(this);

  constructor(
    private readonly root: HTMLElement,
    private readonly subject: Subject,
    private readonly shell: Shell,
    signal: AbortSignal,
  ) {
    const { lab, language, starter, needs } = subject;
    this.workspace = new Workspace(root, subject, signal);
    this.#report = new ReportPane(find(root, "#report"), this.workspace.editor);
    this.#fields = [find(root, "#stdin"), find(root, "#args")];
    this.#describe();
    this.#fillInput();
    mountDividers(find(root, "#panes"));

    const onClick = (selector: string, act: () => void): void => find(root, selector).addEventListener("click", act);
    onClick("#go", () => this.#start(lab ? "grade" : "run"));
    onClick("#try", () => this.#start("run"));
    onClick("#stop", () => this.#running?.abort());
    onClick("#open", () => find(root, "#chooser").click());
    onClick("#show-handout", () => this.#turnTo("handout"));
    onClick("#show-report", () => this.#turnTo("report"));
    onClick("#fold", () => root.classList.toggle("folded"));
    onFiles(find(root, "#chooser"), signal, (chosen) => {
      this.#opening = this.#open(chosen);
    });
    addEventListener("keydown", (event) => this.#press(event), { signal });
    signal.addEventListener("abort", () => this.#running?.abort());
    shell.grader.run("warmUp", { lab, language, files: starter }, needs, { signal }).catch((error: Error) => {
      if (!signal.aborted && !this.#running) notify("download", error.message);
    });
  }

  #describe(): void {
    const { root, subject } = this;
    const { lab, title, handoutHtml = "", hiddenCases = 0 } = subject;
    root.classList.add(lab ? "of-lab" : "of-playground");
    root.classList.toggle("no-handout", handoutHtml === "");
    document.title = title;
    find(root, "#title").textContent = title;
    find(root, "#go").textContent = lab ? "Grade" : "Run";
    // Made from the lab's Markdown when the site was written, with no markup let through.
    find(root, "#handout").innerHTML = handoutHtml;
    const choice = find<HTMLSelectElement>(root, "#language");
    choice.append(...subject.languages.map((value) => element("option", { value }, languageNames[value])));
    choice.value = subject.language;
    choice.disabled = subject.languages.length === 1;
    choice.addEventListener("change", async () => {
      if (!(await this.shell.switchTo(choice.value as Language))) choice.value = subject.language;
      find(document, "#language").focus();
    });
    const key = /Mac|iP/.test(navigator.platform) ? "⌘ Enter" : "Ctrl+Enter";
    find(root, "#go").title = key;
    const hidden = hiddenCases > 0 ? ` The course has ${plural(hiddenCases, "more case")}, kept hidden.` : "";
    const untyped = subject.language === "ts" ? "\n\nTypes are not checked here." : "";
    if (lab)
      this.#report.say(
        "No report yet",
        `Press ${key}, or the blue button, to try your code on ${plural(lab.cases.length, "case")}.${hidden}${untyped}`,
      );
    else
      this.#report.say(
        "Nothing has run yet",
        `Press ${key}, or the blue button, to run this program, check its memory and step through it.${untyped}`,
      );
    this.#turnTo(handoutHtml ? "handout" : "report");
  }

  #fillInput(): void {
    const { saved } = this.workspace;
    const texts = saved.input ?? [this.subject.lab && exampleInput(this.subject.lab)];
    for (const [index, field] of this.#fields.entries()) {
      field.value = texts[index] ?? "";
      field.addEventListener("input", () => {
        saved.input = this.#fields.map(({ value }) => value);
      });
    }
    find<HTMLDetailsElement>(this.root, "#input").open = !this.subject.lab;
  }

  /** On a narrow screen the handout and the report share a place. */
  #turnTo(side: "handout" | "report"): void {
    this.root.dataset.side = side;
    for (const name of ["handout", "report"]) find(this.root, `#show-${name}`).ariaPressed = String(name === side);
  }

  #press(event: KeyboardEvent): void {
    if (!event.ctrlKey && !event.metaKey) return;
    const isInInput = (event.target as Element).closest("#input") !== null;
    if (event.key === "Enter") this.#start(this.subject.lab && !isInInput ? "grade" : "run");
    else if (event.key === ".") this.#running?.abort();
    // The browser would offer to save the page, and the work is saved already.
    else if (event.key !== "s") return;
    event.preventDefault();
  }

  async #open(chosen: Promise<ChosenFile[]>): Promise<Workbench | undefined> {
    try {
      const opened = await this.shell.grader.open({ chosen: await chosen, lab: this.subject.lab });
      if (opened.files.length === 0) throw new Error(`Nothing was opened. ${opened.notes.join(" ")}`);
      const language = opened.language ?? languageOf(opened) ?? this.subject.language;
      const bench = language === this.subject.language ? this : await this.shell.switchTo(language);
      bench?.workspace.open(opened.files, opened.notes);
      return bench ?? this;
    } catch (error) {
      notify("files", (error as Error).message);
      return this;
    }
  }

  async #start(what: "grade" | "run"): Promise<void> {
    const bench = await this.#opening;
    if (bench && bench !== this) return bench.#start(what);
    this.#running?.abort();
    const running = new AbortController();
    this.#running = running;
    const { editor } = this.workspace;
    const files = this.workspace.handIn;
    this.#report.begin(what === "grade" ? (this.subject.lab?.cases ?? []) : []);
    this.#turnTo("report");
    this.#setBusy(true, "");
    const outcome = await this.#ask(what, running.signal).catch((error: Error) => error);
    if (this.#running !== running) return;
    this.#running = undefined;
    if (outcome instanceof Error) {
      const heading = running.signal.aborted ? "Stopped" : what === "grade" ? "Not graded" : "Not run";
      this.#report.say(heading, running.signal.aborted ? "Nothing was scored." : outcome.message);
      return this.#setBusy(false, heading);
    }
    this.#report.show(outcome, (name) => this.#stepThrough(name, files));
    // A mark would land on the wrong line of a file that was edited meanwhile.
    const same = files.filter((file) =>
      editor.files.some(({ name, text }) => name === file.name && text === file.text),
    );
    editor.mark(outcome.marks.filter(({ file }) => same.some(({ name }) => name === file)));
    this.#setBusy(false, "The report is ready.");
  }

  #ask(what: "grade" | "run", signal: AbortSignal): Promise<Report> {
    const { grader } = this.shell;
    const { lab, language, needs } = this.subject;
    const files = this.workspace.handIn;
    const options = { signal, onProgress: (progress: Progress) => this.#report.advance(progress) };
    if (lab && what === "grade") return grader.run("grade", { lab, language, files }, needs, options);
    const input: Input = { text: this.#fields[0].value, args: this.#fields[1].value };
    return grader.run("run", { lab, language, files, ...input }, needs, options);
  }

  #stepThrough(name: string, files: SourceFile[]): Promise<Report> {
    const { lab, language, needs } = this.subject as Required<Subject>;
    const alone = { ...lab, cases: lab.cases.filter((each) => each.name.trim() === name) };
    return this.shell.grader.run("stepThrough", { lab: alone, language, files }, needs);
  }

  #setBusy(isBusy: boolean, announcement: string): void {
    const stop = find<HTMLButtonElement>(this.root, "#stop");
    if (!isBusy && document.activeElement === stop) find(this.root, "#go").focus();
    stop.disabled = !isBusy;
    find(document, "#announcer").textContent = announcement;
  }
}

function languageOf({ files }: Opened): Language | undefined {
  return (["ts", "cpp", "c"] as const).find((language) => files.some(({ name }) => kindOf(name) === language));
}

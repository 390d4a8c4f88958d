// The student's files: editing, saving, opening, downloading and going back.
import { element, find } from "../../output/pages/browser/dom.js";
import type { SourceFile } from "../../program.js";
import { kindOf } from "../../source/files.js";
import { Editor } from "./editor.js";
import { dismiss, notify } from "./notices.js";
import { merged, SavedWork, withStarter } from "./saved-work.js";
import type { Subject } from "./subject.js";
import { download } from "./transfer.js";

const FILE_NAME = /^(?!.*\.\.)[\w][\w.+-]*(\/[\w][\w.+-]*)*$/;

export class Workspace {
  readonly editor: Editor;
  readonly saved: SavedWork;
  #isStoring = true;

  constructor(
    private readonly root: HTMLElement,
    private readonly subject: Subject,
    signal: AbortSignal,
  ) {
    const { path, language, starter, given, lab } = subject;
    this.editor = new Editor(find(root, "#code"), given, () => this.saved.save(this.editor.files));
    this.saved = new SavedWork(
      `${path}/${language}`,
      starter,
      {
        changed: (files) => {
          if (!this.#isStoring) this.saved.keep(this.editor.files, "Before another tab's change");
          this.editor.files = files;
          notify("files", "This work is open in another tab too. What is typed there appears here.");
        },
        overwrote: () => notify("files", "Another tab had saved different work. It is kept, under More."),
        stores: (isStoring) => this.#noteStorage(isStoring),
      },
      signal,
    );
    const version = this.saved.load();
    const { files, outdated } = lab
      ? withStarter(version, starter)
      : { files: version?.files ?? starter, outdated: [] };
    this.editor.files = files;
    if (outdated.length > 0)
      notify(
        "lab",
        `The lab has changed since you began ${outdated.join(", ")}. Your work is as you left it. To see the new starter, go back to it under More, and then undo that.`,
      );

    const onClick = (selector: string, act: () => void): void => find(root, selector).addEventListener("click", act);
    onClick("#download", () => this.#download());
    onClick("#reset", () => this.replace(starter, "going back to the starter", "You are back at the starter."));
    onClick("#add-file", () => this.#add());
    onClick("#remove-file", () => this.#remove());
    find(root, "#more").addEventListener("toggle", () => this.#listVersions());
    addEventListener("beforeunload", (event) => this.isAtRisk && event.preventDefault(), { signal });
    signal.addEventListener("abort", () => this.editor.destroy());
  }

  /** There is work that leaving would lose. */
  get isAtRisk(): boolean {
    return !this.#isStoring && !this.#isUntouched();
  }

  /** What is graded and handed in: a file that an earlier version of the lab asked for is only kept. */
  get handIn(): SourceFile[] {
    const asked = this.subject.lab?.languages[this.subject.language]?.submit.flat();
    const { files } = this.editor;
    const isIncluded = (name: string): boolean => files.some(({ text }) => text.includes(`"${name}"`));
    return files.filter(({ name }) => !asked || asked.includes(name) || isIncluded(name));
  }

  open(opened: SourceFile[], notes: string[]): void {
    const slots = this.subject.lab?.languages[this.subject.language]?.submit;
    const rivals = slots?.filter((names) => opened.some(({ name }) => names.includes(name))).flat();
    // A file takes the place of another name for it, and in the playground that of the sample.
    const isKept = ({ name }: SourceFile): boolean =>
      rivals ? !rivals.includes(name) || opened.some((file) => file.name === name) : !this.#isUntouched();
    const said = [`Opened ${opened.map(({ name }) => name).join(", ")}.`, ...notes].join(" ");
    this.replace(merged(this.editor.files.filter(isKept), opened), "opening files", said);
    this.editor.show(opened[0]?.name ?? "");
  }

  /** `cause` follows "Before". */
  replace(files: SourceFile[], cause: string, said: string): void {
    const before = this.editor.files;
    if (!this.#isUntouched()) this.saved.keep(before, `Before ${cause}`);
    this.editor.files = files;
    this.editor.mark([]);
    notify("files", said, ["Undo", () => this.replace(before, "undoing", "That was undone.")]);
    this.saved.save(this.editor.files);
  }

  #isUntouched(): boolean {
    return JSON.stringify(this.editor.files) === JSON.stringify(merged([], this.subject.starter));
  }

  #noteStorage(isStoring: boolean): void {
    this.#isStoring = isStoring;
    find(document, "#saved").textContent = isStoring ? "Saved in this browser as you type" : "Not saved";
    if (isStoring) dismiss("storage");
    else notify("storage", "This browser is not storing your work. Download it before you close or reload this tab.");
  }

  #download(): void {
    const name = download(this.handIn, this.subject.lab?.name ?? "program");
    if (this.subject.lab) notify("files", `Downloaded ${name}. That is what the course asks you to hand in.`);
  }

  #add(): void {
    const isTypeScript = this.subject.language === "ts";
    const name = prompt(`Name of the new file, such as ${isTypeScript ? "list.ts" : "list.h"}`)?.trim();
    if (!name || this.editor.show(name)) return;
    const kind = kindOf(name);
    if (!FILE_NAME.test(name) || (kind !== undefined && (kind === "ts") !== isTypeScript)) {
      notify(
        "files",
        `${name} cannot be a file of this program. Use letters, digits and dots, and an ending of this language.`,
      );
      return;
    }
    this.editor.files = [...this.editor.files, { name, text: "" }];
    this.saved.save(this.editor.files);
    this.editor.goTo(name, 1);
  }

  #remove(): void {
    const { shown, files } = this.editor;
    if (files.length === 1) notify("files", "A program needs at least one file.");
    else
      this.replace(
        files.filter(({ name }) => name !== shown),
        `removing ${shown}`,
        `Removed ${shown}.`,
      );
  }

  #listVersions(): void {
    const items = this.saved.earlier.map(({ files, why = "", time }) => {
      const when = new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
      const item = element("button", {}, why, element("small", {}, when));
      item.addEventListener("click", () =>
        this.replace(files, "bringing back a version", `This is your work of ${when}.`),
      );
      return item;
    });
    find(this.root, "#versions").replaceChildren(
      ...(items.length > 0 ? [element("p", {}, "Earlier versions"), ...items] : []),
    );
  }
}

// The student's files, in the browser's own storage. Nothing replaces them without keeping an earlier version.
import type { SourceFile } from "../../program.js";
import { SITE } from "./downloads.js";

export interface Version {
  files: SourceFile[];
  /** Milliseconds since 1970. */
  time: number;
  /** For an earlier version, what replaced it: "Before going back to the starter". */
  why?: string;
  /** What the files began as. */
  starter?: SourceFile[];
}

export interface Listener {
  /** Another tab saved these. */
  changed(files: SourceFile[]): void;
  /** This tab has just saved over a version that it never saw. */
  overwrote(): void;
  /** Called with false when the browser refuses to store, and with true when it does again. */
  stores(isStoring: boolean): void;
}

const MOST_VERSIONS = 12;

export class SavedWork {
  readonly #key: string;
  /** The stored text as this tab last saw it. */
  #seen: string | null = null;
  /** Where nothing can be stored, going back can still be undone. */
  #unstored: Version[] = [];

  constructor(
    name: string,
    private readonly starter: SourceFile[],
    private readonly listener: Listener,
    signal: AbortSignal,
  ) {
    this.#key = `${SITE} ${name}`;
    const follow = ({ key }: StorageEvent): void => {
      const text = key === this.#key ? read(key) : this.#seen;
      const [version] = versionsIn(text);
      if (!version || text === this.#seen) return;
      this.#seen = text;
      listener.changed(version.files);
    };
    addEventListener("storage", follow, { signal });
    listener.stores(write(`${SITE} test`, ""));
  }

  /** When work of this name was last saved, or 0. */
  static timeOf(name: string): number {
    return versionsIn(read(`${SITE} ${name}`))[0]?.time ?? 0;
  }

  load(): Version | undefined {
    this.#seen = read(this.#key);
    const [version] = versionsIn(this.#seen);
    // What cannot be read is still shown, sooner than be saved over.
    if (this.#seen && !version) this.keep([{ name: "unreadable.txt", text: this.#seen }], "Damaged in storage");
    return version;
  }

  save(files: SourceFile[]): void {
    const stored = read(this.#key);
    const [unseen] = stored === this.#seen ? [] : versionsIn(stored);
    if (unseen) {
      this.keep(unseen.files, "From another tab");
      this.listener.overwrote();
    }
    const text = JSON.stringify([{ files, time: Date.now(), starter: this.starter } satisfies Version]);
    const isStored = write(this.#key, text);
    this.#seen = isStored ? text : stored;
    this.listener.stores(isStored);
  }

  /** Newest first. */
  get earlier(): Version[] {
    return [...this.#unstored, ...versionsIn(read(`${this.#key} earlier`))];
  }

  keep(files: SourceFile[], why: string): void {
    const version = { files, why, time: Date.now() };
    const others = versionsIn(read(`${this.#key} earlier`)).filter(
      (each) => JSON.stringify(each.files) !== JSON.stringify(files),
    );
    if (!write(`${this.#key} earlier`, JSON.stringify([version, ...others].slice(0, MOST_VERSIONS))))
      this.#unstored.unshift(version);
  }

  get input(): string[] | undefined {
    return versionsIn(read(`${this.#key} input`))[0]?.files.map(({ text }) => text);
  }

  set input(texts: string[]) {
    write(
      `${this.#key} input`,
      JSON.stringify([{ files: texts.map((text) => ({ name: "", text })), time: Date.now() }]),
    );
  }
}

/** A lab's files for this student: what they changed, and the present starter for the rest. `outdated` were begun from another. */
export function withStarter(
  saved: Version | undefined,
  starter: SourceFile[],
): { files: SourceFile[]; outdated: string[] } {
  const textIn = (files: SourceFile[] | undefined, name: string) => files?.find((file) => file.name === name)?.text;
  const changed = saved?.files.filter(({ name, text }) => text !== textIn(saved.starter, name)) ?? [];
  // Where a lab takes a file under either of two names, the student may have swapped them.
  const isSwapped = ({ name }: SourceFile): boolean =>
    textIn(saved?.starter, name) !== undefined && textIn(saved?.files, name) === undefined;
  return {
    files: merged(
      starter.filter((file) => !isSwapped(file)),
      changed,
    ),
    outdated: changed.flatMap(({ name }) => (textIn(saved?.starter, name) === textIn(starter, name) ? [] : name)),
  };
}

/** `files` in their order, with `newer` in place of those of the same name, and after them. */
export function merged(files: SourceFile[], newer: SourceFile[]): SourceFile[] {
  return [...new Map([...files, ...newer].map(({ name, text }) => [name, { name, text }])).values()];
}

function versionsIn(text: string | null): Version[] {
  const areFiles = (files: SourceFile[]): boolean =>
    files.every((file) => typeof file.name === "string" && typeof file.text === "string");
  try {
    return (JSON.parse(text ?? "[]") as Version[]).filter(
      ({ files, starter = [] }) => areFiles(files) && areFiles(starter),
    );
  } catch {
    return [];
  }
}

function read(key: string): string | null {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

function write(key: string, text: string): boolean {
  try {
    localStorage.setItem(key, text);
    return true;
  } catch {
    return false;
  }
}

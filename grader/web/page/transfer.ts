// Files coming into the page, and going out of it.
import { zipSync } from "fflate/browser";
import { fromUtf8 } from "../../../heap/support/bytes.js";
import { element } from "../../output/pages/browser/dom.js";
import type { SourceFile } from "../../program.js";
import type { ChosenFile } from "../protocol.js";

const MOST_MB = 64;

/** Hears of files that are chosen, or dropped anywhere on the page. */
export function onFiles(
  chooser: HTMLInputElement,
  signal: AbortSignal,
  take: (files: Promise<ChosenFile[]>) => void,
): void {
  chooser.addEventListener("change", () => {
    take(readAll([...(chooser.files ?? [])]));
    chooser.value = "";
  });
  const drag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    // The editor would paste a dropped file's text.
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.toggle("dropping", event.type === "dragover");
    if (event.type === "drop") take(readAll([...event.dataTransfer.files]));
  };
  for (const type of ["dragover", "dragleave", "drop"] as const)
    addEventListener(type, drag, { capture: true, signal });
}

async function readAll(files: File[]): Promise<ChosenFile[]> {
  if (files.reduce((sum, { size }) => sum + size, 0) > MOST_MB * 2 ** 20)
    throw new Error(`That is over ${MOST_MB} MB. Open only your source files.`);
  const read = async (file: File): Promise<ChosenFile> => {
    const buffer = await file.arrayBuffer().catch(() => undefined);
    if (!buffer) throw new Error(`${file.name} cannot be read. If it is a folder, open the files in it.`);
    return { name: file.name, bytes: new Uint8Array(buffer) };
  };
  return Promise.all(files.map(read));
}

/** One file as it is, or several as a zip. Gives the name of what was saved. */
export function download(files: SourceFile[], zipName: string): string {
  const [first] = files;
  const alone = files.length === 1 && !first?.name.includes("/") ? first : undefined;
  const bytes = alone
    ? fromUtf8(alone.text)
    : zipSync(Object.fromEntries(files.map(({ name, text }) => [name, fromUtf8(text)])));
  const url = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type: "application/octet-stream" }));
  const name = alone?.name ?? `${zipName}.zip`;
  element("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
  return name;
}

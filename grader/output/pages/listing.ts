import type { Diagnostic, SourceFile } from "../../program.js";
import type { Mistake, Place } from "../../result/result.js";
import { linesOf } from "../../result/result.js";
import { linesAround } from "./excerpt.js";
import { highlightedLines } from "./highlight.js";
import { type Content, type Html, html, prose } from "./html.js";
import { type Tone, toneOf } from "./parts.js";

interface Note {
  tone: Tone;
  text: Content;
}

/** The student's files, highlighted once and shown whole or in part. */
export class Listings {
  readonly #files: { name: string; lines: Html[]; source: SourceFile }[];

  constructor(sources: SourceFile[]) {
    this.#files = sources.map((source) => ({ name: source.name, lines: highlightedLines(source), source }));
  }

  get names(): string[] {
    return this.#files.map(({ name }) => name);
  }

  /** Every file, with each mistake and each of the compiler's remarks under its line. */
  whole(mistakes: Mistake[], diagnostics: Diagnostic[]): Html[] {
    const notes = new Map<string, Note[]>();
    const add = ({ file, line }: Place | Diagnostic, note: Note): unknown =>
      notes.set(`${file}:${line}`, [...(notes.get(`${file}:${line}`) ?? []), note]);
    for (const [index, mistake] of mistakes.entries()) {
      const [places, { title, status }] = [linesOf(mistake), mistake];
      const link = html`<a href="#mistake-${index + 1}">${title}</a>`;
      if (status !== "compile-error")
        for (const place of places) add(place, { tone: toneOf(status), text: html`${prose(place.note)}: ${link}` });
    }
    for (const each of diagnostics)
      add(each, { tone: each.severity === "error" ? "bad" : "partial", text: each.message.split("\n", 1) });

    return this.#files.map(({ name, lines }, index) => {
      const items = lines.map((line, at) => lineItem(line, notes.get(`${name}:${at + 1}`), anchor(index, at + 1)));
      return html`<div class="panel"><p class="file">${name}</p><ol class="code" data-file="${name}">${items}</ol></div>`;
    });
  }

  /** The lines around a mistake's places. */
  excerpts(mistake: Mistake): Html[] {
    const [places, { status }] = [linesOf(mistake), mistake];
    return this.#files.flatMap(({ name, lines, source }) => {
      const own = places.filter((place) => place.file === name);
      const shown = linesAround(
        own.map(({ line }) => line),
        source,
      );
      const isNear = (number: number): boolean => shown.has(number);
      const runs: { start: number; items: Html[] }[] = [];
      for (const [index, line] of lines.entries()) {
        if (!isNear(index + 1)) continue;
        if (index === 0 || !isNear(index)) runs.push({ start: index + 1, items: [] });
        const here = own.filter((place) => place.line === index + 1);
        runs.at(-1)?.items.push(
          lineItem(
            line,
            here.map(({ note }) => ({ tone: toneOf(status), text: prose(note) })),
          ),
        );
      }
      const lists = runs.map(({ start, items }) => html`<ol class="code" start="${start}">${items}</ol>`);
      return runs.length > 0 ? html`<div class="panel"><p class="file">${name}</p>${lists}</div>` : [];
    });
  }

  link({ file, line }: Place): Html {
    return html`<a href="#${anchor(this.names.indexOf(file), line)}">${file}:${line}</a>`;
  }
}

function anchor(file: number, line: number): string {
  return `file-${file + 1}-line-${line}`;
}

function lineItem(line: Html, notes: Note[] = [], id?: string): Html {
  const [first] = notes;
  if (!first) return html`<li>${line}</li>`;
  const remarks = notes.map(({ tone, text }) => html`<p class="note ${tone}">${text}</p>`);
  return html`<li class="${first.tone}"${id && html` id="${id}"`}>${line}${remarks}</li>`;
}

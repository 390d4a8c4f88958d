// Splits C, C++ or TypeScript into tokens. The three are alike enough for one small reader, which needs no compiler.
import type { Language, SourceFile } from "../program.js";

export interface Token {
  text: string;
  /** Offsets in the file. */
  start: number;
  end: number;
  line: number;
}

/** The tokens from `from` up to but not including `to`. */
export interface Span {
  from: number;
  to: number;
}

const COMMENT = String.raw`\/\/.*|\/\*[^]*?(?:\*\/|$)`;
const DIRECTIVE = String.raw`#(?:\\\r?\n|.)*`;
const STRING = String.raw`"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'|\x60(?:\\[^]|[^\x60\\])*\x60`;
const WORD = String.raw`\d[\w.]*|#?[\p{L}_$][\p{L}\d_$]*`;
const OPERATOR = String.raw`[=!]==|<<=?|\.\.\.|\?[.?]|[-=]>|::|\+\+|--|&&|\|\||[-+*\/%&|^<>=!]=|\S`;
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

export class Tokens {
  readonly all: Token[] = [];
  readonly #partners = new Map<number, number>();

  constructor(
    readonly file: SourceFile,
    readonly language: Language,
  ) {
    const skipped = language === "ts" ? COMMENT : `${COMMENT}|${DIRECTIVE}`;
    const open: number[] = [];
    let line = 1;
    for (const match of file.text.matchAll(new RegExp(`(\\s+|${skipped})|${STRING}|${WORD}|${OPERATOR}`, "gu"))) {
      const [text, skip] = match;
      if (skip === undefined) {
        const index = this.all.push({ text, start: match.index, end: match.index + text.length, line }) - 1;
        if (Object.hasOwn(CLOSERS, text)) open.push(index);
        else if (text === CLOSERS[this.at(open.at(-1) ?? -1)]) this.#partners.set(open.pop() as number, index);
      }
      if (text.includes("\n")) line += text.split("\n").length - 1;
    }
  }

  /** A token's text, or "" beyond either end. */
  at(index: number): string {
    return this.all[index]?.text ?? "";
  }

  lineAt(index: number): number {
    return this.all[index]?.line ?? 0;
  }

  /** The index after this token, or after its partner if it opens a bracket. */
  after(index: number): number {
    return (this.#partners.get(index) ?? index) + 1;
  }

  /** Where these separators stand in a span, outside any brackets. */
  find({ from, to }: Span, ...separators: string[]): number[] {
    const found: number[] = [];
    for (let index = from; index < to; index = this.after(index))
      if (separators.includes(this.at(index))) found.push(index);
    return found;
  }

  split(span: Span, ...separators: string[]): Span[] {
    const cuts = [span.from - 1, ...this.find(span, ...separators), span.to];
    return cuts.slice(1).map((to, index) => ({ from: (cuts[index] as number) + 1, to }));
  }

  /** What stands between the bracket at `open` and its partner. */
  inside(open: number): Span {
    return { from: open + 1, to: Math.max(open + 1, this.after(open) - 1) };
  }

  words({ from, to }: Span): string[] {
    return this.all.slice(from, to).map(({ text }) => text);
  }

  /** A span on one line, without comments. */
  text({ from, to }: Span): string {
    return this.all
      .slice(from, to)
      .map(({ text, start }, index) =>
        index > 0 && start > (this.all[from + index - 1] as Token).end ? ` ${text}` : text,
      )
      .join("");
  }

  /** `span` with `part` of it replaced. */
  replacing(span: Span, part: Span, text: string): string {
    return `${this.text({ from: span.from, to: part.from })} ${text} ${this.text({ from: part.to, to: span.to })}`.trim();
  }
}

export function isName(text: string): boolean {
  return /^#?[\p{L}_$]/u.test(text);
}

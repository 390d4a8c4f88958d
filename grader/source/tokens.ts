// The tokens of a file's code, with their brackets paired. C, C++ and TypeScript are alike enough for one reader.
import type { Language, SourceFile } from "../program.js";
import { directivesIn } from "./directives.js";
import { type Token, tokensOf } from "./lexer.js";

/** The tokens from `from` up to but not including `to`. */
export interface Span {
  from: number;
  to: number;
}

const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

export class Tokens {
  /** Without comments and directives. */
  readonly all: Token[] = [];
  readonly #partners = new Map<number, number>();
  readonly #open: number[] = [];

  constructor(
    readonly file: SourceFile,
    readonly language: Language,
  ) {
    const directives = directivesIn(file).values();
    /** For each #if that is open: how many brackets were open before it, and whether its present branch is left out. */
    const conditions: { depth: number; isLeftOut: boolean }[] = [];
    let [next, skipTo] = [directives.next().value, 0];
    for (const token of tokensOf(file)) {
      if (next && token.start >= next.start) {
        const [depth, inner] = [this.#open.length, conditions.at(-1)];
        if (next.name.startsWith("if")) conditions.push({ depth, isLeftOut: next.rest === "0" });
        else if (next.name === "endif") conditions.pop();
        // Branches that each open the same bracket must not open it twice.
        else if (next.name.startsWith("el") && inner) inner.isLeftOut = inner.depth !== depth;
        [skipTo, next] = [next.end, directives.next().value];
      }
      if (token.start >= skipTo && token.kind !== "comment" && !conditions.some(({ isLeftOut }) => isLeftOut))
        this.#add(token);
    }
    for (const open of this.#open) this.#partners.set(open, this.all.length);
  }

  #add(token: Token): void {
    const index = this.all.push(token) - 1;
    const innermost = (): string => this.at(this.#open.at(-1) ?? -1);
    // A round or square bracket that was left open ends with its block.
    while (token.text === "}" && /[([]/.test(innermost())) this.#partners.set(this.#open.pop() as number, index - 1);
    if (Object.hasOwn(CLOSERS, token.text)) this.#open.push(index);
    else if (token.text === CLOSERS[innermost()]) this.#partners.set(this.#open.pop() as number, index);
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

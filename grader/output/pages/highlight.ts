import type { SourceFile } from "../../program.js";
import { syntaxOf } from "../../source/files.js";
import { type Token, tokensOf } from "../../source/lexer.js";
import { type Html, html } from "./html.js";

const keywords = `auto bool break case catch char class const continue default delete do double else enum export extends
  false float for from function if import int let long new null NULL nullptr override private protected public return
  sizeof static struct switch template this throw true try type typedef typename unsigned using virtual void while`;
const KEYWORDS = new Set(keywords.split(/\s+/));
const CLASSES: Partial<Record<Token["kind"], string>> = { comment: "c", literal: "s", number: "s" };

export function highlightedLines(file: SourceFile): Html[] {
  const text = file.text.replace(/\n$/, "");
  const tokens = syntaxOf(file.name) ? tokensOf(file) : [];
  const lines: (Html | string)[][] = [[]];
  let done = 0;
  const addUpTo = (end: number, kind?: string): void => {
    for (const [at, part] of text.slice(done, end).split("\n").entries()) {
      if (at > 0) lines.push([]);
      lines.at(-1)?.push(kind && part ? html`<span class="${kind}">${part}</span>` : part);
    }
    done = end;
  };
  for (const [at, token] of tokens.entries()) {
    const hash = token.kind === "word" && tokens[at - 1]?.text === "#" ? tokens[at - 1] : undefined;
    const kind = hash || KEYWORDS.has(token.text) ? "k" : CLASSES[token.kind];
    if (!kind) continue;
    addUpTo((hash ?? token).start);
    addUpTo(token.end, kind);
  }
  addUpTo(text.length);
  return lines.map((parts) => html`${parts}`);
}

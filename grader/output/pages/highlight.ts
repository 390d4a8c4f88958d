import type { SourceFile } from "../../program.js";
import { type Html, html } from "./html.js";

const keywords = `auto bool break case catch char class const continue default delete do double else enum export extends
  false float for from function if import int let long new null NULL nullptr override private protected public return
  sizeof static struct switch template this throw true try type typedef typename unsigned using virtual void while`;

/** TypeScript, C and C++ are alike enough for one pattern. Its groups are a comment, a literal and a keyword. */
const token = new RegExp(
  [
    String.raw`(//.*|/\*[^]*?(?:\*/|$))`,
    String.raw`("(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?|\b\d[\w.]*)`,
    String.raw`(#[a-z]+\b|\b(?:${keywords.split(/\s+/).join("|")})\b)`,
  ].join("|"),
);
const classes = [undefined, "c", "s", "k"];

export function highlightedLines({ name, text }: SourceFile): Html[] {
  const trimmed = text.replace(/\n$/, "");
  const pieces: (string | undefined)[] = /\.(m?ts|[ch](c|h|pp|xx)?)$/i.test(name) ? trimmed.split(token) : [trimmed];
  const lines: (Html | string)[][] = [[]];
  for (const [index, piece] of pieces.entries()) {
    const kind = classes[index % classes.length];
    for (const [at, part] of (piece?.split("\n") ?? []).entries()) {
      if (at > 0) lines.push([]);
      lines.at(-1)?.push(kind && part ? html`<span class="${kind}">${part}</span>` : part);
    }
  }
  return lines.map((parts) => html`${parts}`);
}

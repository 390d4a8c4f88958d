import { printable } from "../terminal/printable.js";

/** Markup that is safe to write out. Only `html` and `trusted` make it. */
export interface Html {
  readonly markup: string;
}

/** Nothing is written for `false`, `null` and `undefined`. */
export type Content = Html | string | number | false | null | undefined | Content[];

/** Every value is written as text unless it is itself `Html`. The template's own line breaks and indents are dropped. */
export function html(template: TemplateStringsArray, ...values: Content[]): Html {
  const parts = tidied.get(template) ?? template.map((part) => part.replace(/\n */g, ""));
  tidied.set(template, parts);
  return { markup: parts.reduce((markup, part, index) => markup + markupOf(values[index - 1]) + part) };
}

/** For our own styles and scripts. */
export function trusted(markup: string): Html {
  return { markup };
}

/** Data for a script. With no "<" in it, it cannot end its element. */
export function jsonElement(data: unknown): Html {
  return html`<script type="application/json">${trusted(JSON.stringify(data).replaceAll("<", "\\u003c"))}</script>`;
}

/** A sentence in which `backticks` mark code. */
export function prose(text: string): Content {
  return text.split(/`([^`\n]+)`/).map((part, index) => (index % 2 === 1 ? html`<code>${part}</code>` : part));
}

const tidied = new WeakMap<TemplateStringsArray, string[]>();
const entities: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

/** Markup's own characters; then controls and the marks that reverse text, which would hide what was written. */
const unsafe = /[&<>"']|(?![\t\n\r])[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069]/gu;

function markupOf(content: Content): string {
  if (content === false || content === null || content === undefined) return "";
  if (Array.isArray(content)) return content.map(markupOf).join("");
  if (typeof content === "object") return content.markup;
  return String(content).replace(unsafe, (character) => entities[character] ?? printable(character));
}

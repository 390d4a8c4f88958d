// The small pieces that every page is made of.
import type { Status } from "../../result/result.js";
import { statusWords } from "../../result/status.js";
import { type Content, type Html, html } from "./html.js";

const MAX_TEXT = 20_000;

export type Tone = "good" | "partial" | "bad";

export function toneOf(status: Status): Tone {
  return status === "passed" ? "good" : status === "leak" ? "partial" : "bad";
}

export function statusBadge(status: Status, isUnstarted = false): Html {
  return html`<span class="badge ${toneOf(status)}">${isUnstarted ? "not started" : statusWords[status]}</span>`;
}

/** Nothing when there is no content. */
export function section(id: string, title: string, content: Content[]): Content {
  return content.length > 0 && html`<section id="${id}"><h2>${title}</h2>${content}</section>`;
}

export function disclosure(summary: Content, content: Content): Html {
  return html`<details><summary>${summary}</summary>${content}</details>`;
}

export function notices(texts: (string | false | null | undefined)[]): Content {
  return texts.map((text) => text && html`<p class="notice">${text}</p>`);
}

/** Text line for line. The middle of a long one is left out, since summaries come last. */
export function preformatted(text: string): Html {
  const cut = text.length - MAX_TEXT;
  const shown =
    cut > 0 ? `${text.slice(0, MAX_TEXT / 2)}\n… ${cut} characters left out …\n${text.slice(-MAX_TEXT / 2)}` : text;
  return html`<pre class="scrolls" tabindex="0"><samp>${shown.replace(/\n$/, "")}</samp></pre>`;
}

/** Labelled values. Those with no content are left out. */
export function facts(rows: [label: string, value: Content][]): Content {
  const shown = rows.filter(([, value]) => value);
  return (
    shown.length > 0 &&
    html`<dl class="facts">${shown.map(([label, value]) => html`<dt>${label}</dt><dd>${value}</dd>`)}</dl>`
  );
}

import { diffArrays } from "diff";
import type { Evidence } from "../../result/result.js";
import { assertionRows } from "../terminal/assertions.js";
import { comparedLines } from "../terminal/difference.js";
import { type Content, type Html, html } from "./html.js";
import { disclosure, facts, preformatted } from "./parts.js";

const CONTEXT_LINES = 2;
const MAX_LINES = 40;
const MAX_UNCHANGED_CHARACTERS = 80;
const MAX_CHANGED_CHARACTERS = 600;

/** What went into a run and what came out of it. */
export function evidenceFacts(evidence: Evidence, inputLabel: string): Content {
  const { label, args, stdin, debugOutput, stderr, differsAt, ending } = evidence;
  const input = html`<code class="input">${label}</code>${stdin !== "" && stdin.trim() !== label && disclosure("standard input", preformatted(stdin))}`;
  return facts([
    [inputLabel, input],
    ...assertionRows(evidence, true).map(([name, text]): [string, Content] => [
      name,
      text.includes("\n") ? preformatted(text) : html`<code>${text}</code>`,
    ]),
    ["Arguments", args.length > 0 && html`<code>${args.join(" ")}</code>`],
    [
      "Output",
      differsAt !== undefined && difference(evidence, ending.kind === "exited" ? "(nothing)" : "(it did not finish)"),
    ],
    ["You printed", debugOutput && preformatted(debugOutput)],
    ["On stderr", stderr && preformatted(stderr)],
  ]);
}

/** From just before the first difference. Rows are labelled in words, so it reads without colour. */
function difference(evidence: Evidence, whenAbsent: string): Html {
  const { expected, actual } = comparedLines(evidence);
  const firstDifference = expected.findIndex((line, index) => line !== actual[index]);
  const from = Math.max(0, (firstDifference < 0 ? expected.length : firstDifference) - CONTEXT_LINES);
  const to = from + MAX_LINES;
  const changes = diffArrays(expected.slice(from, to), actual.slice(from, to));
  const row = (kind: string, label: string, text: Content): Html =>
    html`<tr class="${kind}"><th scope="row">${label}</th><td>${text}</td></tr>`;
  const gap = row("same", "", "…");

  const rows = changes.flatMap(({ added, removed, value }, index) => {
    if (!added && !removed) {
      const same = value.map((line) => row("same", "", clipped(line, MAX_CHANGED_CHARACTERS)));
      return same.length > 2 * CONTEXT_LINES + 1
        ? [...same.slice(0, CONTEXT_LINES), gap, ...same.slice(-CONTEXT_LINES)]
        : same;
    }
    const partner = changes[added ? index - 1 : index + 1];
    const others = partner?.added || partner?.removed ? partner.value : [];
    const [kind, label] = added ? ["bad", "actual"] : ["good", "expected"];
    const own = value.map((line, at) => row(kind, at === 0 ? label : "", marked(line, others[at])));
    if (others.length > 0) return own;
    const isLast = index === changes.length - 1;
    // A side that was cut at `to` may well go on with the lines that seem to be missing.
    if (isLast && (added ? expected : actual).length > to) return [];
    const absent = html`<i>${isLast && !added ? whenAbsent : "(nothing)"}</i>`;
    return added ? [row("good", "expected", absent), ...own] : [...own, row("bad", "actual", absent)];
  });
  const start = from > 0 && row("same", "", `… from line ${from + 1}`);
  return html`<table class="difference">${start}${rows}${Math.max(expected.length, actual.length) > to && gap}</table>`;
}

/** Marks the words between the start and the end that the two lines share. */
function marked(line: string, other: string | undefined): Content {
  if (line === "") return html`<i>(an empty line)</i>`;
  if (other === undefined) return clipped(line, MAX_CHANGED_CHARACTERS);
  const [own, theirs] = [wordsOf(line), wordsOf(other)];
  const most = Math.min(own.length, theirs.length);
  let [start, end] = [0, 0];
  while (start < most && own[start] === theirs[start]) start++;
  while (start + end < most && own.at(-1 - end) === theirs.at(-1 - end)) end++;

  const before = own.slice(0, start).join("");
  const middle = own.slice(start, own.length - end).join("");
  return [
    before.length > MAX_UNCHANGED_CHARACTERS ? `…${before.slice(-MAX_UNCHANGED_CHARACTERS)}` : before,
    middle !== "" && html`<mark>${clipped(middle, MAX_CHANGED_CHARACTERS)}</mark>`,
    clipped(own.slice(own.length - end).join(""), MAX_UNCHANGED_CHARACTERS),
  ];
}

function wordsOf(line: string): string[] {
  return line.match(/\w+|./gsu) ?? [];
}

function clipped(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most)}…` : text;
}

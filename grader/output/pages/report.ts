// What the pages of a graded lab and of a lone program have in common.

import type { Diagnostic } from "../../program.js";
import type { MemcheckResult, Mistake, Result } from "../../result/result.js";
import { linesOf } from "../../result/result.js";
import { plural } from "../../support/words.js";
import { inputHeading } from "../terminal/words.js";
import { documentOf } from "./document.js";
import { evidenceFacts } from "./evidence.js";
import { type Content, type Html, html, prose } from "./html.js";
import { Listings } from "./listing.js";
import { disclosure, preformatted, section, statusBadge, toneOf } from "./parts.js";
import { mistakePlayer } from "./step-through.js";

const MAX_DIAGNOSTICS = 50;

export interface Report {
  title: string;
  header: Content;
  /** Under a mistake: the checker's own words. */
  checkerText(mistake: Mistake): string | undefined;
  /** Between the mistakes and the source. */
  details: Content;
  /** The details hold a step-through. */
  hasPlayer: boolean;
}

export function reportPage({ mistakes, sources, diagnostics }: Result | MemcheckResult, report: Report): string {
  const listings = new Listings(sources);
  const players = mistakes.map((mistake) => mistakePlayer(mistake, listings.names));
  const hasPlayer = report.hasPlayer || players.some(Boolean);
  const cards = mistakes.map((mistake, index) =>
    mistakeCard(mistake, index + 1, listings, players[index], report.checkerText(mistake)),
  );
  const shownDiagnostics = diagnostics.slice(0, MAX_DIAGNOSTICS);
  const unshown = diagnostics.length - shownDiagnostics.length;
  return documentOf({
    title: report.title,
    styles: hasPlayer ? ["report", "player"] : ["report"],
    script: hasPlayer ? "player" : undefined,
    body: [
      report.header,
      section("mistakes", mistakesHeading(mistakes), cards),
      report.details,
      section("diagnostics", "Errors and warnings", [
        ...shownDiagnostics.map(diagnosticItem),
        ...(unshown > 0 ? [html`<p>… and ${plural(unshown, "other")}.</p>`] : []),
      ]),
      section("source", "Your code", listings.whole(mistakes, shownDiagnostics)),
    ],
  });
}

function mistakesHeading(mistakes: Mistake[]): string {
  const unstarted = mistakes.filter(({ untouched }) => untouched).length;
  const made = mistakes.length - unstarted;
  return [made > 0 && `${plural(made, "mistake")} to fix`, unstarted > 0 && `${plural(unstarted, "part")} not started`]
    .filter(Boolean)
    .join(", and ");
}

function mistakeCard(
  mistake: Mistake,
  number: number,
  listings: Listings,
  player: Html | undefined,
  checkerText: string | undefined,
): Html {
  const { title, status, explanation, hint, evidence, cases, untouched, warnings = [] } = mistake;
  const links = linesOf(mistake).map((place) => html`<li>${listings.link(place)} ${prose(place.note)}</li>`);
  return html`<article class="card mistake ${toneOf(status)}" id="mistake-${number}">
    <header>
      <h3><span class="number">${number}</span> ${title}</h3>
      <p>${statusBadge(status, untouched)}${cases.length > 0 && html` <a href="#cases">in ${plural(cases.length, "case")}</a>`}</p>
    </header>
    <p class="explanation">${prose(explanation)}</p>
    ${warnings.map(warningNote)}
    ${hint !== undefined && html`<p class="hint"><b>Hint.</b> ${prose(hint)}</p>`}
    ${evidence && cases.length > 0 && status !== "compile-error" && evidenceFacts(evidence, inputHeading(mistake))}
    ${player ? [links.length > 0 && html`<ul class="places">${links}</ul>`, player] : listings.excerpts(mistake)}
    ${checkerText && disclosure("In Valgrind's words", preformatted(checkerText))}
  </article>`;
}

function warningNote({ file, line, message, meaning }: Diagnostic): Html {
  return html`<p class="hint"><b>Warning</b> at ${file}:${line}. ${meaning !== undefined && prose(meaning)} <small>${message.split("\n", 1)}</small></p>`;
}

function diagnosticItem({ severity, file, line, message, meaning }: Diagnostic): Html {
  const label =
    severity === "error"
      ? html`<span class="badge bad">error</span>`
      : html`<span class="badge partial">warning, costs no points</span>`;
  return html`<p class="diagnostic">${label} ${file}${file !== null && line !== null && `:${line}`} ${meaning !== undefined && prose(meaning)}</p>${preformatted(message)}`;
}

import { classFiles } from "../../result/class-result.js";
import { withoutHidden } from "../../result/hidden.js";
import type { Result } from "../../result/result.js";
import { documentOf } from "../pages/document.js";
import { html, trusted } from "../pages/html.js";
import { renderResultPage } from "../pages/result-page.js";
import { renderText } from "../terminal/text.js";
import { oneLine } from "./text.js";

export type Feedback = Record<"feedbackText" | "feedbackHtml", string>;
export type Reports = Feedback & Record<"text" | "html" | "json", string>;

/** What goes at the top of a student's reports after grading, such as how a penalty led to their final score. */
export interface Notice {
  text: string;
  html: string;
  /** In place of `html`, on the staff's page. */
  staffHtml?: string;
}

const STAFF_ONLY = "staff copy, with hidden cases: hand back the one under feedback/";

/** Each report starts with the student's id, so that nobody hands back the wrong one unawares. Only the staff's are verbose. */
export function renderReports(result: Result, id: string, releaseHidden = false): Reports {
  const shown = releaseHidden ? result : withoutHidden(result);
  const feedbackText = `${id}\n\n${renderText(shown)}`;
  const feedbackHtml = renderResultPage(shown, { student: id, isBrief: true });
  const staffHeading = !releaseHidden && result.cases.some(({ hidden }) => hidden) ? `${id} · ${STAFF_ONLY}` : id;
  const text = `${staffHeading}\n\n${renderText(result, { verbose: true })}`;
  const html = renderResultPage(result, { student: staffHeading });
  const stored = { ...result, mistakes: result.mistakes.map(({ recording: _, ...mistake }) => mistake) };
  return { text, html, feedbackText, feedbackHtml, json: `${JSON.stringify(stored, null, 2)}\n` };
}

export function noticeOf(heading: string, lines: string[]): Notice {
  return {
    text: `${[heading, ...lines.map((line) => `  ${oneLine(line)}`)].join("\n")}\n\n`,
    html: html`<p class="notice"><b>${heading}</b>${lines.map((line) => html`<br>${line}`)}</p>`.markup,
  };
}

/** The staff's page is reached from the class page, so it says whose it is and leads back there. */
export function withWayBack(notice: Notice | undefined, name: string): Notice {
  const { text = "", html: shared = "" } = notice ?? {};
  const way = html`<nav class="way-back"><a href="../../${classFiles.page}">← The class</a> <b>${name}</b></nav>`;
  return { text, html: shared, staffHtml: way.markup + shared };
}

/** Swaps one notice for another. A page cannot be rendered again, since its step-through is not stored elsewhere. */
export function withNotice(reports: Reports, old: Notice | undefined, notice: Notice | undefined): Reports {
  const swap = (report: string, kind: keyof Notice): string => {
    const before = (kind === "text" ? /^.*\n\n/ : /^.*?<main\b[^>]*>/s).exec(report)?.[0] ?? "";
    const partOf = (some?: Notice): string => some?.[kind] ?? some?.html ?? "";
    return before + partOf(notice) + report.slice(before.length + partOf(old).length);
  };
  return {
    text: swap(reports.text, "text"),
    html: swap(reports.html, "staffHtml"),
    feedbackText: swap(reports.feedbackText, "text"),
    feedbackHtml: swap(reports.feedbackHtml, "html"),
    json: reports.json,
  };
}

/** For a student whose score comes from an adjustment, with no graded work behind it. */
export function noticeAlone(lab: string, id: string, notice: Notice): Feedback {
  const body = [html`<header class="masthead"><div><h1>${lab}</h1><p>${id}</p></div></header>`, trusted(notice.html)];
  return {
    feedbackText: `${id}\n\n${notice.text}`,
    feedbackHtml: documentOf({ title: `${id} · ${lab}`, styles: [], body }),
  };
}

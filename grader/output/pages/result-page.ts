import type { CaseResult, Mistake, Result } from "../../result/result.js";
import { plural } from "../../support/words.js";
import { isUnstarted } from "../terminal/unstarted.js";
import { caseValgrindText } from "../terminal/valgrind.js";
import { checkerNames, languageNames, notesOn, scoreText } from "../terminal/words.js";
import { evidenceFacts } from "./evidence.js";
import { type Html, html } from "./html.js";
import { disclosure, notices, preformatted, section, statusBadge, toneOf } from "./parts.js";
import { reportPage } from "./report.js";
import { runPlayer } from "./step-through.js";

export interface PageOptions {
  student?: string;
  /** Leaves out the Valgrind-style report of each case. That of each mistake stays. */
  isBrief?: boolean;
}

/** It shows all that it is given, so pass a student's copy through `withoutHidden` first. */
export function renderResultPage(result: Result, { student, isBrief = false }: PageOptions = {}): string {
  const groups = [...new Set(result.cases.map(({ group }) => group))];
  return reportPage(result, {
    title: `${student === undefined ? "" : `${student} · `}${result.lab}: ${scoreText(result)}`,
    header: header(result, student),
    checkerText: (mistake) => {
      const shown = caseShowing(mistake, result);
      return shown && caseValgrindText(result, shown);
    },
    hasPlayer: result.cases.some(({ stepThrough }) => stepThrough),
    details: section(
      "cases",
      "Cases",
      groups.map((group) => groupCard(group, result, isBrief)),
    ),
  });
}

function header(result: Result, student: string | undefined): Html {
  const { lab, language, checker, cases, score } = result;
  const ran = cases.some(({ trials }) => trials.run > 0);
  const passed = cases.filter(({ status }) => status === "passed").length;
  const tone = passed === cases.length ? "good" : score > 0 ? "partial" : "bad";
  const [earned, possible] = scoreText(result).split("/");
  return html`<header class="masthead">
      <div>
        <h1>${lab}</h1>
        <p>${student !== undefined && `${student} · `}${languageNames[language]}${ran && `, checked by ${checkerNames[checker]}`}</p>
      </div>
      <div class="verdict ${tone}">
        <p class="score"><b>${earned}</b>/${possible}</p>
        <p>${ran ? `${passed} of ${plural(cases.length, "case")} passed` : "no case could run"}</p>
      </div>
    </header>
    <div class="strip" aria-hidden="true">
      ${cases.map(({ name, status }) => html`<span class="${toneOf(status)}" title="${name}"></span>`)}
    </div>
    ${notices(notesOn(result))}`;
}

function groupCard(group: string, result: Result, isBrief: boolean): Html {
  const cases = result.cases.filter((each) => each.group === group);
  const sum = (key: "score" | "maxScore"): number => cases.reduce((total, each) => total + each[key], 0);
  return html`<div class="card group">
    <h3>${group}<span class="points">${scoreText({ score: sum("score"), maxScore: sum("maxScore") })}</span></h3>
    ${cases.map((each) => caseRow(each, result, isBrief))}
  </div>`;
}

function caseRow(each: CaseResult, result: Result, isBrief: boolean): Html {
  const { name, status, trials, evidence, findings, hidden, stepThrough } = each;
  const passed = status === "passed";
  const count =
    trials.total > 1 &&
    (passed
      ? plural(trials.total, "input")
      : `${trials.failed} of ${plural(trials.run, "input")} failed${trials.run < trials.total ? `; ${trials.total - trials.run} not run` : ""}`);
  const line = html`<span class="mark ${toneOf(status)}" role="img" aria-label="${passed ? "passed" : "failed"}">${passed ? "✓" : "✗"}</span>
    <span class="name">${name}${count && html` <small>${count}</small>`}${hidden && html` <small>hidden</small>`}</span>
    ${!passed && statusBadge(status, isUnstarted(each, result))}
    <span class="points">${scoreText(each)}</span>`;
  const links = result.mistakes.flatMap(({ title, cases }, index) =>
    cases.includes(name) ? html`<p>See <a href="#mistake-${index + 1}">mistake ${index + 1}: ${title}</a></p>` : [],
  );
  const player = runPlayer(
    stepThrough?.recording,
    result.sources.map((source) => source.name),
  );
  if (!evidence && findings.length === 0 && !player) return html`<div class="case">${line}</div>`;
  return disclosure(
    html`<span class="case">${line}</span>`,
    html`<div class="case-details">
      ${links}${evidence && evidenceFacts(evidence, "Input")}
      ${player && html`<p>Step through <code>${stepThrough?.label}</code></p><template>${player}</template>`}
      ${!isBrief && (!passed || findings.length > 0) && preformatted(caseValgrindText(result, each))}
    </div>`,
  );
}

/** The case whose report is of the mistake's own smallest input, or else any that it alone cost. */
function caseShowing(mistake: Mistake, result: Result): CaseResult | undefined {
  const { cases, evidence, status, untouched, findings } = mistake;
  if (!evidence || status === "compile-error" || untouched) return undefined;
  if (status === "wrong-output" && findings.length === 0) return undefined;
  const own = result.cases.filter((each) => cases.includes(each.name) && each.status === status);
  const isShared = ({ name }: CaseResult) =>
    result.mistakes.some((other) => other !== mistake && other.cases.includes(name));
  return own.find((each) => each.evidence?.label === evidence.label) ?? own.find((each) => !isShared(each));
}

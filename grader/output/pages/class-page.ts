import {
  type CaseTally,
  type ClassResult,
  classFiles,
  type MistakeTally,
  type ScoreSpread,
  type StudentSummary,
} from "../../result/class-result.js";
import { plural } from "../../support/words.js";
import { causes, movement } from "../class/changes.js";
import { suspectLines } from "../class/summary.js";
import { uncheckedSentence } from "../terminal/words.js";
import { documentOf } from "./document.js";
import { type Content, type Html, html } from "./html.js";
import { disclosure, notices, section, statusBadge, type Tone, toneOf } from "./parts.js";
import { caseGroup, mistakeGroup, roster, studentLink } from "./roster.js";

const OPEN_MISTAKES = 8;

/** A batch's index.html. It links to the staff reports in students/ beside it. */
export function renderClassPage(result: ClassResult): string {
  const { title, students, scores, cases, strays, maxScore } = result;
  const byId = new Map(students.map((student) => [student.id, student]));
  const mistakes = result.mistakes.map((tally, index) =>
    mistakeRow(tally, index, byId, students.filter(({ grade }) => grade).length),
  );
  const rarer = mistakes.slice(OPEN_MISTAKES);
  const strayList = html`<ul class="card list">${strays.map(({ path, reason }) => html`<li><code>${path}</code> ${reason}</li>`)}</ul>`;

  return documentOf({
    title: `${title}: the class`,
    styles: ["class"],
    script: "roster",
    body: [
      html`<header class="masthead"><div><h1>${title}</h1><p>${plural(students.length, "student")} · ${plural(maxScore, "point")}</p></div></header>`,
      warnings(result),
      tiles(result),
      section("changes", "Changed since the last run", changeList(result, byId)),
      html`<div class="columns">
        <div>
          ${section("scores", "Scores", scores ? [histogram(scores)] : [])}
          ${section(
            "mistakes",
            "Commonest mistakes, by cause",
            mistakes.length === 0
              ? []
              : [
                  html`<div class="card tallies">${mistakes.slice(0, OPEN_MISTAKES)}${rarer.length > 0 && disclosure(plural(rarer.length, "rarer cause"), rarer)}</div>`,
                ],
          )}
        </div>
        ${section("cases", "Pass rate by case", cases.length > 0 ? [passRates(cases)] : [])}
      </div>`,
      section("identical", "Identical apart from the starter", identicalList(result, byId)),
      section("strays", "Files that belong to nobody", strays.length > 0 ? [strayList] : []),
      section("students", "Students", [roster(result)]),
    ],
  });
}

function warnings(result: ClassResult): Content {
  const { shard, counts, strays, students } = result;
  const unchecked = new Set(students.map(({ grade }) => grade && uncheckedSentence(grade)));
  const noted = students.filter(({ state, notes }) => state !== "ungraded" && notes.length > 0).length;
  return notices([
    shard && `This is shard ${shard.index} of ${shard.count}, not the whole class.`,
    counts.ungraded > 0 &&
      `${plural(counts.ungraded, "submission")} could not be graded. That is not a zero; the table says why.`,
    noted > 0 && `Check ${plural(noted, "grade")} before you publish: choose "Has a note" above the table.`,
    strays.length > 0 && `${plural(strays.length, "file")} could not be matched to a student; see the list below.`,
    ...suspectLines(result),
    ...unchecked,
  ]);
}

function tiles({ counts, scores }: ClassResult): Html {
  const all: [string, string | number][] = [
    ["graded", counts.graded],
    ["median score", scores?.median ?? "none"],
    ["mean score", scores?.mean ?? "none"],
    ["late", counts.late ?? "not known"],
    ["handed in nothing", counts.missing ?? "no roster"],
    ["not graded", counts.ungraded],
  ];
  return html`<dl class="tiles">${all.map(([label, value]) => html`<div class="card"><dt>${label}</dt><dd>${value}</dd></div>`)}</dl>`;
}

function changeList({ changes }: ClassResult, byId: Map<string, StudentSummary>): Content[] {
  if (!changes) return [];
  const items = changes.map((change) => {
    const student = byId.get(change.id);
    const why = causes(change).map((cause) => html`<small>${cause.replace(" -> ", " → ")}</small>`);
    return html`<li>${student ? studentLink(student) : change.id} <b>${movement(change).replace("->", "→")}</b>${why}</li>`;
  });
  return [items.length > 0 ? html`<ul class="card list" tabindex="0">${items}</ul>` : html`<p>No score changed.</p>`];
}

function identicalList({ identical }: ClassResult, byId: Map<string, StudentSummary>): Content[] {
  if (identical.length === 0) return [];
  const items = identical.map((ids) => {
    const students = ids.flatMap((id) => byId.get(id) ?? []);
    return html`<li>${students.map((student, index) => [index > 0 && " · ", studentLink(student)])}</li>`;
  });
  return [
    html`<ol class="card list" tabindex="0">${items}</ol>`,
    html`<p class="axis">Short right answers can be equal by chance. To find near copies, give ${classFiles.sources}/ to MOSS, JPlag or Dolos.</p>`,
  ];
}

function histogram({ bands }: ScoreSpread): Html {
  const most = Math.max(...bands.map((band) => band.students));
  const columns = bands.map(({ label, students }, index) => {
    const height = students === 0 ? 0 : Math.max(1, Math.round((students / most) * 100));
    return html`<li aria-label="${label}: ${plural(students, "student")}" title="${label}">
      <b>${students}</b>
      <svg width="100%" height="${Math.round(height * 1.4)}" class="${index === bands.length - 1 ? "good" : ""}"><rect width="100%" height="100%" rx="3"/></svg>
      <small>${Number.parseInt(label, 10)}</small>
    </li>`;
  });
  return html`<div class="card"><ol class="histogram">${columns}</ol><p class="axis">students by score, in percent</p></div>`;
}

function passRates(cases: CaseTally[]): Html {
  const rows = cases.map(({ name, group, hidden, graded, passed }, index) => {
    const share = passed / graded;
    const label = html`${name}${hidden && html` <small>hidden</small>`}`;
    const failing = `${passed} of ${graded} passed; show those who did not`;
    return html`${group !== cases[index - 1]?.group && html`<h3>${group}</h3>`}
      <div class="tally">
        <span>${share < 1 ? html`<a href="#students" data-group="${caseGroup(index)}" title="${failing}">${label}</a>` : label}</span>
        ${bar(share, share >= 0.8 ? "good" : share >= 0.5 ? "partial" : "bad")}
        <b>${Math.floor((passed * 100) / graded)}%</b>
      </div>`;
  });
  return html`<div class="card tallies">${rows}</div>`;
}

function mistakeRow(
  { title, status, untouched, symptoms, students }: MistakeTally,
  index: number,
  byId: Map<string, StudentSummary>,
  graded: number,
): Content {
  const who = students.flatMap((id) => byId.get(id) ?? []).map((student) => html`<li>${studentLink(student)}</li>`);
  const seenAs = symptoms
    .filter((each) => !title.startsWith(each.title))
    .map((each) => `${each.title} (${each.students})`);
  return disclosure(
    html`<span class="tally"><span>${title}</span>${bar(students.length / graded, toneOf(status))}<b>${students.length}</b></span>`,
    html`${seenAs.length > 0 && html`<p>Seen as ${seenAs.join(", ")}.</p>`}<p>${symptoms.length === 1 && statusBadge(status, untouched)} <a href="#students" data-group="${mistakeGroup(index)}">Show them in the table</a></p><ul class="who">${who}</ul>`,
  );
}

function bar(share: number, tone: Tone): Html {
  return html`<svg class="bar ${tone}" aria-hidden="true"><rect width="${(share * 100).toFixed(1)}%" height="100%"/></svg>`;
}

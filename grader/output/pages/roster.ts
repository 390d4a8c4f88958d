// The class page's table, which browser/roster.ts sorts and filters. A row lists the groups that it can be filtered by.
import { type ClassResult, type StudentState, type StudentSummary, staffReports } from "../../result/class-result.js";
import { languageNames, scoreText } from "../terminal/words.js";
import { type Content, type Html, html } from "./html.js";

export const mistakeGroup = (index: number): string => `m${index}`;
export const caseGroup = (index: number): string => `c${index}`;

const stateWords: Record<StudentState, string> = { graded: "", ungraded: "not graded", missing: "handed in nothing" };

export function roster({ students, mistakes, cases }: ClassResult): Html {
  const mistakeGroups = new Map(mistakes.map(({ title }, index) => [title, mistakeGroup(index)]));
  const caseGroups = new Map(cases.map(({ group, name }, index) => [`${group}\0${name}`, caseGroup(index)]));
  const groupsOf = ({ state, late, grade, notes }: StudentSummary): string =>
    [
      state,
      late && "late",
      notes.length > 0 && "noted",
      grade && (grade.score >= grade.maxScore ? "full" : "short"),
      ...(grade?.mistakes ?? []).map(({ title }) => mistakeGroups.get(title)),
      ...(grade?.cases ?? []).map(
        ({ group, name, status }) => status !== "passed" && caseGroups.get(`${group}\0${name}`),
      ),
    ]
      .filter(Boolean)
      .join(" ");
  const option = (value: string, label: string): Html => html`<option value="${value}">${label}</option>`;

  return html`<div class="filters" hidden>
      <input id="search" type="search" placeholder="Name, id or mistake" aria-label="Search students">
      <select id="group" aria-label="Show only">
        ${option("", "Everyone")}${option("full", "Full marks")}${option("short", "Lost points")}${option("late", "Late")}
        ${option("missing", "Handed in nothing")}${option("ungraded", "Not graded")}${option("noted", "Has a note")}
        <optgroup label="Made this mistake">${mistakes.map(({ title }, index) => option(mistakeGroup(index), title))}</optgroup>
        <optgroup label="Failed this case">${cases.map(({ name }, index) => option(caseGroup(index), name))}</optgroup>
      </select>
      <output id="shown"></output>
    </div>
    <div class="card"><table id="roster">
      <thead><tr>
        <th><button>Student</button></th>
        <th data-numeric><button>Score</button></th>
        <th><button>Language</button></th>
        <th><button>Mistakes and notes</button></th>
      </tr></thead>
      <tbody>${students.map((student) => row(student, groupsOf(student)))}</tbody>
    </table></div>`;
}

export function studentLink({ id, name, grade }: StudentSummary): Content {
  return grade ? html`<a href="students/${encodeURIComponent(id)}/${staffReports.html}">${name || id}</a>` : name || id;
}

function row(student: StudentSummary, groups: string): Html {
  const { id, name, late, state, grade, notes } = student;
  const titles = [...new Set(grade?.mistakes.map(({ title }) => title))].join("; ");
  return html`<tr data-groups="${groups}">
    <td>${studentLink(student)}${late && html` <span class="badge partial">late</span>`}${name && name !== id && html` <small>${id}</small>`}</td>
    <td data-sort="${grade?.score}">${grade && scoreText(grade)}</td>
    <td>${grade && languageNames[grade.language]}</td>
    <td>${state !== "graded" && html`<span class="badge bad">${stateWords[state]}</span> `}${titles}${notes.map((note) => html` <small>${note}</small>`)}</td>
  </tr>`;
}

// The class page's table, which browser/roster.ts sorts and filters. A row lists the filters that it passes.
import {
  type ClassResult,
  type GradeSummary,
  handedInNothing,
  type StudentSummary,
  staffReports,
  tallyTitle,
} from "../../result/class-result.js";
import { languageNames, scoreText } from "../terminal/words.js";
import { type Content, type Html, html } from "./html.js";

export const mistakeGroup = (index: number): string => `m${index}`;
export const caseGroup = (index: number): string => `c${index}`;

export function roster({ students, mistakes, cases, changes, identical }: ClassResult): Html {
  const mistakeGroups = new Map(mistakes.map(({ title }, index) => [title, mistakeGroup(index)]));
  const caseGroups = new Map(cases.map(({ group, name }, index) => [`${group}\0${name}`, caseGroup(index)]));
  const changed = new Set(changes?.map(({ id }) => id));
  const copies = new Set(identical.flat());
  const groupsOf = (student: StudentSummary): string => {
    const { id, state, late, grade, final, adjustments, notes } = student;
    return [
      handedInNothing(student) && "missing",
      state === "ungraded" && "ungraded",
      adjustments.length > 0 && "adjusted",
      changed.has(id) && "changed",
      copies.has(id) && "identical",
      late && "late",
      notes.length > 0 && "noted",
      final && (final.score >= final.maxScore ? "full" : "short"),
      ...(grade?.mistakes ?? []).map((mistake) => mistakeGroups.get(tallyTitle(mistake))),
      ...(grade?.cases ?? []).map(
        ({ group, name, status }) => status !== "passed" && caseGroups.get(`${group}\0${name}`),
      ),
    ]
      .filter(Boolean)
      .join(" ");
  };
  const option = (value: string, label: string): Html => html`<option value="${value}">${label}</option>`;

  return html`<div class="filters" hidden>
      <input id="search" type="search" placeholder="Name, id or mistake" aria-label="Search students">
      <select id="group" aria-label="Show only">
        ${option("", "Everyone")}${option("full", "Full marks")}${option("short", "Lost points")}${option("late", "Late")}
        ${option("missing", "Handed in nothing")}${option("ungraded", "Not graded")}${option("noted", "Has a note")}
        ${option("adjusted", "Penalty or adjustment")}${option("changed", "Score changed")}${option("identical", "Identical to another")}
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
  const { id, name, late, state, grade, final, adjustments, notes } = student;
  const stateWords = state === "ungraded" ? "not graded" : handedInNothing(student) && "handed in nothing";
  const before = grade && grade.score !== final?.score && html` <small>autograded ${scoreText(grade)}</small>`;
  const titles = [...new Set(grade?.mistakes.map(describe))].join("; ");
  return html`<tr data-groups="${groups}">
    <td>${studentLink(student)}${late && html` <span class="badge partial">late</span>`}${name && name !== id && html` <small>${id}</small>`}</td>
    <td data-sort="${final?.score}">${final && scoreText(final)}${before}</td>
    <td>${grade && languageNames[grade.language]}</td>
    <td>${stateWords && html`<span class="badge bad">${stateWords}</span> `}${titles}${[...adjustments, ...notes].map((note) => html` <small>${note}</small>`)}</td>
  </tr>`;
}

function describe({ title, cause = title }: GradeSummary["mistakes"][number]): string {
  return cause.startsWith(title) ? cause : `${cause} (${title})`;
}

import { sumPoints } from "../../judge/points.js";
import type { ClassResult, StudentSummary } from "../../result/class-result.js";
import type { Person } from "../../result/person.js";
import { groupBy } from "../../support/group-by.js";
import { type Cell, toCsv } from "./csv.js";

/** A row for each student. What is not known is blank, never a zero or a "no". New columns go last, for scripts' sake. */
export function gradebookCsv(result: ClassResult, personOf: (student: StudentSummary) => Person): string {
  const { students, cases, maxScore, identical } = result;
  const groups = [...new Set(cases.map(({ group }) => group))];
  const header = [
    ...["id", "name", "score", "max_score", "status", "late", "language", "checker", "notes"],
    ...["student_id", "login", "email", "section"],
    ...cases.map(({ name }) => `case: ${name}`),
    ...groups.map((group) => `group: ${group}`),
    ...["autograded", "days_late", "late_penalty", "adjustments", "identical_set"],
  ];
  const sets = new Map(identical.flatMap((ids, index) => ids.map((id) => [id, index + 1])));
  const rows = students.map((student): Cell[] => {
    const { id, name, grade, final, state, late, daysLate, penalty, adjustments, notes } = student;
    const { studentId, login, github, email, section } = personOf(student);
    const scores = new Map(grade?.cases.map((each) => [caseKey(each), each.score]));
    const byGroup = groupBy(grade?.cases ?? [], ({ group }) => group);
    return [
      ...[id, name, final?.score, final?.maxScore ?? maxScore, state, late === null ? "" : late ? "yes" : "no"],
      ...[grade?.language, grade?.checker, notes.join("; "), studentId, login ?? github, email, section],
      ...cases.map((each) => scores.get(caseKey(each))),
      ...groups.map((group) => (byGroup.has(group) ? sumPoints(byGroup.get(group) ?? [], "score") : undefined)),
      ...[grade?.score, daysLate, penalty || undefined, adjustments.join("; "), sets.get(id)],
    ];
  });
  const text = toCsv([header, ...rows]);
  // Without the mark, Excel reads accented names in the system's code page.
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}

function caseKey({ group, name }: { group: string; name: string }): string {
  return `${group}\0${name}`;
}

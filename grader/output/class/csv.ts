import { stringify } from "csv-stringify/sync";
import type { ClassResult, StudentSummary } from "../../result/class-result.js";
import { nameKeys, type Person } from "../../result/person.js";
import { groupBy, groupByEach } from "../../support/group-by.js";
import { oneLine } from "./text.js";

type Cell = string | number | undefined;
type People = (student: StudentSummary) => Person;

/** A row for each student and a column for each case. No grade is a blank, never a zero. */
export function gradebookCsv({ students, cases, maxScore }: ClassResult, personOf: People): string {
  const header = ["id", "name", "score", "max_score", "status", "late", "language", "checker", "notes"];
  const ids = ["student_id", "login", "email", "section"];
  const rows = students.map((student): Cell[] => {
    const { id, name, grade, state, late, notes } = student;
    const { studentId, login, github, email, section } = personOf(student);
    const scores = new Map(grade?.cases.map((each) => [caseKey(each), each.score]));
    return [
      ...[id, name, grade?.score, grade?.maxScore ?? maxScore, state, late ? "yes" : "no"],
      ...[grade?.language, grade?.checker, notes.join("; "), studentId, login ?? github, email, section],
      ...cases.map((each) => scores.get(caseKey(each))),
    ];
  });
  const text = toCsv([[...header, ...ids, ...cases.map(({ name }) => `case: ${name}`)], ...rows]);
  // Without the mark, Excel reads accented names in the system's code page.
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}

/** Canvas would take a blank as "erase this grade", so a student with none has no row. */
export function canvasCsv(
  { students, maxScore }: ClassResult,
  personOf: People,
  column: string,
): { text: string; leftOut: string[] } {
  const namesakes = groupByEach(students.map(personOf), nameKeys);
  const entries = students.flatMap((student) => {
    const person = personOf(student);
    const { name, canvasId, studentId, login, email, section } = person;
    const ids = [canvasId, studentId, login ?? email];
    // Canvas finds a student by the first of these that it is given.
    const found = [...ids, name].findIndex(Boolean);
    const key = `${found} ${[...ids, name][found]?.toLowerCase()}`;
    // With only a name to go by, Canvas could give the score to a namesake who handed in nothing.
    const isClear = ids.some(Boolean) || nameKeys(person).every((each) => namesakes.get(each)?.length === 1);
    return student.grade ? { id: student.id, grade: student.grade, key, isClear, cells: [name, ...ids, section] } : [];
  });
  const sharers = groupBy(entries, ({ key }) => key);
  const isSure = ({ key, isClear, grade }: (typeof entries)[number]): boolean =>
    isClear && sharers.get(key)?.length === 1 && grade.maxScore === maxScore;
  const text = toCsv([
    ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", column],
    ["Points Possible", "", "", "", "", maxScore],
    ...entries.filter(isSure).map(({ cells, grade }) => [...cells, grade.score]),
  ]);
  return { text, leftOut: entries.filter((entry) => !isSure(entry)).map(({ id }) => id) };
}

function caseKey({ group, name }: { group: string; name: string }): string {
  return `${group}\0${name}`;
}

function toCsv(rows: Cell[][]): string {
  return stringify(rows, { cast: { string: asText }, quoted_match: /;/ });
}

/** An apostrophe stops a formula, also where a spreadsheet that splits at semicolons would start a cell. */
function asText(cell: string): string {
  return oneLine(cell).replace(/(^|;)(?=[ "]*[=+\-@＝＋－＠])/g, "$1'");
}

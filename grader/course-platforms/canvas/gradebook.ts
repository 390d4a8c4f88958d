import { toCsv } from "../../output/class/csv.js";
import { OTHER_MAXIMUM, scaled } from "../../output/class/scale.js";
import type { ClassResult, StudentSummary } from "../../result/class-result.js";
import type { FilledColumn } from "../../result/finished-run.js";
import { nameKeys, type Person } from "../../result/person.js";
import { groupBy, groupByEach } from "../../support/group-by.js";

interface CanvasColumn {
  canvasColumn: string;
  canvasOutOf?: number;
  canvasColumnIsNew?: true;
}

/** Canvas would take a blank as "erase this grade", so a student with none has no row. */
export function canvasCsv(
  { students, maxScore }: ClassResult,
  personOf: (student: StudentSummary) => Person,
  { canvasColumn: heading, canvasOutOf: outOf, canvasColumnIsNew: isNew }: CanvasColumn,
): { content: string; filled: FilledColumn } {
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
    return student.final ? { id: student.id, final: student.final, key, isClear, cells: [name, ...ids, section] } : [];
  });
  const sharers = groupBy(entries, ({ key }) => key);
  const leftOut = entries.flatMap(({ id, key, isClear, final }) => {
    if (!isClear || sharers.get(key)?.length !== 1) return { id, reason: "Canvas could take them for someone else" };
    return final.maxScore === maxScore ? [] : { id, reason: OTHER_MAXIMUM };
  });
  const sure = entries.filter(({ id }) => !leftOut.some((each) => each.id === id));
  const content = toCsv([
    ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", heading],
    // This sets the points only of an assignment that the import creates.
    ["Points Possible", "", "", "", "", outOf ?? maxScore],
    ...sure.map(({ cells, final }) => [...cells, outOf === undefined ? final.score : scaled(final, outOf)]),
  ]);
  return { content, filled: { heading, outOf, isNew, ids: sure.map(({ id }) => id), leftOut, replaced: [] } };
}

import { type Person, samePerson } from "../result/person.js";
import { assignIds, foldId } from "./id.js";
import { matchRoster } from "./roster/match.js";
import type { BatchFolder, Row } from "./store/schema.js";
import { readResult } from "./store/student.js";

type Listed = Pick<Row, "id" | "person" | "rosterKey" | "timing" | "team" | "gradedTiming">;

/**
 * Joins today's class to the one that was graded in this folder before. A student keeps the id under which their result
 * is stored, even if their name has changed or only the roster lists them now. `former` are the rows with a result that
 * belong to nobody in today's class: their scores stay in the gradebook.
 */
export function joinWithEarlier<Student extends Listed>(
  listed: Student[],
  { out, earlier }: BatchFolder,
): { students: Student[]; former: Row[] } {
  const scored = (earlier?.students ?? []).filter(({ id }) => readResult(out, id));
  const free = new Set(scored);
  const found = new Map<Student, Row>();
  const pair = (student: Student, row: Row | undefined): void => {
    if (row && !found.has(student) && free.delete(row)) found.set(student, row);
  };
  const byId = new Map(scored.map((row) => [foldId(row.id), row]));
  for (const student of listed) {
    const row = byId.get(foldId(student.id));
    if (row && !isSomeoneElse(student, row)) pair(student, row);
  }
  for (const student of listed.filter((each) => !found.has(each))) {
    pair(
      student,
      [...free].find(({ person }) => isSame(student, person)),
    );
  }
  // A roster may have none of the site's ids, so it is matched to earlier submissions as it is to new ones.
  const absent = listed.filter((student) => !found.has(student) && student.rosterKey && !student.timing);
  const open = [...free];
  const { matches } = matchRoster(
    open.map(({ person }) => person),
    absent.map(({ person }) => person),
  );
  for (const [index, { row, note }] of matches.entries()) {
    const [student, earlierRow] = [absent.find(({ person }) => person === row), open[index]];
    if (student && earlierRow && !note && samePerson(student.person, earlierRow.person) !== false)
      pair(student, earlierRow);
  }

  const newcomers = listed.filter((student) => !found.has(student) && byId.has(foldId(student.id)));
  const requests = newcomers.map((student) => ({
    student,
    preferredId: student.id,
    unique: JSON.stringify(student.person),
  }));
  const renamed = new Map(assignIds(requests, [...byId.keys()]).map(({ student, id }) => [student, id]));
  const students = listed.map((student): Student => {
    const row = found.get(student);
    if (!row) return { ...student, id: renamed.get(student) ?? student.id };
    const person = student.timing ? student.person : { ...row.person, ...student.person };
    return { ...student, id: row.id, person, gradedTiming: row.gradedTiming };
  });
  const former = [...free]
    .filter((row) => !students.some((student) => isSame(student, row.person)))
    .map(({ id, person, late, gradedTiming, team }): Row => {
      const notes = [`not in this download; delete students/${id} to drop it`];
      return { id, person, late, gradedTiming, team, state: "missing", notes, paths: {} };
    });
  return { students, former };
}

function isSame({ person, timing, team }: Listed, earlier: Person): boolean {
  // Two Moodle downloads mean the same by one number, whatever has become of the name.
  const isOwnNumber = timing !== undefined && team === undefined && person.participant !== undefined;
  return (isOwnNumber && person.participant === earlier.participant) || samePerson(person, earlier) === true;
}

/** A corrected roster may change the ids of the student whose folder this is, but an absent student must not inherit it. */
function isSomeoneElse(student: Listed, row: Row): boolean {
  return !student.timing && samePerson(student.person, row.person) === false;
}

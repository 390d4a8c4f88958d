import { existsSync, realpathSync } from "node:fs";
import { NotGraded } from "../errors.js";
import { nearestName } from "../intake/names.js";
import type { Lab } from "../lab/lab.js";
import { say } from "../output/class/progress.js";
import type { Stray } from "../result/class-result.js";
import { identifiers, type Person } from "../result/person.js";
import { openDownload } from "./download/items.js";
import { labFileNames, type Submission } from "./download/layout.js";
import { type Found, recognise } from "./download/recognise.js";
import { assignIds, byId } from "./id.js";
import { type Matching, matchRoster } from "./roster/match.js";

export interface Student {
  id: string;
  person: Person;
  late: boolean;
  notes: string[];
  /** Null for a student on the roster who handed in nothing. */
  parts: Submission["parts"] | null;
}

export interface ClassList {
  /** How the download was laid out. */
  description: string;
  /** In order of id. */
  students: Student[];
  strays: Stray[];
}

export interface ClassOptions {
  out: string;
  roster?: string;
  /** In milliseconds since 1970. */
  due?: number;
}

/** Who is in the class, from the download's names and the roster. No student's work is read yet. */
export async function readClassList(download: string, lab: Lab, options: ClassOptions): Promise<ClassList> {
  const roster =
    options.roster === undefined ? undefined : (await import("./roster/roster.js")).readRoster(options.roster, say);
  const own = [options.out, options.roster, lab.folder].flatMap((path) =>
    path && existsSync(path) ? realpathSync(path) : [],
  );
  const found = await recognise(openDownload(download), { lab, roster: roster ?? [], own });
  checkUsable(found, download, lab, options);

  const submitters = found.submissions.map(({ person }) => person);
  const { matches, absent }: Matching = roster ? matchRoster(submitters, roster) : { matches: [], absent: [] };
  const present = assignIds(found.submissions).map((submission, index): Student => {
    const { id, person, parts, submittedAt } = submission;
    const { row, note } = matches[index] ?? {};
    const undated = options.due !== undefined && submittedAt === undefined;
    return {
      id,
      person: { ...person, ...row },
      late: submission.late ?? (submittedAt ?? 0) > (options.due ?? Number.POSITIVE_INFINITY),
      notes: [...submission.notes, ...(note ? [note] : []), ...(undated ? ["has no time to compare with --due"] : [])],
      parts,
    };
  });
  const students = [...present, ...absentStudents(absent, present)].sort(byId);
  return { description: found.layout.description, students, strays: found.strays };
}

/** Their ids give way to those of the students who handed in, which must not depend on the roster. */
function absentStudents(absent: Matching["absent"], present: Student[]): Student[] {
  const requests = absent.map(({ row, note }, index) => {
    const preferredId = identifiers.map((field) => row[field]).findLast(Boolean) ?? row.name;
    return { preferredId, unique: `roster ${index}`, row, note };
  });
  return assignIds(
    requests,
    present.map(({ id }) => id),
  ).map(({ id, row, note }) => ({ id, person: row, late: false, notes: note ? [note] : [], parts: null }));
}

function checkUsable({ submissions, strays }: Found, download: string, lab: Lab, { due }: ClassOptions): void {
  if (submissions.length === 0) {
    const isOne = strays.some(({ path }) => nearestName(path, labFileNames(lab)));
    const remedy = isOne
      ? `It looks like one student's work: grade that with \`grade ${download}\`.`
      : "Give a folder with a folder or zip for each student, or a bulk download from Canvas, Moodle or Gradescope.";
    throw new NotGraded(`${download} holds no submissions. ${remedy}`);
  }
  if (due !== undefined && submissions.every(({ submittedAt }) => submittedAt === undefined)) {
    throw new NotGraded(`${download} does not say when work was handed in; only Gradescope's does. Leave out --due.`);
  }
}

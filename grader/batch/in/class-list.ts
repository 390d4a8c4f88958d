import { existsSync, realpathSync } from "node:fs";
import { NotGraded } from "../../errors.js";
import { nearestName } from "../../intake/names.js";
import type { Lab } from "../../lab/lab.js";
import { say } from "../../output/class/progress.js";
import type { Stray } from "../../result/class-result.js";
import { identifiers, type Person } from "../../result/person.js";
import { byId, grantIds } from "../id.js";
import { openDownload } from "./download.js";
import { type HandIn, labFileNames } from "./layout.js";
import { type Matching, matchRoster } from "./match.js";
import { type Found, recognise } from "./recognise.js";

export interface Student {
  id: string;
  person: Person;
  late: boolean;
  notes: string[];
  /** Null for a student on the roster who handed in nothing. */
  parts: HandIn["parts"] | null;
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
    options.roster === undefined ? undefined : (await import("./roster.js")).readRoster(options.roster, say);
  const own = [options.out, options.roster, lab.folder].flatMap((path) =>
    path && existsSync(path) ? realpathSync(path) : [],
  );
  const found = await recognise(openDownload(download), { lab, roster: roster ?? [], own });
  checkUsable(found, download, lab, options);

  const submitters = found.handIns.map(({ person }) => person);
  const { matches, absent }: Matching = roster ? matchRoster(submitters, roster) : { matches: [], absent: [] };
  const present = grantIds(found.handIns).map((handIn, index): Student => {
    const { id, person, parts, submittedAt } = handIn;
    const { row, note } = matches[index] ?? {};
    const undated = options.due !== undefined && submittedAt === undefined;
    return {
      id,
      person: { ...person, ...row },
      late: handIn.late ?? (submittedAt ?? 0) > (options.due ?? Number.POSITIVE_INFINITY),
      notes: [...handIn.notes, ...(note ? [note] : []), ...(undated ? ["has no time to compare with --due"] : [])],
      parts,
    };
  });
  const students = [...present, ...absentStudents(absent, present)].sort(byId);
  return { description: found.layout.description, students, strays: found.strays };
}

/** Their ids give way to those of the students who handed in, which must not depend on the roster. */
function absentStudents(absent: Matching["absent"], present: Student[]): Student[] {
  const wishes = absent.map(({ row, note }, index) => {
    const wanted = identifiers.map((field) => row[field]).findLast(Boolean) ?? row.name;
    return { wanted, unique: `roster ${index}`, row, note };
  });
  return grantIds(
    wishes,
    present.map(({ id }) => id),
  ).map(({ id, row, note }) => ({ id, person: row, late: false, notes: note ? [note] : [], parts: null }));
}

function checkUsable({ handIns, strays }: Found, download: string, lab: Lab, { due }: ClassOptions): void {
  if (handIns.length === 0) {
    const isOne = strays.some(({ path }) => nearestName(path, labFileNames(lab)));
    const remedy = isOne
      ? `It looks like one student's work: grade that with \`grade ${download}\`.`
      : "Give a folder with a folder or zip for each student, or a bulk download from Canvas, Moodle or Gradescope.";
    throw new NotGraded(`${download} holds no submissions. ${remedy}`);
  }
  if (due !== undefined && handIns.every(({ submittedAt }) => submittedAt === undefined)) {
    throw new NotGraded(`${download} does not say when work was handed in; only Gradescope's does. Leave out --due.`);
  }
}

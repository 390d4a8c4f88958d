import { existsSync, realpathSync } from "node:fs";
import { NotGraded } from "../errors.js";
import { nearestName } from "../intake/names.js";
import type { Lab } from "../lab/lab.js";
import type { Stray } from "../result/class-result.js";
import { identifiers, idKey, type Person, sameName } from "../result/person.js";
import { openDownload } from "./download/items.js";
import { labFileNames, type Submission, type Work } from "./download/layout.js";
import { type Found, recognise } from "./download/recognise.js";
import { assignIds, byId, type IdRequest } from "./id.js";
import { type Matching, matchRoster, rowHandles } from "./roster/match.js";
import type { Roster } from "./roster/roster.js";
import type { Row } from "./store/schema.js";

export interface Student
  extends Pick<
    Row,
    "id" | "person" | "notes" | "timing" | "gradedTiming" | "team" | "inDoubt" | "rosterKey" | "feedbackFile"
  > {
  /** Null for a student on the roster who handed in nothing. */
  work: Work | null;
}

export interface ClassList {
  site: string | undefined;
  /** How the download was laid out. */
  description: string;
  /** In order of id. */
  students: Student[];
  strays: Stray[];
}

export interface ClassOptions {
  roster?: Roster;
  /** The paths that the command names for other purposes, and that may lie in the download's folder. */
  otherPaths: (string | undefined)[];
}

/** Who is in the class, from the download's names and the roster. No student's work is read yet. */
export async function readClassList(download: string, lab: Lab, options: ClassOptions): Promise<ClassList> {
  const { roster, otherPaths } = options;
  const people = [...(roster?.entries.keys() ?? [])];
  const own = [...otherPaths, lab.folder].flatMap((path) => (path && existsSync(path) ? realpathSync(path) : []));
  const found = await recognise(openDownload(download), { lab, roster: people, own });
  checkNotEmpty(found, download, lab);

  const groups = found.submissions.filter(({ person }) => isGroup(person, people));
  const singles = found.submissions.filter((submission) => !groups.includes(submission));
  const submitters = singles.map(({ person }) => person);
  const { matches, absent }: Matching = roster ? matchRoster(submitters, people) : { matches: [], absent: [] };
  const unknown = submitters.filter((_, index) => matches[index]?.unknown);
  if (roster && unknown.length * 2 > found.submissions.length) throw mismatch(unknown, found, roster);

  const studentOf = (id: string, submission: Submission | undefined, row?: Person, note?: string): Student => {
    const { person, work = null, timing, team, feedbackFile, notes = [] } = submission ?? {};
    const entry = row && roster?.entries.get(row);
    return {
      id,
      person: { name: id, ...person, ...row },
      work,
      timing: work
        ? { ...timing, submitted: timing?.submitted ?? entry?.submitted, extension: entry?.extension }
        : undefined,
      team,
      inDoubt: !work && note ? true : undefined,
      rosterKey: entry?.key,
      feedbackFile,
      notes: [...notes, ...(note ? [note] : []), ...((work && entry?.notes) || [])],
    };
  };
  const present = assignIds(singles).map((each, at) => studentOf(each.id, each, matches[at]?.row, matches[at]?.note));

  // Those who handed in under their own name got their ids first, so that these do not depend on the roster.
  const others = absent.flatMap(({ row, note }) => {
    const [group, another] = groups.filter(({ person }) => isMember(row, person));
    const work = another
      ? { attempts: [], problem: `More than one submission is named for ${row.group}.` }
      : group?.work;
    const shared = group && work && { ...group, work, person: row, team: group.unique };
    return { ...rosterId(row, roster), shared, row, note };
  });
  const unclaimed = groups
    .filter(({ unique }) => !others.some(({ shared }) => shared?.team === unique))
    .map((group) => ({ ...group, shared: group, row: undefined, note: "no member of this group was given its score" }));
  const rest = assignIds(
    [...others, ...unclaimed],
    present.map(({ id }) => id),
  ).map(({ id, shared, row, note }) => studentOf(id, shared, row, note));

  const { site, description } = found.layout;
  return { site, description, students: [...present, ...rest].sort(byId), strays: found.strays };
}

function rosterId(row: Person, roster: Roster | undefined): IdRequest {
  const preferredId = identifiers.map((field) => row[field]).findLast(Boolean) ?? row.name;
  return { preferredId, unique: `roster ${roster?.entries.get(row)?.key}` };
}

/** Named for one of the roster's groups, and for none of its students. */
function isGroup(person: Person, roster: Person[]): boolean {
  const isStudent = (row: Person): boolean => sameName(row, person) || rowHandles(row).includes(idKey(person.name));
  return roster.some((row) => isMember(row, person)) && !roster.some(isStudent);
}

/** Canvas writes "Team 1" as team1. */
function isMember({ group }: Person, { name }: Person): boolean {
  const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
  return group !== undefined && letters(name) !== "" && letters(group) === letters(name);
}

function mismatch(unknown: Person[], { submissions, layout }: Found, { table, entries }: Roster): NotGraded {
  const examples = (people: Person[]): string =>
    people
      .slice(0, 2)
      .map((person) => {
        const ids = identifiers.flatMap((field) => (person[field] ? `${field} ${person[field]}` : []));
        return `"${person.name}"${ids.length > 0 ? ` (${ids.join(", ")})` : ""}`;
      })
      .join(" and ");
  return new NotGraded(
    [
      `${unknown.length} of ${submissions.length} submissions match nobody in ${table.path}, so nothing was graded.`,
      `  The download, read as ${layout.description}, has ${examples(unknown)}.`,
      `  The roster has ${examples([...entries.keys()])}.`,
      "They share no id and no name. Check that both are of one class, and that the download is not anonymous.",
      `For group work, give the roster a Group column. Name a column that was not read with --roster-column "login=HEADING", or leave out --roster.`,
    ].join("\n"),
  );
}

function checkNotEmpty({ submissions, strays }: Found, download: string, lab: Lab): void {
  if (submissions.length > 0) return;
  const isOne = strays.some(({ path }) => nearestName(path, labFileNames(lab)));
  const remedy = isOne
    ? `It looks like one student's work: grade that with \`grade ${download}\`.`
    : "Give a folder with a folder or zip for each student, or a bulk download from Canvas, Moodle, Brightspace, Blackboard or Gradescope.";
  throw new NotGraded(`${download} holds no submissions. ${remedy}`);
}

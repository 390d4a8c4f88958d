import { hasName, identifiers, idKey, nameKeys, type Person, sameName } from "../../result/person.js";
import { groupByEach } from "../../support/group-by.js";
import { plural } from "../../support/words.js";

interface Match {
  /** The roster's row for this submission, when there is no doubt. */
  row?: Person;
  /** What staff should check. */
  note?: string;
  /** No row of the roster fits at all. */
  unknown?: true;
}

export interface Matching {
  /** One for each submission. */
  matches: Match[];
  /** The rows with no submission. */
  absent: (Match & { row: Person })[];
}

/** Ids decide before names do. Where two students could be meant, neither is chosen. */
export function matchRoster(submitters: Person[], roster: Person[]): Matching {
  const matches = new Map<Person, Match>();
  const claimed = new Set<Person>();
  const doubts = new Map<Person, string>();
  const prefixes = sharedPrefixes(submitters.map((person) => person.name));
  const trustsNumbers = numbersAreParticipants(submitters, roster);
  const mayBeGroup = (person: Person, row: Person): boolean =>
    !trustsNumbers && Boolean(person.participant && row.participant) && hasName(row) && !sameName(person, row);
  const steps: [Keys, Keys][] = [
    ...identifiers.map((field): [Keys, Keys] => [fieldKey(field), fieldKey(field)]),
    ...idsUnderOtherHeadings(submitters, roster),
    [(person) => handlesOf(person, prefixes), rowHandles],
    [nameKeys, nameKeys],
  ];
  for (const [submitterKeys, rowKeys] of steps) {
    const rowsByKey = groupByEach(
      roster.filter((row) => !claimed.has(row)),
      rowKeys,
    );
    const rowsOf = (person: Person): Person[] =>
      [...new Set(submitterKeys(person).flatMap((key) => rowsByKey.get(key) ?? []))].filter(
        (row) => !contradicts(person, row) && !mayBeGroup(person, row),
      );
    const open = submitters.filter((person) => !matches.has(person));
    const claimants = groupByEach(open, rowsOf);
    for (const [row, people] of claimants) {
      const [person] = people;
      const candidates = person ? rowsOf(person) : [];
      claimed.add(row);
      if (person && people.length === 1 && candidates.length === 1) {
        matches.set(person, { row, note: emailDoubt(person, row) });
        continue;
      }
      const note = `${plural(people.length, "submission")} and ${plural(candidates.length, "roster row")} fit ${row.name}`;
      for (const person of people) matches.set(person, { note: `${note}: check whose work this is` });
      if (candidates.length > 1) doubts.set(row, `${note}: check who handed in`);
    }
  }
  return {
    matches: submitters.map((person) => matches.get(person) ?? { note: "not on the roster", unknown: true }),
    absent: roster.filter((row) => !claimed.has(row) || doubts.has(row)).map((row) => ({ row, note: doubts.get(row) })),
  };
}

type Keys = (person: Person) => string[];

function fieldKey(field: (typeof identifiers)[number]): Keys {
  return (person) => keysFrom([person[field]]);
}

/**
 * A roster may hold the site's ids under another heading, such as "ID". But two kinds of number also meet by chance, so
 * such a column counts only when it leads most students to a row of their own name.
 */
function idsUnderOtherHeadings(submitters: Person[], roster: Person[]): [Keys, Keys][] {
  return identifiers.flatMap((column) => {
    const rowsByKey = groupByEach(roster, fieldKey(column));
    const fits = (person: Person, key: string): boolean =>
      (rowsByKey.get(key) ?? []).some((row) => !hasName(row) || sameName(person, row));
    return identifiers.flatMap((field): [Keys, Keys][] => {
      const fitting = submitters.filter((person) => fieldKey(field)(person).some((key) => fits(person, key)));
      return field !== column && fitting.length * 2 > submitters.length ? [[fieldKey(field), fieldKey(column)]] : [];
    });
  });
}

/** A folder may be named for any id, and a repository's name starts with the assignment's. A site's names are no ids. */
function handlesOf(person: Person, prefixes: string[]): string[] {
  if (identifiers.some((field) => person[field])) return [];
  const tails = prefixes
    .filter((prefix) => person.name.startsWith(prefix))
    .map(({ length }) => person.name.slice(length));
  return keysFrom([person.name, ...tails]);
}

/** Every id that a folder or an adjustment may call this student by. */
export function rowHandles(row: Person): string[] {
  return keysFrom([...identifiers.map((field) => row[field]), row.email?.split("@")[0]]);
}

function keysFrom(values: (string | undefined)[]): string[] {
  return values.flatMap((value) => (value ? idKey(value) : []));
}

/** Moodle writes a group's number where a participant's would be. Most names must agree for the numbers to be trusted. */
function numbersAreParticipants(submitters: Person[], roster: Person[]): boolean {
  const rows = new Map(roster.map((row) => [row.participant, row]));
  const agreeing = submitters.filter((person) => {
    const row = person.participant && rows.get(person.participant);
    return row && (!hasName(row) || sameName(person, row));
  });
  return agreeing.length * 2 > submitters.length;
}

/** Different numbers mean different students, whatever their names. */
function contradicts(a: Person, b: Person): boolean {
  return (["canvasId", "participant", "studentId"] as const).some((field) => {
    const [one, other] = keysFrom([a[field], b[field]]);
    return other !== undefined && one !== other;
  });
}

/** One student may have two addresses, and two students one name. */
function emailDoubt(person: Person, row: Person): string | undefined {
  const sharesId = keysFrom(identifiers.map((field) => person[field])).some((key) => rowHandles(row).includes(key));
  if (!person.email || !row.email || sharesId) return undefined;
  return `matched by name alone, and handed in as ${person.email}: check whose work this is`;
}

/** The beginnings, up to a dash or an underscore, that most names share. */
function sharedPrefixes(names: string[]): string[] {
  const sharers = groupByEach(names, (name) =>
    [...name.matchAll(/[-_]/g)].map(({ index }) => name.slice(0, index + 1)),
  );
  return [...sharers].filter(([, group]) => group.length * 2 > names.length).map(([prefix]) => prefix);
}

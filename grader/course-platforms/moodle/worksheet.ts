// Moodle's offline grading worksheet, which comes in the language of whoever downloaded it.
import { tidy } from "../../batch/tables/cells.js";
import { parseDeadline, parseTime, type Time } from "../../batch/tables/time.js";
import { groupBy } from "../../support/group-by.js";

/** What the worksheet says of one student's work. */
export interface WorksheetRow {
  submitted?: Time;
  extension?: Time;
  /** For staff. */
  notes: string[];
}

type WorksheetColumn = "participant" | "name" | "email" | "status" | "maximum" | "changeable" | "submitted" | "due";

/** Moodle's word for "participant", in many languages. */
const participantWord = /^(parti|partec|teilnehm|deelnem|delta|osallis|uczest|účast|учас|katılım|参加者|参与者)/i;
const no = /^(no|nein|non|não|nee|nej|nei|ei|nie|ne|nem|nu|нет|ні|hayır|tidak|否|いいえ|아니오)$/i;

/** Its first column holds "Participant 17" in some language. Ids such as S17 look the same, so more must fit. */
export function isWorksheet(header: string[], rows: string[][]): boolean {
  const firstCells = rows.map(([cell]) => tidy(cell)).filter(Boolean);
  const [word, ...others] = new Set(firstCells.map((cell) => /^(\D{3,})\d+$/.exec(cell)?.[1]));
  if (!word || others.length > 0 || !/^\D+$/.test(tidy(header[0]))) return false;
  return participantWord.test(word) || (lastModifiedIn(header) >= 0 && maximumIn(rows) >= 0);
}

/** For headings in any language: the order of the columns, and what they hold, are always the same. */
export function worksheetColumns(header: string[], rows: string[][]): [WorksheetColumn, number][] {
  const email = indexWhere(rows, (cells) => cells.every((cell) => /^\S+@\S+$/.test(cell)));
  const maximum = maximumIn(rows);
  const submitted = lastModifiedIn(header);
  return [
    ["email", email],
    ["name", email > 1 ? 1 : -1],
    ["status", email > 0 && email + 2 < maximum ? email + 1 : -1],
    ["maximum", maximum],
    ["submitted", submitted],
    ["changeable", maximum > 0 && maximum + 1 < submitted ? maximum + 1 : -1],
  ];
}

/** The status is a list, as in "Draft (not submitted) - 2 days late - Extension granted until: Friday, 5 March…". */
export function readWorksheetRow(cell: (column: WorksheetColumn) => string, usualDue: string): WorksheetRow {
  const [state = "", ...remarks] = cell("status").split(" - ");
  // Only an extension has a year in it, and only a draft a remark in brackets.
  const dated = [state, ...remarks].find((text) => /20\d\d/.test(text));
  // Once anybody has an override, every row has a due time.
  const extension = parseDeadline(dated ?? (cell("submitted") && cell("due") !== usualDue ? cell("due") : ""));
  const notes = [
    /[(（]\D+[)）]$/.test(state) && `Moodle has this as "${state}", and it was graded all the same`,
    no.test(cell("changeable")) && "the grade is locked in Moodle, which will not take a new one until you unlock it",
    dated && !extension && `the time in "${dated}" cannot be read: give it as a Due in --adjustments`,
  ];
  return { submitted: parseTime(cell("submitted")), extension, notes: notes.flatMap((note) => note || []) };
}

/** The one that most rows have, or of several such, the earliest. */
export function usualDueIn(cells: string[]): string {
  const clockOf = ([cell]: [string, ...string[]]): string => parseTime(cell)?.clock ?? "";
  const alike = [...groupBy(cells, (cell) => cell).values()];
  return alike.sort((a, b) => b.length - a.length || clockOf(a).localeCompare(clockOf(b)))[0]?.[0] ?? "";
}

/** The first of the two "Last modified (...)" headings, which is the submission's. */
function lastModifiedIn(header: string[]): number {
  const stems = header.map((heading) => /^(\D+)[(（]\D+[)）]$/.exec(heading.trim())?.[1]);
  return stems.findIndex((stem, at) => stem !== undefined && stems.lastIndexOf(stem) > at);
}

/** The last column that holds one decimal number all the way down. The grade, before it, may do so too. */
function maximumIn(rows: string[][]): number {
  return indexWhere(
    rows,
    ([first = "", ...rest]) => /^\d+[.,]\d+$/.test(first) && rest.every((cell) => cell === first),
  );
}

function indexWhere(rows: string[][], fits: (cells: string[]) => boolean): number {
  const filled = rows.filter(([first]) => tidy(first));
  return (filled[0] ?? []).findLastIndex((_, index) => fits(filled.map((row) => (row[index] ?? "").trim())));
}

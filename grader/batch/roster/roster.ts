import { readWorksheetRow, usualDueIn, type WorksheetRow } from "../../course-platforms/moodle/worksheet.js";
import { NotGraded } from "../../errors.js";
import { identifiers, type Person } from "../../result/person.js";
import { plural } from "../../support/words.js";
import { digest } from "../digest.js";
import { headingKey, tidy } from "../tables/cells.js";
import { readTable, type Table } from "../tables/table.js";
import { type Column, type Columns, columnNames, columnsOf, type NamedColumns } from "./columns.js";

export interface Roster {
  entries: Map<Person, RosterEntry>;
  table: Table;
  columns: Columns;
}

export interface RosterEntry extends WorksheetRow {
  /** Stands for this student in the roster, whatever the order of its rows. */
  key: string;
  /** A student in two sections is listed twice. */
  rows: Table["rows"];
}

/** Rows of a Canvas export, or at the foot of a spreadsheet, that are not students. */
const notStudents = /^(points possible|muted|manual posting|totals?|average)$/i;
const identifying: Column[] = ["name", "firstName", "lastName", ...identifiers.filter((id) => id !== "brightspaceId")];
const HOW_TO_NAME = `--roster-column "login=HEADING"`;

/** Reads a class list as spreadsheets and course sites save it. */
export async function readRoster(path: string, named: NamedColumns, warn: (message: string) => void): Promise<Roster> {
  const unknown = Object.keys(named).find((column) => !columnNames.includes(column as Column));
  if (unknown) throw new NotGraded(`--roster-column knows no "${unknown}". Give one of: ${columnNames.join(", ")}.`);
  const score = (rows: string[][]): number => {
    const columns = columnsOf(rows, named);
    return identifying.some((column) => columns.has(column)) ? columns.size : 0;
  };
  const table = await readTable(path, score, warn);
  if (!table) {
    throw new NotGraded(
      `${path} has no header row that heapgrade knows. Give it a column named Name, Student ID, Username or Email, or say which column is which, as in ${HOW_TO_NAME}.`,
    );
  }
  const { header } = table;
  const repeatsHeader = (cells: string[]): boolean => header.every((cell, at) => tidy(cell) === tidy(cells[at]));
  const rows = table.rows.filter(({ cells }) => !repeatsHeader(cells));
  const columns = columnsOf([header, ...rows.slice(0, 5).map(({ cells }) => cells)], named);
  const lacking = Object.entries(named).find(
    ([column, heading]) => !isAt(header, columns.get(column as Column), heading),
  );
  if (lacking) throw new NotGraded(`${path} has no column "${lacking[1]}". It has: ${header.join(", ")}.`);

  const entries = entriesOf(rows, columns, path);
  if (entries.size === 0) throw new NotGraded(`${path} lists no students below its header.`);
  return { entries, table, columns };
}

/** Says which columns were used and which were not, so that none is misread in silence. */
export function describeRoster({ entries, table, columns }: Roster): string {
  const used = [...columns].sort((a, b) => a[1] - b[1]).map(([column, at]) => `${tidy(table.header[at])} (${column})`);
  const unused = table.header.filter((heading, at) => tidy(heading) && ![...columns.values()].includes(at));
  const shown = unused.length > 6 ? [...unused.slice(0, 5), `${unused.length - 5} more`] : unused;
  const rest = unused.length > 0 ? ` Not read: ${shown.join(", ")}; --roster-column can name one.` : "";
  return `${table.path} lists ${plural(entries.size, "student")}. Columns read: ${used.join(", ")}.${rest}`;
}

function isAt(header: string[], index: number | undefined, heading: string): boolean {
  return index !== undefined && headingKey(header[index] ?? "") === headingKey(heading);
}

function entriesOf(rows: Table["rows"], columns: Columns, path: string): Roster["entries"] {
  const entries: Roster["entries"] = new Map();
  const owners = new Map<string, Person>();
  const usualDue = usualDueIn(rows.map(({ cells }) => tidy(cells[columns.get("due") ?? -1])));
  for (const row of rows) {
    const cell = (column: string): string => tidy(row.cells[columns.get(column as Column) ?? -1]);
    const person = personOf(cell);
    if (!person) continue;
    const rounded = Object.values(person).find((value) => /^\d([.,]\d+)?E\+\d+$/i.test(value));
    if (rounded) {
      throw new NotGraded(`${path} has the id ${rounded}, which a spreadsheet rounded. Save that column as text.`);
    }
    const field = identifiers.find((field) => person[field]);
    const id = field ? `${field} ${person[field]?.toLowerCase()}` : `${person.name} ${entries.size}`;
    const owner = owners.get(id) ?? person;
    // Two students with one id would get each other's grades.
    if (field && owner.name !== person.name) {
      throw new NotGraded(`${path} gives ${owner.name} and ${person.name} the same id, ${person[field]}. Correct one.`);
    }
    const entry = entries.get(owner) ?? {
      key: digest(id).slice(0, 16),
      rows: [],
      ...readWorksheetRow(cell, usualDue),
    };
    entry.rows.push(row);
    owners.set(id, owner);
    entries.set(owner, entry);
  }
  return entries;
}

function personOf(cell: (column: string) => string): Person | undefined {
  // Brightspace puts # before its ids, to keep their zeros.
  const ids = identifiers.map((field) => [field, cell(field).replace(/^#/, "")]);
  const fields = [...ids, ...["section", "group"].map((field) => [field, cell(field)])].filter(([, value]) => value);
  const person: Omit<Person, "name"> = Object.fromEntries(fields);
  if (person.participant) person.participant = person.participant.replace(/^\D{3,}(\d+)$/, "$1");
  const name = fullName(cell) || identifiers.map((field) => person[field]).find(Boolean);
  return name && /[\p{L}\p{N}]/u.test(name) && !notStudents.test(name) ? { name, ...person } : undefined;
}

/** Beside "Surname", "Name" may be the first name alone; beside "First name", the last. */
function fullName(cell: (column: Column) => string): string {
  const [name, first, last] = [cell("name"), cell("firstName"), cell("lastName")];
  if (first && last) return name || `${first} ${last}`;
  const words = (text: string): string => ` ${text.toLowerCase().replaceAll(",", "")} `;
  return words(name).includes(words(first || last)) ? name : `${first} ${name} ${last}`.trim();
}

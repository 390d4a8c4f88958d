import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { NotGraded } from "../../errors.js";
import { identifiers, type Person } from "../../result/person.js";
import { decodeText } from "../../support/decode.js";

type Column = keyof Person | "firstName" | "lastName";

/** Headings, in lower case and with only their letters and digits. Where two fit one column, the earlier wins. */
const headings: Record<Column, string[]> = {
  name: ["name", "fullname", "studentname", "student"],
  firstName: ["firstname", "givenname", "first"],
  lastName: ["lastname", "surname", "familyname", "last"],
  canvasId: ["canvasid", "canvasuserid"],
  participant: ["identifier"],
  studentId: ["studentid", "sisuserid", "sid", "studentnumber", "studentno", "idnumber", "id", "userid"],
  github: ["githubusername", "github"],
  login: ["sisloginid", "loginid", "login", "username", "netid"],
  email: ["email", "emailaddress"],
  section: ["section", "sections"],
};

/** Rows of a Canvas export that are not students. */
const notStudents = /^(points possible|muted|manual posting)$/i;

/** Reads a class list as spreadsheets and course sites save it. */
export function readRoster(path: string, warn: (message: string) => void): Person[] {
  const lines = textOf(path, warn).split("\n");
  const header = findHeader(lines);
  if (!header) {
    throw new NotGraded(
      `${path} has no header row that heapgrade knows. Give it a column named Name, Student ID, Username or Email.`,
    );
  }
  const rows = parseRows(lines.slice(header.line).join("\n"), header.delimiter);
  if (!rows)
    throw new NotGraded(`${path} has a quotation mark that is never closed. Close it, or save the file again.`);
  const repeatsHeader = (row: string[]): boolean =>
    [...header.columns.values()].every((at) => tidy(row[at] ?? "") === tidy(rows[0]?.[at] ?? ""));
  const people = rows.filter((row) => !repeatsHeader(row)).flatMap((row) => personOf(row, header));
  if (people.length === 0) throw new NotGraded(`${path} lists no students below its header (line ${header.line + 1}).`);
  const rounded = people.flatMap(Object.values).find((value) => /^\d([.,]\d+)?E\+\d+$/.test(value));
  if (rounded)
    throw new NotGraded(`${path} has the id ${rounded}, which a spreadsheet rounded. Save that column as text.`);
  return withoutRepeats(people, path);
}

interface Header {
  line: number;
  delimiter: string;
  columns: Map<Column, number>;
}

function textOf(path: string, warn: (message: string) => void): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw new NotGraded(`Cannot read the roster ${path}: ${(error as Error).message}`);
  }
  if (/^(504b0304|d0cf11e0)/.test(bytes.toString("hex", 0, 4))) {
    throw new NotGraded(`${path} is a workbook. Save it as "CSV UTF-8" and give that file as the roster.`);
  }
  if (!isUtf8(bytes) && !bytes.includes(0)) {
    warn(`${path} is not Unicode, and was read as Windows-1252. If names look wrong, save it as "CSV UTF-8".`);
  }
  return decodeText(bytes);
}

/** The line and the delimiter that give the most known headings. A title above the header gives fewer. */
function findHeader(lines: string[]): Header | undefined {
  const candidates = lines.slice(0, 30).flatMap((text, line) =>
    [",", ";", "\t", "|"].map((delimiter) => {
      return { line, delimiter, columns: columnsOf(parseRows(text, delimiter)?.[0] ?? []) };
    }),
  );
  const [best] = candidates.sort((a, b) => b.columns.size - a.columns.size);
  return best && [...best.columns.keys()].some((column) => column !== "section") ? best : undefined;
}

function parseRows(text: string, delimiter: string): string[][] | undefined {
  try {
    return parse(text, { delimiter, relax_column_count: true, relax_quotes: true, ltrim: true });
  } catch {
    return undefined;
  }
}

function columnsOf(row: string[]): Map<Column, number> {
  const cells = row.map((cell) => cell.toLowerCase().replace(/[^\p{L}\p{N}]/gu, ""));
  // In Canvas's own export, and only there, "ID" is the Canvas id.
  if (cells.includes("student") && cells.includes("section") && cells.includes("id")) {
    cells[cells.indexOf("id")] = "canvasid";
  }
  const columns = new Map<Column, number>();
  for (const [column, names] of Object.entries(headings) as [Column, string[]][]) {
    const name = names.find((name) => cells.includes(name));
    if (name) columns.set(column, cells.indexOf(name));
  }
  return columns;
}

function personOf(row: string[], { columns }: Header): Person[] {
  const cell = (column: Column): string => tidy(row[columns.get(column) ?? -1] ?? "");
  const fields = [...identifiers, "section" as const].map((field) => [field, cell(field)]).filter(([, value]) => value);
  const person: Omit<Person, "name"> = Object.fromEntries(fields);
  if (person.participant) person.participant = person.participant.replace(/^\D+ (\d+)$/, "$1");
  const name = fullName(cell) || identifiers.map((field) => person[field]).find(Boolean);
  return name && /[\p{L}\p{N}]/u.test(name) && !notStudents.test(name) ? [{ name, ...person }] : [];
}

/** Beside "Surname", "Name" may be the first name alone; beside "First name", the last. */
function fullName(cell: (column: Column) => string): string {
  const [name, first, last] = [cell("name"), cell("firstName"), cell("lastName")];
  if (first && last) return name || `${first} ${last}`;
  const other = first || last;
  return name.toLowerCase().includes(other.toLowerCase()) ? name : `${first} ${name} ${last}`.trim();
}

/** Also undoes `="007"` and `'007`, which keep a number's zeros in a spreadsheet, and `7.0`. */
function tidy(cell: string): string {
  const text = cell
    .normalize("NFC")
    .replace(/[\0\u200b\ufeff]/g, "")
    .replace(/\s+/g, " ")
    .trim();
  return text.replace(/^="(.*)"$/, "$1").replace(/^'?(\d+)(?:\.0+)?$/, "$1");
}

/** A student in two sections is listed twice. Two students with one id would get each other's grades. */
function withoutRepeats(people: Person[], path: string): Person[] {
  const owners = new Map<string, Person>();
  return people.filter((person) => {
    const field = identifiers.find((field) => person[field]);
    if (!field) return true;
    const key = `${field} ${person[field]?.toLowerCase()}`;
    const owner = owners.get(key);
    if (owner && owner.name !== person.name) {
      throw new NotGraded(`${path} gives ${owner.name} and ${person.name} the same id, ${person[field]}. Correct one.`);
    }
    owners.set(key, person);
    return !owner;
  });
}

import { NotGraded } from "../../errors.js";
import type { GradebookExport } from "../../result/gradebook-export.js";
import { parseNumber, tidy } from "../tables/cells.js";
import type { Roster } from "./roster.js";

export interface ColumnOptions {
  column?: string;
  canvasColumn?: string;
  outOf?: number;
}

/** Where the scores go on the course site, and what they are out of there. */
export interface GradeColumns {
  canvasColumn: string;
  canvasOutOf?: number;
  /** The roster is a Canvas export that has no such assignment, so an import would make one. */
  canvasColumnIsNew?: true;
  upload?: GradebookExport;
}

/** What Canvas, Brightspace and Blackboard write after an assignment's title. */
const afterTitle = / \(\d+\)$| Points Grade\b.*$| \[[^[\]]*\] ?(\|\d+)?$/i;
const maximumInHeading = /Max ?Points: ?(\d[\d.,]*)|\[[^[\]:]*: ?(\d[\d.,]*)[^[\]]*\] ?(?:\|\d+)?$/i;
const notPoints =
  /(Weighted Grade|Scheme Symbol|Grade Symbol|Text Grade|Numerator|Denominator|End-of-Line Indicator)( <.*)?$|\[Total Pts: (up to|[\d.,]+ (?!Score))/i;

export function findGradeColumns(roster: Roster | undefined, labName: string, options: ColumnOptions): GradeColumns {
  const { column, outOf } = options;
  if (column !== undefined && !roster) {
    throw new NotGraded("--column fills in the site's gradebook export. Give that file as --roster.");
  }
  const upload = roster && column !== undefined ? exportOf(roster, findColumn(roster, column), outOf) : undefined;
  if (!roster || !pointsRow(roster))
    return { canvasColumn: options.canvasColumn ?? labName, canvasOutOf: outOf, upload };

  const canvasColumn = options.canvasColumn ?? upload?.header[upload.column] ?? labName;
  // Canvas finds an assignment by the id in its heading, or else by its exact title.
  const idOf = (heading: string): string | undefined => /\((\d+)\)$/.exec(heading.trim())?.[1];
  const byId = indexesOf(roster, (heading) => idOf(canvasColumn) !== undefined && idOf(heading) === idOf(canvasColumn));
  const found =
    byId.length > 0 ? byId : indexesOf(roster, (heading) => heading.replace(afterTitle, "") === canvasColumn);
  // A heading with an id means an assignment that exists, even if this export leaves it out.
  const canvasColumnIsNew = idOf(canvasColumn) === undefined || undefined;
  if (found.length === 0) return { canvasColumn, canvasOutOf: outOf, canvasColumnIsNew, upload };
  const index = onlyOne(found, roster, canvasColumn, "--canvas-column");
  return { canvasColumn, canvasOutOf: maximumOf(roster, index, outOf).outOf, upload };
}

/** By its whole heading, else its title, else whole words of it: "Lab 1" must never find "Lab 10" or "Lab 1.5". */
function findColumn(roster: Roster, text: string): number {
  const fold = (heading: string): string => tidy(heading).toLowerCase();
  const words = (heading: string): string =>
    ` ${fold(heading)
      .replace(/[:,()]/g, " ")
      .replace(/ +/g, " ")
      .trim()} `;
  const found = [
    (heading: string) => fold(heading) === fold(text),
    (heading: string) => fold(heading.replace(afterTitle, "")) === fold(text),
    (heading: string) => words(heading.replace(afterTitle, "")).includes(words(text)),
  ]
    .map((fits) => indexesOf(roster, fits))
    .find(({ length }) => length > 0);
  const index = onlyOne(found ?? [], roster, text, "--column");
  const { path, header } = roster.table;
  // Moodle's worksheet also has columns of words, such as Status.
  const holdsWords = roster.columns.has("maximum") && studentCells(roster, index).some((cell) => /\p{L}/u.test(cell));
  if (holdsWords || notPoints.test(header[index] ?? "") || /read only/i.test(pointsRow(roster)?.[index] ?? "")) {
    throw new NotGraded(
      `The column "${header[index]}" of ${path} does not take points. Export and name one that does.`,
    );
  }
  return index;
}

function onlyOne(indexes: number[], roster: Roster, text: string, flag: string): number {
  const [index, other] = indexes;
  if (index !== undefined && other === undefined) return index;
  const { path, header } = roster.table;
  const choices = (other === undefined ? indexesOf(roster, () => true) : indexes).map((at) => `"${header[at]}"`);
  const remedy =
    choices.length > 0
      ? `Give ${flag} one of: ${choices.join(", ")}.`
      : "Make the assignment on the site, and export its gradebook again.";
  throw new NotGraded(`${path} has ${other === undefined ? "no" : "more than one"} column for "${text}". ${remedy}`);
}

/** Among the columns that do not describe the student. */
function indexesOf({ table, columns }: Roster, fits: (heading: string) => boolean): number[] {
  const taken = new Set(columns.values());
  return table.header.flatMap((heading, at) => (!taken.has(at) && tidy(heading) && fits(heading.trim()) ? at : []));
}

function exportOf(roster: Roster, column: number, outOf: number | undefined): GradebookExport {
  const { path, header, rows, format } = roster.table;
  // A stray delimiter would put a score in another assignment's column.
  const long = rows.find(({ cells }) => cells.slice(header.length).some(tidy));
  if (long) throw new NotGraded(`Line ${long.line} of ${path} has more cells than its header. Export it again.`);
  const keys = new Map([...roster.entries.values()].flatMap(({ key, rows }) => rows.map((row) => [row, key] as const)));
  const filled = rows.filter(({ cells }) => cells.some(tidy));
  const keyed = filled.map((row) => ({ cells: row.cells, rosterKey: keys.get(row) }));
  return { format, header, rows: keyed, column, ...maximumOf(roster, column, outOf) };
}

/** Canvas gives it in a row, Moodle in a column, and Brightspace and Blackboard in the heading. */
function maximumOf(roster: Roster, index: number, given?: number): Pick<GradebookExport, "outOf" | "decimalMark"> {
  const { table, columns } = roster;
  const heading = table.header[index]?.trim() ?? "";
  const [, brightspace, blackboard] = maximumInHeading.exec(heading) ?? [];
  const moodle = studentCells(roster, columns.get("maximum") ?? -1).find(tidy);
  const text = (pointsRow(roster)?.[index] ?? moodle ?? brightspace ?? blackboard ?? "").trim();
  const stated = parseNumber(text);
  const decimalMark = /,\d\d?$/.test(text) ? "," : ".";
  if (stated && given && stated !== given) {
    throw new NotGraded(`${table.path} says that "${heading}" is out of ${stated}, not ${given}. Leave out --out-of.`);
  }
  if (stated === undefined && text && !given) {
    throw new NotGraded(`${table.path} says that "${heading}" is out of "${text}". Give the number as --out-of.`);
  }
  return { outOf: stated && stated > 0 ? stated : given, decimalMark };
}

function studentCells({ entries }: Roster, index: number): string[] {
  return [...entries.values()].map(({ rows }) => rows[0]?.cells[index] ?? "");
}

function pointsRow({ table }: Roster): string[] | undefined {
  return table.rows.find(({ cells }) => cells.some((cell) => /^points possible$/i.test(tidy(cell))))?.cells;
}

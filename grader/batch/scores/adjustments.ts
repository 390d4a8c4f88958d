import { NotGraded } from "../../errors.js";
import { roundPoints } from "../../judge/points.js";
import type { Adjustment } from "../store/schema.js";
import { headingKey, parseNumber, tidy } from "../tables/cells.js";
import { readTable } from "../tables/table.js";
import { parseDeadline } from "../tables/time.js";

const HEADINGS = ["Student", "Score", "Add", "Due", "Same as", "Reason"] as const;
type Heading = (typeof HEADINGS)[number];
const USAGE = "The headings are Student, and any of Score, Add, Due, Same as and Reason.";

/** Reads the instructor's adjustments. Their students are still as typed. */
export async function readAdjustments(
  path: string,
  maxScore: number,
  warn: (message: string) => void,
): Promise<Adjustment[]> {
  const known = (cells: string[]): Heading[] =>
    HEADINGS.filter((heading) => cells.map(headingKey).includes(headingKey(heading)));
  const table = await readTable(
    path,
    ([cells = []]) => (known(cells).includes("Student") ? known(cells).length : 0),
    warn,
  );
  if (!table) throw new NotGraded(`${path} has no column headed Student. ${USAGE}`);
  const keys = table.header.map(headingKey);
  const unknown = table.header.filter((heading) => tidy(heading) && known([heading]).length === 0);
  const twice = table.header.find((heading, at) => known([heading])[0] && keys.indexOf(headingKey(heading)) !== at);
  if (twice) throw new NotGraded(`${path} has two columns headed ${twice}. Keep one.`);
  if (known(table.header).length === 1) throw new NotGraded(`${path} has no column that adjusts anything. ${USAGE}`);
  if (unknown.length > 0) warn(`These columns of ${path} were not read: ${unknown.join(", ")}. ${USAGE}`);

  return table.rows.flatMap(({ cells, line }): Adjustment[] => {
    const fail = (problem: string): never => {
      throw new NotGraded(`Line ${line} of ${path} ${problem}`);
    };
    const cell = (heading: Heading): string | undefined => tidy(cells[keys.indexOf(headingKey(heading))]) || undefined;
    const points = (heading: Heading): number | undefined => {
      const text = cell(heading);
      if (text === undefined) return undefined;
      const number =
        parseNumber(text.replace(/ ?%$/, "")) ??
        fail(`has "${text}" under ${heading}. Give points, as in 2 or -1.5, or a share of the maximum, as in 10%.`);
      return text.endsWith("%") ? roundPoints((number * maxScore) / 100) : number;
    };
    if (!cells.some((text) => /[\p{L}\p{N}]/u.test(text)) || cells.map(headingKey).join() === keys.join()) return [];
    if (cells.some((text, at) => tidy(text) && !tidy(table.header[at]))) {
      fail("has a cell with no heading above it. Put a cell that holds a comma in quotation marks.");
    }
    const student = cell("Student") ?? fail("names no student.");
    const [score, add, dueText, sameAs, reason] = [
      points("Score"),
      points("Add"),
      cell("Due"),
      cell("Same as"),
      cell("Reason"),
    ];
    const due = dueText
      ? (parseDeadline(dueText) ?? fail(`has "${dueText}" under Due. Write it year first, as in 2027-03-04 23:59:59.`))
      : undefined;
    if (score !== undefined && score < 0) fail("has a Score below 0. To take points off, use Add.");
    const isEmpty = [score, add, due, sameAs].every((value) => value === undefined);
    if (isEmpty && cells.some((text, at) => tidy(text) && unknown.includes(table.header[at] ?? ""))) {
      fail(`adjusts nothing, since ${unknown.join(", ")} is not read. ${USAGE}`);
    }
    if (isEmpty && !reason) return [];
    return [
      { line, student: { text: student }, score, add, due, sameAs: sameAs ? { text: sameAs } : undefined, reason },
    ];
  });
}

import { stringify } from "csv-stringify/sync";
import type { ClassResult, StudentSummary } from "../../result/class-result.js";
import type { FilledColumn } from "../../result/finished-run.js";
import type { CsvFormat, GradebookExport } from "../../result/gradebook-export.js";
import { groupBy } from "../../support/group-by.js";
import { OTHER_MAXIMUM, scaled } from "./scale.js";

const excused = /^(ex|excused|exempt)$/i;

/** The site's own export, with the scores in one column. Every other cell stays as it was, so the site can read it back. */
export function uploadCsv(
  { students, maxScore }: ClassResult,
  rosterKeyOf: (student: StudentSummary) => string | undefined,
  { format, header, rows, column, outOf, decimalMark }: GradebookExport,
): { content: Uint8Array; filled: FilledColumn } {
  const copies = rows.map(({ rosterKey, cells }) => ({ rosterKey, cells: header.map((_, at) => cells[at] ?? "") }));
  const byKey = groupBy(copies, ({ rosterKey }) => rosterKey);
  const filled: FilledColumn = { heading: header[column] ?? "", outOf, ids: [], leftOut: [], replaced: [] };
  for (const student of students) {
    const { id, final } = student;
    if (!final) continue;
    const key = rosterKeyOf(student);
    const own = (key !== undefined && byKey.get(key)) || [];
    // A submission that matched no row, and whose owner takes its score through Same as.
    if (own.length === 0 && students.some(({ partner }) => partner === id)) continue;
    const held = own[0]?.cells[column]?.trim() ?? "";
    const reason =
      (own.length === 0 && "no row of the export is surely theirs") ||
      (final.maxScore !== maxScore && OTHER_MAXIMUM) ||
      (excused.test(held) && "the site has them as excused");
    if (reason) {
      filled.leftOut.push({ id, reason });
      continue;
    }
    const score = scaled(final, outOf);
    if (/\d/.test(held) && Number(held.replace(",", ".")) !== score) filled.replaced.push({ id, held, score });
    for (const { cells } of own) cells[column] = String(score).replace(".", decimalMark);
    filled.ids.push(id);
  }
  return { content: encode([header, ...copies.map(({ cells }) => cells)], format), filled };
}

function encode(rows: string[][], { delimiter, newline, encoding, quoted }: CsvFormat): Uint8Array {
  const text = stringify(rows, {
    delimiter,
    record_delimiter: newline,
    quoted,
    quoted_empty: quoted,
    quoted_match: /\n/,
  });
  return Buffer.from(encoding === "utf8" ? text : `\ufeff${text}`, encoding === "utf16" ? "utf16le" : "utf8");
}

import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { NotGraded } from "../../errors.js";
import type { CsvFormat } from "../../result/gradebook-export.js";
import { decodeText } from "../../support/decode.js";

/** A CSV file or a workbook's sheet, from its header down. Cells are as they were saved. */
export interface Table {
  path: string;
  header: string[];
  rows: { cells: string[]; line: number }[];
  format: CsvFormat;
}

/** How much the first of these rows looks like the header. 0 means not at all. */
export type HeaderScore = (rows: string[][]) => number;

const MAX_TITLE_LINES = 30;
const SAMPLE_ROWS = 6;
const PLAIN_CSV: CsvFormat = { delimiter: ",", newline: "\n", encoding: "utf8", quoted: false };

/** Reads a table as spreadsheets and course sites save it, below any title. Undefined when it has no header. */
export async function readTable(
  path: string,
  score: HeaderScore,
  warn: (message: string) => void,
): Promise<Table | undefined> {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw new NotGraded(`Cannot read ${path}: ${(error as Error).message}`);
  }
  if (/^(504b0304|d0cf11e0)/.test(bytes.toString("hex", 0, 4))) return readWorkbook(path, bytes, score);
  if (!isUtf8(bytes) && !bytes.includes(0)) {
    warn(`${path} is not Unicode, and was read as Windows-1252. If names look wrong, save it as "CSV UTF-8".`);
  }
  return readCsv(path, bytes, score);
}

function readCsv(path: string, bytes: Buffer, score: HeaderScore): Table | undefined {
  const text = decodeText(bytes);
  const lines = text.split("\n");
  const candidates = lines.slice(0, MAX_TITLE_LINES).flatMap((line, start) =>
    [",", ";", "\t", "|"].map((delimiter) => {
      const sample = parseRows(lines.slice(start).join("\n"), delimiter, SAMPLE_ROWS) ?? parseRows(line, delimiter);
      return { start, delimiter, score: score(sample?.map(({ cells }) => cells) ?? []) };
    }),
  );
  const best = bestOf(candidates);
  if (!best) return undefined;
  const { start, delimiter } = best;
  const [header, ...rows] = parseRows(lines.slice(start).join("\n"), delimiter) ?? [];
  if (!header) throw new NotGraded(`${path} has a quotation mark that is never closed. Close it, or save it again.`);
  const hasMark = bytes.toString("hex", 0, 3) === "efbbbf";
  const format: CsvFormat = {
    delimiter,
    newline: bytes.includes("\r") ? "\r\n" : "\n",
    encoding: bytes.includes(0) ? "utf16" : hasMark || !isUtf8(bytes) ? "utf8-bom" : "utf8",
    quoted: lines[start] === header.cells.map((cell) => `"${cell}"`).join(delimiter),
  };
  return { path, header: header.cells, rows: rows.map((row) => ({ ...row, line: row.line + start })), format };
}

/** Strictly if that works, which keeps every cell as it is. A file that was typed may need stray quotes forgiven. */
function parseRows(text: string, delimiter: string, to?: number): Table["rows"] | undefined {
  for (const forgiving of [false, true]) {
    const rows: Table["rows"] = [];
    const options = { delimiter, to, relax_column_count: true, relax_quotes: forgiving, ltrim: forgiving };
    try {
      parse(text, {
        ...options,
        on_record(cells, { lines }) {
          rows.push({ cells, line: lines });
          return cells;
        },
      });
      return rows;
    } catch {}
  }
  return undefined;
}

async function readWorkbook(path: string, bytes: Buffer, score: HeaderScore): Promise<Table | undefined> {
  const { default: readXlsx } = await import("read-excel-file/universal");
  const sheets = await readXlsx(new Uint8Array(bytes).buffer).catch(() => {
    throw new NotGraded(
      `${path} is a workbook that cannot be read. Save it as .xlsx with no password, or as "CSV UTF-8".`,
    );
  });
  for (const { data } of sheets) {
    const grid = data.map((row) => row.map(cellText));
    const starts = [...grid.keys()].slice(0, MAX_TITLE_LINES);
    const best = bestOf(starts.map((start) => ({ start, score: score(grid.slice(start, start + SAMPLE_ROWS)) })));
    const [header, ...rows] = grid.map((cells, index) => ({ cells, line: index + 1 })).slice(best?.start);
    if (best && header) return { path, header: header.cells, rows, format: PLAIN_CSV };
  }
  return undefined;
}

/**
 * A workbook's dates have no zone, and are stored as fractions of a day, so they are rounded to the second.
 * One typed as 23:59 cannot be told from 23:59:00, and is taken for the first.
 */
function cellText(value: unknown): string {
  if (!(value instanceof Date)) return String(value ?? "");
  const iso = new Date(Math.round(value.getTime() / 1000) * 1000).toISOString();
  return iso.slice(0, 19).replace(/T00:00:00$|:00$/, "");
}

/** The earliest of the best. */
function bestOf<Candidate extends { score: number }>(candidates: Candidate[]): Candidate | undefined {
  return candidates.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)[0];
}

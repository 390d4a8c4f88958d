import * as z from "zod";

const csvFormatSchema = z.object({
  delimiter: z.string().length(1),
  newline: z.enum(["\n", "\r\n"]),
  encoding: z.enum(["utf8", "utf8-bom", "utf16"]),
  /** Every cell is in quotation marks. */
  quoted: z.boolean(),
});

/** A course site's own gradebook export, and the column of it that the scores go in. */
export const gradebookExportSchema = z.object({
  format: csvFormatSchema,
  header: z.array(z.string()),
  /** A row with no `rosterKey` is not a student's. */
  rows: z.array(z.object({ cells: z.array(z.string()), rosterKey: z.string().optional() })),
  column: z.int().nonnegative(),
  /** What the column is out of, where that is known. */
  outOf: z.number().positive().optional(),
  decimalMark: z.enum([".", ","]),
});

export type CsvFormat = z.infer<typeof csvFormatSchema>;
export type GradebookExport = z.infer<typeof gradebookExportSchema>;

import { stringify } from "csv-stringify/sync";
import { oneLine } from "./text.js";

export type Cell = string | number | undefined;

export function toCsv(rows: Cell[][]): string {
  return stringify(rows, { cast: { string: asText }, quoted_match: /;/ });
}

/** An apostrophe stops a formula, also where a spreadsheet that splits at semicolons would start a cell. */
function asText(cell: string): string {
  return oneLine(cell).replace(/(^|;)(?=[ "]*[=+\-@＝＋－＠])/g, "$1'");
}

/** A cell without stray spaces. Also undoes `="007"` and `'007`, which keep a number's zeros in a spreadsheet, and `7.0`. */
export function tidy(cell = ""): string {
  const text = cell
    .normalize("NFC")
    .replace(/[\0\u200b\ufeff]/g, "")
    .replace(/\s+/g, " ")
    .trim();
  return text.replace(/^="(.*)"$/, "$1").replace(/^'?(\d+)(?:\.0{1,2})?$/, "$1");
}

/** A heading's letters and digits, in lower case and without accents. */
export function headingKey(heading: string): string {
  return heading
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** `1.5`, `1,5`, `+2`, `−2` or `1,000.00`. `1,000` could be one or a thousand, and gives undefined. */
export function parseNumber(cell: string): number | undefined {
  const text = tidy(cell.normalize("NFKC"))
    .replace(/^'/, "")
    .replace(/[−–]/, "-")
    .replace(/^([+-]) /, "$1");
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) return undefined;
  const ungrouped = /^\d{1,3}([., ]\d{3})+[.,]\d\d$/.test(text) ? text.replace(/[., ](?=\d{3})/g, "") : text;
  return /^[+-]?(\d+[.,]?\d*|[.,]\d+)(E[+-]\d\d)?$/.test(ungrouped) ? Number(ungrouped.replace(",", ".")) : undefined;
}

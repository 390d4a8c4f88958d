import type { MemcheckResult } from "../../result/result.js";
import { diagnosticLines } from "./diagnostics.js";
import { paragraph, spaced, type TextOptions } from "./layout.js";
import { mistakeBlocks, shownMistakes } from "./mistake-text.js";

/** What follows a program's own output under `grade run`. Empty for a clean run, unless there are `remarks`. */
export function renderShortReport(
  result: MemcheckResult,
  remarks: string[],
  options: TextOptions & { wantsWarnings: boolean },
): string {
  const { mistakes, diagnostics, notes = [] } = result;
  const isClean = mistakes.length === 0;
  const lines = spaced([
    ...mistakeBlocks(result, options),
    diagnosticLines(
      isClean && !options.wantsWarnings ? diagnostics.filter(({ risk }) => risk) : diagnostics,
      shownMistakes(mistakes, options),
      options,
    ),
    [...remarks, ...(isClean && !options.verbose ? [] : notes)].flatMap((note) => paragraph(note, "Note: ")),
  ]);
  return lines.map((line) => `${line}\n`).join("");
}

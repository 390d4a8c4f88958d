import type { MemcheckResult } from "../../result/result.js";
import { diagnosticLines } from "./diagnostics.js";
import { paragraph, spaced, type TextOptions } from "./layout.js";
import { mistakeBlocks, shownMistakes } from "./mistake-text.js";
import { printable } from "./printable.js";
import { memcheckValgrindText } from "./valgrind.js";
import { checkerNotes } from "./words.js";

/** What the program printed, the report in Valgrind's words, and then each mistake in plain ones. */
export function renderMemcheckText(result: MemcheckResult, options: TextOptions = {}): string {
  const { ending, stdout, stderr } = result;
  const printed = [result.debugOutput ?? "", stdout, stderr].flatMap((text) =>
    text === "" ? [] : [printable(text.replaceAll("\r\n", "\n")).replace(/\n$/, "")],
  );
  const notes = [
    ...(result.notes ?? []),
    ending?.kind === "exited" && ending.status !== 0 && `The program ended with exit status ${ending.status}.`,
    ...(ending ? checkerNotes(result) : []),
  ];
  const lines = spaced([
    printed,
    ending ? [memcheckValgrindText(result, !options.verbose).trimEnd()] : [],
    notes.flatMap((note) => (note ? paragraph(note, "Note: ") : [])),
    ...mistakeBlocks(result, options),
    diagnosticLines(result.diagnostics, shownMistakes(result.mistakes, options), options),
  ]);
  return `${lines.join("\n")}\n`;
}

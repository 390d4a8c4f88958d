import type { SourceFile } from "../program.js";
import type { Mistake } from "../result/result.js";
import { LOOK_HERE } from "./student-code.js";

/** Marks the mistakes that are only work not yet begun, so that a report need not dwell on them. It changes no score. */
export function markUntouched(mistakes: Mistake[], sources: SourceFile[], starter: SourceFile[] = []): Mistake[] {
  const textOf = (files: SourceFile[], name: string) => files.find((file) => file.name === name)?.text;
  const isWholly = sources.every(({ name, text }) => tidy(text) === tidy(textOf(starter, name) ?? "\0"));
  const isUntouched = ({ status, findings, places: [place] }: Mistake): boolean => {
    // A class's methods may be in any file, so a class has no text of its own to compare.
    if (!place?.function) return false;
    // A line that a stack leads to may have been handed bad data by code that did change.
    if (place.note !== LOOK_HERE && (status !== "wrong-output" || findings.length > 0)) return false;
    const lines = textOf(sources, place.file)?.split("\n") ?? [];
    const part = tidy(partAt(lines.slice(place.line - 1)).join("\n"));
    return part !== "" && `\n${tidy(textOf(starter, place.file) ?? "")}\n`.includes(`\n${part}\n`);
  };
  return mistakes.map((each) => (isWholly || isUntouched(each) ? { ...each, untouched: true } : each));
}

/** The function that starts on the first line, or that line alone in a file with no functions. */
function partAt(lines: string[]): string[] {
  const [first = ""] = lines;
  if (first.trimEnd().endsWith("}") || !lines.some((line) => line.includes("{"))) return [first];
  const closing = `${/^\s*/.exec(first)?.[0]}}`;
  const end = lines.findIndex((line) => line.startsWith(closing));
  return end < 0 ? lines : lines.slice(0, end + 1);
}

/** What an editor may change on saving. */
function tidy(text: string): string {
  return text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean)
    .join("\n");
}

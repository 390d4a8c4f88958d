// `--format gcc`: the lines that every editor turns into a list of problems.
import type { Diagnostic, SourceFile } from "../program.js";
import { callIn, linesOf, type Mistake, type Result } from "../result/result.js";
import { kindOf, syntaxOf } from "../source/files.js";
import { shorten } from "../support/words.js";
import { printable } from "./terminal/printable.js";

interface Problem {
  file: string | null;
  line: number | null;
  level: "error" | "warning" | "note";
  text: string;
}

/** `pathOf` gives the path from the current folder to one of the result's files, or with no name, to the whole. */
export function renderProblems(
  { mistakes, diagnostics, sources }: Pick<Result, "mistakes" | "diagnostics" | "sources">,
  pathOf: (name?: string) => string,
): string {
  // The mistake that a build failed stands for its first error. An editor should underline the others too.
  const first = diagnostics.find(({ severity }) => severity === "error");
  const isExplained = mistakes.some(({ status, hidden }) => status === "compile-error" && !hidden);
  const others = diagnostics.filter((each) => !(isExplained && each === first));
  const problems = [...mistakes.flatMap(problemsOf), ...others.map(problemOf)];
  // An editor drops a problem that has no place, so those go at the top of the main file.
  const home = sources.find(({ name }) => syntaxOf(name) && kindOf(name) !== "header") ?? sources[0];
  const lines = problems.map(({ file, line, level, text }) => {
    const column = file && line ? columnOf(sources, file, line) : 1;
    const place = `${pathOf(file ?? home?.name)}:${line ?? 1}:${column}`;
    return `${printable(`${place}: ${level}: ${shorten(text.replace(/\s+/g, " ").trim(), 1000)}`).replaceAll("\n", " ")}\n`;
  });
  return [...new Set(lines)].join("");
}

function problemsOf(mistake: Mistake): Problem[] {
  const { title, explanation, hint, evidence, untouched } = mistake;
  const [main, ...others] = linesOf(mistake);
  const call = evidence && callIn(evidence);
  const text = [`${title}.`, explanation, call && `Input: ${call}.`, hint && `Hint: ${hint}`].filter(Boolean).join(" ");
  return [
    { file: main?.file ?? null, line: main?.line ?? null, level: untouched ? "warning" : "error", text },
    ...others.map(({ file, line, note }): Problem => ({ file, line, level: "note", text: `${note} (${title})` })),
  ];
}

function problemOf({ severity, file, line, message, meaning }: Diagnostic): Problem {
  const [said] = message.split("\n");
  return { file, line, level: severity, text: meaning ? `${said?.replace(/\.$/, "")}. ${meaning}` : (said ?? "") };
}

/** Findings know only their line, so this is where its code starts. */
function columnOf(sources: SourceFile[], file: string, line: number): number {
  const text = sources.find(({ name }) => name === file)?.text.split("\n")[line - 1] ?? "";
  return Math.max(0, text.search(/\S/)) + 1;
}

import { caseList } from "../output/terminal/case-list.js";
import { type Colors, colorsFor } from "../output/terminal/color.js";
import { diagnosticLines } from "../output/terminal/diagnostics.js";
import { fitted, paragraph, spaced, type TextOptions, WIDTH } from "../output/terminal/layout.js";
import { mistakeBlock } from "../output/terminal/mistake-text.js";
import { mistakesToExplain } from "../output/terminal/unstarted.js";
import { notesOn, scoreText } from "../output/terminal/words.js";
import type { CaseResult, Result } from "../result/result.js";
import { statusWords } from "../result/status.js";
import { plural } from "../support/words.js";

const BAR_WIDTH = 24;

export interface Graded {
  result: Result;
  /** The last earlier result in which the program ran. */
  previous: Result | undefined;
}

export function ran({ cases }: Result): boolean {
  return cases.some(({ trials }) => trials.run > 0);
}

/** The score, what the edit did, and one mistake: the `shown`th, or else the list of cases. */
export function viewLines({ result, previous }: Graded, shown: number | "cases", options: TextOptions): string[] {
  const colors = colorsFor(options);
  const mistakes = mistakesToExplain(result, options);
  const mistake = shown === "cases" ? undefined : mistakes[shown];
  const isDone = shown !== "cases" && result.cases.every(({ status }) => status === "passed");
  return spaced([
    [progress(result, colors), ...(previous ? changes(result, previous, colors) : [])],
    mistake
      ? mistakeBlock(mistake, { ...result, mistakes }, options)
      : isDone
        ? [colors.green(colors.bold("Every case passes."))]
        : caseList(result, options),
    notesOn(result).flatMap((note) => paragraph(note, "Note: ")),
    diagnosticLines(result.diagnostics, mistake ? [mistake] : [], options),
  ]);
}

function progress(result: Result, colors: Colors): string {
  const { lab, cases, score, maxScore } = result;
  const passed = cases.filter(({ status }) => status === "passed").length;
  const filled =
    passed === cases.length ? BAR_WIDTH : Math.min(BAR_WIDTH - 1, Math.floor((BAR_WIDTH * score) / (maxScore || 1)));
  const bar = colors.green("█".repeat(filled)) + colors.dim("░".repeat(BAR_WIDTH - filled));
  const tally = ran(result) ? `${passed} of ${plural(cases.length, "case")}` : "no case could run";
  return `${colors.bold(fitted(lab, 20))}  ${bar}  ${colors.bold(scoreText(result))}  ${tally}`;
}

function changes(result: Result, previous: Result, colors: Colors): string[] {
  // A file caught halfway through an edit has not broken every case, nor does finishing the edit fix them all.
  if (!ran(result)) return [colors.dim(`When it last ran, it scored ${scoreText(previous)}.`)];

  const key = ({ group, name }: CaseResult): string => `${group}\0${name}`;
  const before = new Map(previous.cases.map((each) => [key(each), each.status]));
  const differing = result.cases.filter((each) => (before.get(key(each)) ?? each.status) !== each.status);
  const fixed = differing.filter(({ status }) => status === "passed");
  const broke = differing.filter((each) => before.get(key(each)) === "passed");
  const shifted = differing.filter((each) => !fixed.includes(each) && !broke.includes(each));
  if (differing.length === 0) return [colors.dim("That edit fixed nothing and broke nothing.")];

  const line = (lead: string, names: string[], paint: (text: string) => string): string[] => {
    const listing = (count: number): string =>
      names.slice(0, count).join("; ") + (count < names.length ? `; and ${names.length - count} more` : "");
    const room = WIDTH - lead.length - 1;
    const count = names.findLastIndex((_, index) => listing(index + 1).length <= room) + 1;
    return names.length > 0 ? [`${paint(lead)} ${fitted(listing(count || 1), room)}`] : [];
  };
  return [
    ...line(
      "Fixed:",
      fixed.map(({ name }) => name),
      colors.green,
    ),
    ...line(
      "Broke:",
      broke.map(({ name }) => name),
      colors.red,
    ),
    ...line(
      "Fails another way:",
      shifted.map(({ name, status }) => `${name} (${statusWords[status]})`),
      colors.yellow,
    ),
  ];
}

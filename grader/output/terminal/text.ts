import type { CaseResult, Result } from "../../result/result.js";
import { plural, sentences } from "../../support/words.js";
import { caseList } from "./case-list.js";
import { type Colors, colorsFor } from "./color.js";
import { diagnosticLines } from "./diagnostics.js";
import { fitted, heading, paragraph, spaced, type TextOptions, WIDTH } from "./layout.js";
import { asides, lead, mistakeBlocks, shownMistakes } from "./mistake-text.js";
import { isUnstarted, mistakesToExplain, unstartedNote } from "./unstarted.js";
import { caseValgrindText, summaryValgrindText } from "./valgrind.js";
import { checkerNames, languageNames, notesOn, scoreText } from "./words.js";

/** The terminal report. It shows all that it is given, so pass a student's copy through `withoutHidden` first. */
export function renderText(result: Result, options: TextOptions = {}): string {
  const colors = colorsFor(options);
  const ran = result.cases.some(({ trials }) => trials.run > 0);
  const checked = ran ? `, checked by ${checkerNames[result.checker]}` : "";
  const mistakes = mistakesToExplain(result, options);
  const lines = spaced([
    [colors.dim(fitted(`${result.lab} in ${languageNames[result.language]}${checked}`, WIDTH))],
    ran || options.verbose ? caseList(result, options) : [],
    [scoreLine(result, ran, colors), ...notesOn(result).flatMap((note) => paragraph(note, "Note: "))],
    ...mistakeBlocks({ ...result, mistakes }, options),
    unstartedNote(result, options),
    diagnosticLines(result.diagnostics, shownMistakes(mistakes, options), options),
    debugPrints(result, options, colors),
    ...(options.verbose ? result.cases.map((each) => caseReport(result, each, colors)) : []),
    heapSummary(result, colors),
  ]);
  return `${lines.join("\n")}\n`;
}

function caseReport(result: Result, each: CaseResult, colors: Colors): string[] {
  const isWorthShowing = each.findings.length > 0 || (each.status !== "passed" && each.evidence !== undefined);
  return isWorthShowing
    ? [colors.bold(heading(`Memory report: ${each.name}`)), caseValgrindText(result, each).trimEnd()]
    : [];
}

function heapSummary(result: Result, colors: Colors): string[] {
  const summary = summaryValgrindText(result);
  const usesHeap = result.cases.some(({ heap, findings }) => heap.allocs !== 0 || findings.length > 0);
  if (summary === undefined || !usesHeap) return [];
  const unmeasured = result.cases.filter(({ heap }) => heap.definitelyLost === null);
  const caveats = sentences(
    result.cases.some(({ status, trials }) => status !== "passed" && trials.total > 1) &&
      "A failing case counts only its smallest input.",
    unmeasured.some(({ hidden }) => !hidden) && "A case that ends early counts only its errors.",
    unmeasured.some(({ hidden }) => hidden) && "Hidden cases may be left out.",
  );
  return [
    colors.bold(
      heading(unmeasured.length === 0 ? "Memory, over all cases" : "Memory, over the cases that ran to their end"),
    ),
    summary,
    ...(caveats ? paragraph(caveats).map(colors.dim) : []),
  ];
}

function scoreLine(result: Result, ran: boolean, colors: Colors): string {
  const { score, maxScore, cases } = result;
  const mistakes = result.mistakes.filter(({ untouched }) => !untouched);
  const unstarted = cases.filter((each) => isUnstarted(each, result)).length;
  const passed = cases.filter(({ status }) => status === "passed").length;
  const paint = passed === cases.length ? colors.green : score > 0 ? colors.yellow : colors.red;
  const tally = ran ? `${passed} of ${plural(cases.length, "case")} passed` : "no case could run";
  const toFix = ran && mistakes.length > 0 ? `; ${plural(mistakes.length, "mistake")} to fix` : "";
  return `${colors.bold(paint(`Score: ${scoreText({ score, maxScore })}`))}  (${tally}${unstarted > 0 ? `; ${unstarted} not started` : ""}${toFix})`;
}

/** Prints from cases that no mistake has shown already. */
function debugPrints({ cases, mistakes }: Result, options: TextOptions, colors: Colors): string[] {
  const explained = new Set(mistakes.map(({ evidence }) => evidence?.label));
  const printing = cases.flatMap(({ evidence }) =>
    evidence && !explained.has(evidence.label) && asides(evidence, options).length > 0 ? [evidence] : [],
  );
  const shown = options.verbose ? printing : printing.toSorted((a, b) => a.stdin.length - b.stdin.length).slice(0, 1);
  const isShownAlready = !options.verbose && mistakes.some(({ evidence }) => evidence?.debugOutput);
  if (shown.length === 0 || isShownAlready) return [];
  return [
    colors.bold(heading("Other prints, which are not compared")),
    ...shown.flatMap((evidence) => [
      lead("During") + fitted(evidence.label, WIDTH - lead("").length),
      ...asides(evidence, options),
    ]),
    ...(printing.length > shown.length
      ? [`  … and in ${plural(printing.length - 1, "more case")}; --verbose shows them.`]
      : []),
  ];
}

import { caseFeedback, caseTitle, clip, jsonWithin, ranNothing, sumOf } from "../../output/case-feedback.js";
import { renderText } from "../../output/terminal/text.js";
import { withoutHidden } from "../../result/hidden.js";
import type { Result } from "../../result/result.js";
import { plural } from "../../support/words.js";

/** Gradescope documents no limit. This much loads quickly. */
const FILE_BYTES = 1_000_000;

/** results.json. A hidden case's row appears when grades are published, and even then tells only status and score. */
export function gradescopeResults(whole: Result): string {
  const result = withoutHidden(whole);
  const report = ranNothing(whole) ? renderText(result) : visibleReport(result);
  const rows = result.cases.map((each) => ({ each, detail: caseFeedback(result, each) }));
  return jsonWithin(FILE_BYTES, (room) => ({
    score: result.score,
    output: clip(report, FILE_BYTES / 8),
    // The default is a kind of HTML, which would swallow `vector<int>`.
    output_format: "text",
    test_output_format: "text",
    test_name_format: "text",
    stdout_visibility: "hidden",
    tests: rows.map(({ each, detail }) => ({
      name: caseTitle(result, each),
      status: each.status === "passed" ? "passed" : "failed",
      score: each.score,
      max_score: each.maxScore,
      output: clip(detail, room),
      visibility: each.hidden ? "after_published" : "visible",
    })),
  }));
}

/** The report on top is always visible, so nothing in it may depend on how the hidden cases went. */
function visibleReport(result: Result): string {
  const cases = result.cases.filter(({ hidden }) => !hidden);
  const left = result.cases.length - cases.length;
  if (left === 0) return renderText(result);
  const note = `This report leaves out ${plural(left, "hidden case")}. The total appears when grades are published.`;
  if (cases.length === 0) return `${note}\n`;
  const isShown = (name: string): boolean => cases.some((each) => each.name === name);
  const mistakes = result.mistakes
    .map((mistake) => ({ ...mistake, cases: mistake.cases.filter(isShown) }))
    .filter((mistake) => mistake.cases.length > 0);
  return renderText({ ...result, ...sumOf(cases), cases, mistakes, notes: [...result.notes, note] });
}

import { caseFeedback, caseTitle, clip, jsonWithin, ranNothing } from "../../output/case-feedback.js";
import { printable } from "../../output/terminal/printable.js";
import { renderText } from "../../output/terminal/text.js";
import { withoutHidden } from "../../result/hidden.js";
import type { Result } from "../../result/result.js";

/** PrairieLearn throws away a result of more than 1,048,576 bytes. */
const FILE_BYTES = 1_000_000;

/** results.json. A submission that could not run is "not gradable", which costs the student no attempt. */
export function prairieLearnResults(whole: Result): string {
  const result = withoutHidden(whole);
  const output = clip(renderText(result), FILE_BYTES / 8);
  if (ranNothing(whole)) {
    const errors = result.mistakes.map(({ explanation }) => printable(explanation));
    return `${JSON.stringify({ gradable: false, format_errors: errors, output })}\n`;
  }
  const rows = result.cases.map((each) => ({ each, detail: caseFeedback(result, each) }));
  return jsonWithin(FILE_BYTES, (room) => ({
    gradable: true,
    // `--case` can pick cases that are all worth nothing.
    score: result.maxScore === 0 ? 0 : result.score / result.maxScore,
    output,
    tests: rows.map(({ each, detail }) => ({
      name: caseTitle(result, each),
      points: each.score,
      max_points: each.maxScore,
      output: clip(detail, room),
    })),
  }));
}

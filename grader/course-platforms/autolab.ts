import { clip, sumOf } from "../output/case-feedback.js";
import { renderText } from "../output/terminal/text.js";
import { withoutHidden } from "../result/hidden.js";
import type { Result } from "../result/result.js";

const REPORT_BYTES = 100_000;

/** The student's report, then the line that Autolab reads. Each group of cases is one of its problems. */
export function autolabOutput(whole: Result): string {
  const result = withoutHidden(whole);
  const scores = [...new Set(result.cases.map(({ group }) => group))].map(
    (group) => `${key(group)}:${sumOf(result.cases.filter((each) => each.group === group)).score}`,
  );
  return `${clip(renderText(result), REPORT_BYTES)}\n{"scores":{${scores.join(",")}}}\n`;
}

/** Autolab puts quotes around any word before a colon, even inside a string. It does not see an escaped colon. */
function key(name: string): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(name).replace(/[:#]|[^ -~]/g, escaped);
}

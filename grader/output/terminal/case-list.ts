import type { CaseResult, Result } from "../../result/result.js";
import { statusWords } from "../../result/status.js";
import { colorsFor } from "./color.js";
import { fitted, type TextOptions, WIDTH } from "./layout.js";
import { isUnstarted, mistakesToExplain } from "./unstarted.js";
import { scoreText } from "./words.js";

/** A line per case, under the name of its group, with the numbers of the mistakes that it shows. */
export function caseList(result: Result, options: TextOptions): string[] {
  const { cases } = result;
  const colors = colorsFor(options);
  const mistakes = mistakesToExplain(result, options);
  const verdictOf = (each: CaseResult): string => {
    const { name, status } = each;
    if (status === "passed") return "";
    const numbers = mistakes.flatMap((mistake, index) => (mistake.cases.includes(name) ? [index + 1] : []));
    const words = isUnstarted(each, result) ? "not started" : (testWords(each) ?? statusWords[status]);
    return fitted(mistakes.length > 1 && numbers.length > 0 ? `${words} (see ${numbers.join(", ")})` : words, 28);
  };
  const widest = (text: (each: CaseResult) => string) =>
    cases.reduce((most, each) => Math.max(most, text(each).length), 0);
  const scoreWidth = widest(scoreText);
  const nameWidth = Math.min(
    widest(({ name }) => name),
    WIDTH - 8 - scoreWidth - widest(verdictOf),
  );
  const groups = [...new Set(cases.map(({ group }) => group))];
  const isGrouped = groups.length > 1 && cases.some(({ name, group }) => name !== group);

  return groups.flatMap((group) => [
    ...(isGrouped ? [colors.bold(fitted(group, WIDTH))] : []),
    ...cases
      .filter((each) => each.group === group)
      .map((each) => {
        const paint = each.status === "passed" ? colors.green : each.score > 0 ? colors.yellow : colors.red;
        const mark = paint(each.status === "passed" ? "✓" : "✗");
        const line = `  ${mark} ${fitted(each.name, nameWidth).padEnd(nameWidth)}  ${scoreText(each).padStart(scoreWidth)}`;
        return each.status === "passed" ? line : `${line}  ${paint(verdictOf(each))}`;
      }),
  ]);
}

/** A course's own test has no expected output to be wrong about. */
function testWords({ status, evidence }: CaseResult): string | undefined {
  const verdict = evidence?.test?.verdict;
  if (verdict === "not-reached") return "not reached";
  return verdict && status === "wrong-output" ? (verdict === "skipped" ? verdict : "failed") : undefined;
}

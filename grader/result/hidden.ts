import { unmeasuredHeap } from "../../heap/core/findings.js";
import { groupBy, type NonEmpty } from "../support/group-by.js";
import type { CaseResult, Mistake, Result } from "./result.js";
import { statusWords } from "./status.js";

/**
 * What a student may see. Of a hidden case, only the group, the status and the score are left: its name often spells
 * out its input, and a program can copy its input into its findings or heap figures.
 */
export function withoutHidden({ toCheck: _, ...result }: Result): Result {
  const hidden = result.cases.filter((each) => each.hidden);
  const aliases = new Map(hidden.map((each, index) => [each.name, `hidden case ${index + 1}`]));
  const alias = (name: string): string => aliases.get(name) ?? name;
  const secret = result.mistakes.filter((each) => each.hidden);
  return {
    ...result,
    cases: result.cases.map((each) => (each.hidden ? bareCase(each, alias(each.name)) : each)),
    // A mistake that also shows in visible cases is explained from those alone, so only the list of cases needs care.
    mistakes: [
      ...result.mistakes.filter((each) => !each.hidden),
      ...Array.from(groupBy(secret, ({ status, hint }) => `${status} ${hint}`).values(), bareMistake),
    ].map((each) => ({ ...each, cases: each.cases.map(alias) })),
  };
}

function bareCase({ group, status, score, maxScore, trials }: CaseResult, name: string): CaseResult {
  return { name, group, status, score, maxScore, hidden: true, findings: [], heap: unmeasuredHeap, trials };
}

function bareMistake(alike: NonEmpty<Mistake>): Mistake {
  const [{ status, hint }] = alike;
  return {
    title: `${statusWords[status]} in a hidden case`,
    status,
    explanation:
      "Only hidden cases show this, so the input stays secret. Look for inputs that the other cases leave out.",
    places: [],
    cases: [...new Set(alike.flatMap(({ cases }) => cases))],
    hidden: true,
    ...(hint !== undefined && { hint }),
    findings: [],
  };
}

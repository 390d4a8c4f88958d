import type { CaseResult, Mistake, Result } from "../../result/result.js";
import { linesOf } from "../../result/result.js";
import { plural } from "../../support/words.js";
import { paragraph, type TextOptions } from "./layout.js";

/** The mistakes to explain. Of those that are only work not yet begun, the first is enough to begin with. */
export function mistakesToExplain({ mistakes }: Result, { verbose }: TextOptions = {}): Mistake[] {
  const next = mistakes.find(({ untouched }) => untouched);
  if (verbose || !next) return mistakes;
  // A mistake that points at no line may well come from what is not yet written.
  const begun = mistakes.filter(({ untouched }) => !untouched);
  return [
    ...begun.filter((each) => linesOf(each).length > 0),
    next,
    ...begun.filter((each) => linesOf(each).length === 0),
  ];
}

export function isUnstarted({ name }: CaseResult, { mistakes }: Result): boolean {
  const own = mistakes.filter(({ cases }) => cases.includes(name));
  return own.length > 0 && own.every(({ untouched }) => untouched);
}

/** Says what `mistakesToExplain` left out. */
export function unstartedNote(result: Result, options: TextOptions): string[] {
  const explained = new Set(mistakesToExplain(result, options).flatMap(({ cases }) => cases));
  const rest = result.cases.filter((each) => isUnstarted(each, result) && !explained.has(each.name));
  if (rest.length === 0) return [];
  const groups = [...new Set(rest.map(({ group }) => group))];
  const named = groups.length > 6 ? [...groups.slice(0, 5), "and others"] : groups;
  return paragraph(
    `Also not started: ${plural(rest.length, "case")} of ${named.join(", ")}. Take one part at a time: --case with the name of a group looks at that part, and --verbose shows everything.`,
  );
}

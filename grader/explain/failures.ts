// Which runs show which mistake.
import { isFault } from "../../heap/core/findings.js";
import { answeredWrongly, type Verdict } from "../judge/verdict.js";
import type { Mistake } from "../result/result.js";
import type { NonEmpty } from "../support/group-by.js";
import { differenceIn } from "./wrong-answer.js";

/** The same for runs that fail in the same way and place. */
export function failureOf({ run: { ending, findings }, evidence }: Verdict): string {
  // A loop or recursion that runs away is stopped at any of its lines.
  if (ending.kind === "limit" || ending.kind === "stack-overflow") return "stopped";
  const first = findings.find(isFault);
  const stack = first?.stack ?? ("stack" in ending ? ending.stack : []);
  const place = first?.cause === "leak" ? undefined : stack.find(({ file }) => file !== null);
  const way = !place && answeredWrongly(evidence) ? differenceIn(evidence).way : undefined;
  return JSON.stringify([first?.cause ?? ending.kind, place?.file, place?.line, way]);
}

/** The run that explains a mistake, and then the others of its group that are known to show it. Hidden cases stay apart. */
export function runsShowing(mistake: Mistake, all: Mistake[], verdicts: Verdict[]): NonEmpty<Verdict> | undefined {
  const explained = (some: Mistake) => verdicts.find(({ evidence }) => evidence === some.evidence);
  const first = explained(mistake);
  if (!first) return undefined;
  const otherMistakes = all.flatMap((other) => {
    const run = other === mistake ? undefined : explained(other);
    return run ? [{ cases: other.cases, failure: failureOf(run) }] : [];
  });
  const failure = failureOf(first);
  const others = verdicts.filter((verdict) => {
    const { name, group, hidden } = verdict.labCase;
    if (verdict === first || verdict.status === "passed") return false;
    if (group !== first.labCase.group || !mistake.cases.includes(name)) return false;
    if (hidden !== first.labCase.hidden) return false;
    // Where several mistakes cost one case, a run counts only if it fails as this one alone does.
    const sharing = otherMistakes.filter(({ cases }) => cases.includes(name));
    return (
      sharing.length === 0 || (failureOf(verdict) === failure && sharing.every((each) => each.failure !== failure))
    );
  });
  return [first, ...others];
}

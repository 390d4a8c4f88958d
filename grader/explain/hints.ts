// Chooses the hint of the lab's that fits what the run showed, if any does.
import type { Verdict } from "../judge/verdict.js";
import type { Hint } from "../lab/lab.js";
import type { Mistake } from "../result/result.js";
import { TOP_LEVEL } from "../runners/ts/protocol.js";
import type { NonEmpty } from "../support/group-by.js";
import { functionIn, spellingOf } from "../support/names.js";

/** `shown` are the runs that show the mistake, with the one that explains it first. */
export function hintFor(
  mistake: Mistake,
  shown: NonEmpty<Verdict>,
  situation: string | undefined,
  verdicts: Verdict[],
): string | undefined {
  const [{ labCase: own }] = shown;
  if (liesElsewhere(mistake, own.group, verdicts)) return undefined;
  const cases = [...new Set(shown.map(({ labCase }) => labCase))];
  const kinds = kindsOf(mistake);
  const fits = ({ when, situation: wanted }: Hint): boolean =>
    (when ? when.some((kind) => kinds.includes(kind)) : !mistake.untouched) && (wanted ?? situation) === situation;
  const fitting = cases.flatMap(({ hints = [] }) => hints).filter(fits);
  const best = fitting.find((hint) => hint.situation !== undefined) ?? fitting[0];
  // A hint that does not say when it applies is about its own case. Another's is a guess, worth making only where the run says little.
  const saysLittle = mistake.untouched || (mistake.status === "wrong-output" && mistake.findings.length === 0);
  return best?.text ?? (saysLittle ? cases.find(({ hint }) => hint !== undefined) : own)?.hint;
}

function kindsOf({ untouched, status, findings: [finding] }: Mistake): string[] {
  if (untouched) return ["not-started"];
  return finding && finding.cause !== "leak" ? [status, finding.cause] : [status];
}

/** The line to change is outside every function, or in the one that another group of cases is about. */
function liesElsewhere({ places: [place] }: Mistake, group: string, verdicts: Verdict[]): boolean {
  if (place?.function === TOP_LEVEL) return true;
  const home = spellingOf(functionIn(place?.function) ?? group);
  return home !== spellingOf(group) && verdicts.some(({ labCase }) => spellingOf(labCase.group) === home);
}

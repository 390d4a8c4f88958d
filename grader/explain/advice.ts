// The last step in explaining: what the lab and the compiler have to add to each mistake.

import type { Verdict } from "../judge/verdict.js";
import type { Diagnostic } from "../program.js";
import type { Mistake } from "../result/result.js";
import { sentences } from "../support/words.js";
import { withWarnings } from "./compiler/warnings.js";
import { runsShowing } from "./failures.js";
import { hintFor } from "./hints.js";
import { sharedBy } from "./inputs.js";
import { withRunWarnings } from "./run-warnings.js";
import { causeOf, passedInGroup, situationOf } from "./situation.js";
import { hasSmallerUntried } from "./skipped.js";
import type { StudentCode } from "./student-code.js";

export function withAdvice(
  mistakes: Mistake[],
  verdicts: Verdict[],
  diagnostics: Diagnostic[],
  code: StudentCode,
): Mistake[] {
  return mistakes.map((mistake) => {
    const shown = runsShowing(mistake, mistakes, verdicts);
    if (!shown || mistake.status === "compile-error") return mistake;
    const situation = mistake.untouched ? undefined : situationOf(shown, verdicts);
    const hint = hintFor(mistake, shown, situation, verdicts);
    const cause = causeOf(mistake, shown, situation, verdicts);
    const shared = mistake.untouched || mistake.hidden ? undefined : sharedBy(shown, passedInGroup(shown[0], verdicts));
    return {
      ...withRunWarnings(withWarnings(mistake, diagnostics, code.sources), shown[0].run, code),
      explanation: sentences(mistake.explanation, shared),
      ...(hint !== undefined && { hint }),
      ...(cause !== undefined && { cause }),
      ...(hasSmallerUntried(shown[0], verdicts) && { smallerUntried: true }),
    };
  });
}

// What the inputs that show a mistake have in common, in the lab's own words.
import type { Verdict } from "../judge/verdict.js";
import type { Mistake } from "../result/result.js";
import type { NonEmpty } from "../support/group-by.js";
import { shorten } from "../support/words.js";

/** A situation that mostly goes well does not account for the mistake. */
const LEAST_SHARE_FAILING = 0.5;

/** The first situation that every failing input is in, and that fails often enough. A lab names the most telling first. */
export function situationOf(shown: NonEmpty<Verdict>, verdicts: Verdict[]): string | undefined {
  const failing = shown.flatMap(({ trial: { situations } }) => (situations ? [situations] : []));
  const passing = passedInGroup(shown[0], verdicts);
  const common = (failing[0] ?? []).filter((name) => failing.every((situations) => situations.includes(name)));
  const shareFailing = (name: string): number =>
    failing.length / (failing.length + passing.filter(({ trial }) => trial.situations?.includes(name)).length);
  return common.find((name) => shareFailing(name) >= LEAST_SHARE_FAILING);
}

/** What a class is counted by, where the title alone would lump different causes together. */
export function causeOf(
  { title, untouched }: Mistake,
  [first]: NonEmpty<Verdict>,
  situation: string | undefined,
  verdicts: Verdict[],
): string | undefined {
  const { group } = first.labCase;
  if (situation !== undefined) return `${group}: ${situation}`;
  const namesSituations = verdicts.some(({ labCase, trial }) => labCase.group === group && trial.situations);
  if (untouched || namesSituations || passedInGroup(first, verdicts).length === 0) return undefined;
  // Everyone is given the same inputs, so the smallest that fails tells one cause from another.
  return `${title}: ${shorten(first.evidence.label, 70)}`;
}

export function passedInGroup({ labCase: { group, hidden } }: Verdict, verdicts: Verdict[]): Verdict[] {
  return verdicts.filter(
    ({ status, labCase }) => status === "passed" && labCase.group === group && labCase.hidden === hidden,
  );
}

// Picks, from the mutants that were tried, one for each bug.
import { repeatsIn } from "../judge/smallest.js";
import type { Verdict } from "../judge/verdict.js";
import type { Mutant } from "../mutants/mutant.js";
import type { Place } from "../result/result.js";
import { groupBy, type NonEmpty } from "../support/group-by.js";
import type { TestedMutant } from "./test-mutants.js";

/** A mutant that breaks nothing, with all the failures that it or another mutant of its line fixes. */
export interface Fix {
  tested: TestedMutant;
  fixed: Verdict[];
}

/** Taken off the cost of a mutant of the line at which the checker saw the fault. */
const AT_THE_SYMPTOM = 0.5;

/** With fewer inputs than this, many a mutant passes them all by chance. */
const FEW_INPUTS = 8;
/** Mutants whose costs are this close are equally plain. */
const AS_PLAIN = 0.5;

type KindOf = (failure: Verdict) => string;

/** As few as fix the most. `symptomOf` gives the line at which a failure showed, if there is one. */
export function chooseFixes(
  results: TestedMutant[],
  symptomOf: (failure: Verdict) => Place | undefined,
  kindOf: KindOf,
): Fix[] {
  const enough = (failure: Verdict): number =>
    Math.min(20, Math.max(...results.filter((each) => each.failure === failure).map(inputsSeen)));
  const harmless = results
    .filter((tested) => tested.broken.length === 0 && inputsSeen(tested) >= enough(tested.failure))
    .map((tested) => withoutLuck(tested, kindOf))
    .filter(({ fixed, failure }) => fixed.includes(failure));
  const cost = ({ cost, mutant, failure }: TestedMutant) =>
    cost - (mutant.kind !== "wider-condition" && touches(mutant, symptomOf(failure)) ? AT_THE_SYMPTOM : 0);
  const fixes: Fix[] = [];
  const done = new Set<Verdict>();
  for (;;) {
    const gain = ({ fixed }: TestedMutant) => fixed.filter((verdict) => !done.has(verdict)).length;
    const [widest] = harmless.filter((tested) => !done.has(tested.failure)).sort((a, b) => gain(b) - gain(a));
    if (!widest) return fixes.filter((fix, index) => isConvincing(fix, fixes.slice(0, index), done, kindOf));
    // Another may have seen fewer inputs. It is as good if it failed none that the widest fixes.
    const isAsGood = (other: TestedMutant) =>
      widest.fixed.includes(other.failure) && !other.stillFailing.some((verdict) => widest.fixed.includes(verdict));
    const asGood = harmless
      .filter(isAsGood)
      .sort(
        (a, b) =>
          Math.round(100 * (cost(a) - cost(b))) || (usesUnset(a.failure) ? 1 : -1) * (a.mutant.line - b.mutant.line),
      );
    const [tested = widest] = asGood;
    const fixed = [...new Set([...tested.fixed, ...widest.fixed])].filter((verdict) => !done.has(verdict));
    for (const verdict of fixed) done.add(verdict);
    const plainest = asGood.filter((other) => cost(other) - cost(tested) <= AS_PLAIN);
    if (inputsSeen(tested) < FEW_INPUTS && !agree(plainest)) continue;
    const same = fixes.find(
      (fix) => fix.tested.mutant.within === tested.mutant.within && fix.tested.mutant.line === tested.mutant.line,
    );
    if (same) same.fixed.push(...fixed);
    else fixes.push({ tested, fixed });
  }
}

/** A mutant that fixes only a few of one kind of failure, or only those with equal keys, has fixed those by luck. */
function withoutLuck(tested: TestedMutant, kindOf: KindOf): TestedMutant {
  const left = groupBy(tested.stillFailing, kindOf);
  const fewestRepeats = (some: Verdict[]): number => Math.min(...some.map(({ trial }) => repeatsIn(trial.stdin)));
  const lucky = [...groupBy(tested.fixed, kindOf)].flatMap(([kind, fixed]) => {
    const failing = left.get(kind) ?? [];
    return failing.length > fixed.length || fewestRepeats(failing) < fewestRepeats(fixed) ? fixed : [];
  });
  return {
    ...tested,
    fixed: tested.fixed.filter((each) => !lucky.includes(each)),
    stillFailing: [...tested.stillFailing, ...lucky],
  };
}

/** Whether mutants that a few inputs cannot tell apart are all at one place, and do more than skip the code that failed. */
function agree(plainest: TestedMutant[]): boolean {
  const [{ mutant: first, failure }] = plainest as NonEmpty<TestedMutant>;
  const skips = first.kind === "removal" || /\b(return|break|continue)\b/.test(first.changes.at(-1)?.text ?? "");
  return (
    !(skips && first.kind !== "value" && failure.run.ending.kind === "signal") &&
    plainest.every(({ mutant }) => mutant.within === first.within && Math.abs(mutant.line - first.line) <= 1)
  );
}

/** A bug that no one mutant fixes may be half fixed by several, so together they must fix nearly all that is like it. */
function isConvincing(
  { tested: { failure, stillFailing } }: Fix,
  earlier: Fix[],
  fixed: Set<Verdict>,
  kindOf: KindOf,
): boolean {
  const isOfGroup = ({ labCase, status }: Verdict) =>
    labCase.group === failure.labCase.group && status === failure.status;
  const isSecond = earlier.some((fix) => fix.fixed.some(isOfGroup));
  const left = stillFailing.filter((verdict) => isOfGroup(verdict) && !fixed.has(verdict));
  const done = [...fixed].filter(isOfGroup);
  // The wrong answers of one bug differ in kind, so they count together.
  const isAlike = (verdict: Verdict) =>
    isSecond || failure.status === "wrong-output" || kindOf(verdict) === kindOf(failure);
  return 3 * left.filter(isAlike).length <= done.filter(isAlike).length && left.length <= 2 * done.length;
}

/** A missing statement could often go in several places. A first value belongs early, and anything else late. */
function usesUnset({ run }: Verdict): boolean {
  return run.findings[0]?.cause === "uninitialised";
}

/** Whether the mutant is of this line, or adds a statement just before it. */
export function touches(mutant: Mutant, place: Pick<Place, "file" | "line"> | undefined): boolean {
  const { tokens } = mutant.within;
  if (place?.file !== tokens.file.name) return false;
  const [change] = mutant.changes;
  const next =
    mutant.kind === "addition" && change && "kind" in change.at && change.type === "insert"
      ? tokens.lineAt(change.at.from)
      : undefined;
  return [mutant.line, mutant.otherLine, next].includes(place.line);
}

function inputsSeen({ fixed, stillFailing, broken, stillPassing }: TestedMutant): number {
  return fixed.length + stillFailing.length + broken.length + stillPassing;
}

// Picks, from the mutants that were tried, one for each bug.
import type { Verdict } from "../judge/verdict.js";
import type { Mutant } from "../mutants/mutant.js";
import type { Place } from "../result/result.js";
import type { TestedMutant } from "./test-mutants.js";

/** A mutant that breaks nothing, with all the failures that it or another mutant of its line fixes. */
export interface Fix {
  tested: TestedMutant;
  fixed: Verdict[];
}

/** Taken off the cost of a mutant of the line at which the checker saw the fault. */
const AT_THE_SYMPTOM = 0.5;

/** As few as fix the most. `symptomOf` gives the line at which a failure showed, if there is one. */
export function chooseFixes(results: TestedMutant[], symptomOf: (failure: Verdict) => Place | undefined): Fix[] {
  const harmless = results.filter(({ broken }) => broken.length === 0);
  const cost = ({ cost, mutant, failure }: TestedMutant) =>
    cost - (mutant.kind !== "wider-condition" && touches(mutant, symptomOf(failure)) ? AT_THE_SYMPTOM : 0);
  const fixes: Fix[] = [];
  const done = new Set<Verdict>();
  for (;;) {
    const gain = ({ fixed }: TestedMutant) => fixed.filter((verdict) => !done.has(verdict)).length;
    const [widest] = harmless.filter((tested) => !done.has(tested.failure)).sort((a, b) => gain(b) - gain(a));
    if (!widest) return fixes.filter((fix, index) => isConvincing(fix, fixes.slice(0, index), done));
    // Another mutant may have seen fewer inputs. It is as good if it saw enough, and failed none that the widest fixes.
    const isAsGood = (other: TestedMutant) =>
      widest.fixed.includes(other.failure) &&
      inputsSeen(other) >= Math.min(inputsSeen(widest), 20) &&
      !other.stillFailing.some((verdict) => widest.fixed.includes(verdict));
    const [tested = widest] = harmless
      .filter(isAsGood)
      .sort(
        (a, b) =>
          Math.round(100 * (cost(a) - cost(b))) || (usesUnset(a.failure) ? 1 : -1) * (a.mutant.line - b.mutant.line),
      );
    const fixed = [...new Set([...tested.fixed, ...widest.fixed])].filter((verdict) => !done.has(verdict));
    for (const verdict of fixed) done.add(verdict);
    const same = fixes.find(
      (fix) => fix.tested.mutant.within === tested.mutant.within && fix.tested.mutant.line === tested.mutant.line,
    );
    if (same) same.fixed.push(...fixed);
    else fixes.push({ tested, fixed });
  }
}

/**
 * A mutant may fix a few inputs by luck, and a bug that no one mutant fixes may be half fixed by several. So a group's
 * first mutant must fix a fair share of its failures, and a second counts only if together they fix nearly all.
 */
function isConvincing({ tested: { failure, stillFailing } }: Fix, earlier: Fix[], fixed: Set<Verdict>): boolean {
  const isAlike = ({ labCase, status }: Verdict) =>
    labCase.group === failure.labCase.group && status === failure.status;
  const left = stillFailing.filter((verdict) => isAlike(verdict) && !fixed.has(verdict));
  const isSecond = earlier.some((fix) => fix.fixed.some(isAlike));
  return left.length <= [...fixed].filter(isAlike).length * (isSecond ? 0.25 : 2);
}

/** A missing statement could often go in several places. A first value belongs early, and anything else late. */
function usesUnset({ run }: Verdict): boolean {
  return run.findings[0]?.cause === "uninitialised";
}

/** A mutant that fixes a failure and most like it, though it breaks something else. Its line is worth a look. */
export function nearMiss(failure: Verdict, results: TestedMutant[]): TestedMutant | undefined {
  const misses = ({ broken, stillFailing }: TestedMutant) => broken.length + stillFailing.length;
  const share = (tested: TestedMutant) => misses(tested) / inputsSeen(tested);
  return results
    .filter((tested) => tested.fixed.includes(failure) && inputsSeen(tested) >= 20 && share(tested) < 0.25)
    .sort((a, b) => share(a) - share(b) || a.cost - b.cost)[0];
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

// Picks, from the mutants that were tried, one for each bug.
import type { Verdict } from "../judge/verdict.js";
import type { Mutant } from "../mutants/mutant.js";
import type { Place } from "../result/result.js";
import type { Trial } from "./trials.js";

/** A mutant that breaks nothing, with all the failures that it or another mutant of its line mends. */
export interface Cure {
  trial: Trial;
  mended: Verdict[];
}

/** Taken off the cost of a mutant of the line at which the checker saw the fault. */
const AT_THE_SYMPTOM = 0.5;

/** As few as mend the most. `symptomOf` gives the line at which a failure showed, if there is one. */
export function chooseCures(trials: Trial[], symptomOf: (failure: Verdict) => Place | undefined): Cure[] {
  const harmless = trials.filter(({ broken }) => broken.length === 0);
  const cost = ({ cost, mutant, failure }: Trial) =>
    cost - (mutant.kind !== "wider-condition" && touches(mutant, symptomOf(failure)) ? AT_THE_SYMPTOM : 0);
  const cures: Cure[] = [];
  const done = new Set<Verdict>();
  for (;;) {
    const gain = ({ mended }: Trial) => mended.filter((verdict) => !done.has(verdict)).length;
    const [widest] = harmless.filter((trial) => !done.has(trial.failure)).sort((a, b) => gain(b) - gain(a));
    if (!widest) return cures.filter((cure, index) => isConvincing(cure, cures.slice(0, index), done));
    // A rival may have seen fewer inputs. It is as good if it saw enough, and failed none that the widest mends.
    const isAsGood = (rival: Trial) =>
      widest.mended.includes(rival.failure) &&
      inputsSeen(rival) >= Math.min(inputsSeen(widest), 20) &&
      !rival.stillFailing.some((verdict) => widest.mended.includes(verdict));
    const [trial = widest] = harmless
      .filter(isAsGood)
      .sort(
        (a, b) =>
          Math.round(100 * (cost(a) - cost(b))) || (usesUnset(a.failure) ? 1 : -1) * (a.mutant.line - b.mutant.line),
      );
    const mended = [...new Set([...trial.mended, ...widest.mended])].filter((verdict) => !done.has(verdict));
    for (const verdict of mended) done.add(verdict);
    const same = cures.find(
      (cure) => cure.trial.mutant.within === trial.mutant.within && cure.trial.mutant.line === trial.mutant.line,
    );
    if (same) same.mended.push(...mended);
    else cures.push({ trial, mended });
  }
}

/**
 * A mutant may mend a few inputs by luck, and a bug that no one mutant mends may be half mended by several. So a group's
 * first mutant must mend a fair share of its failures, and a second counts only if together they mend nearly all.
 */
function isConvincing({ trial: { failure, stillFailing } }: Cure, earlier: Cure[], mended: Set<Verdict>): boolean {
  const isAlike = ({ labCase, status }: Verdict) =>
    labCase.group === failure.labCase.group && status === failure.status;
  const left = stillFailing.filter((verdict) => isAlike(verdict) && !mended.has(verdict));
  const isSecond = earlier.some((cure) => cure.mended.some(isAlike));
  return left.length <= [...mended].filter(isAlike).length * (isSecond ? 0.25 : 2);
}

/** A missing statement could often go in several places. A first value belongs early, and anything else late. */
function usesUnset({ run }: Verdict): boolean {
  return run.findings[0]?.cause === "uninitialised";
}

/** A mutant that mends a failure and most like it, though it breaks something else. Its line is worth a look. */
export function nearMiss(failure: Verdict, trials: Trial[]): Trial | undefined {
  const misses = ({ broken, stillFailing }: Trial) => broken.length + stillFailing.length;
  const share = (trial: Trial) => misses(trial) / inputsSeen(trial);
  return trials
    .filter((trial) => trial.mended.includes(failure) && inputsSeen(trial) >= 20 && share(trial) < 0.25)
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

function inputsSeen({ mended, stillFailing, broken, stillPassing }: Trial): number {
  return mended.length + stillFailing.length + broken.length + stillPassing;
}

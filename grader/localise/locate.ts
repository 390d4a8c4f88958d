// Mutation-based fault localisation: small changes to the program, its mutants, are run on the lab's inputs, and one that
// makes failing inputs pass tells the line to change. It needs no solution and no knowledge of the lab.

import { isReachable } from "../../heap/core/findings.js";
import { mayReplay } from "../frameworks/run.js";
import { smallestFirst } from "../judge/smallest.js";
import type { Verdict } from "../judge/verdict.js";
import type { SourceFile } from "../program.js";
import type { Mistake, Place } from "../result/result.js";
import { groupBy } from "../support/group-by.js";
import type { Budget } from "./budget.js";
import { chooseFixes, type Fix } from "./choose.js";
import { likelyLocation } from "./likely.js";
import type { Location } from "./location.js";
import { provenLocation } from "./proven.js";
import { type Graded, linesRun, Replays } from "./replays.js";
import { search } from "./search.js";
import type { TestedMutant } from "./test-mutants.js";

/** `mistakes` are as the runs alone explain them. Whatever goes wrong here, those still stand. */
export async function locate(mistakes: Mistake[], graded: Graded, budget: Budget): Promise<Location[]> {
  const open = new Map<Verdict, Mistake>();
  for (const mistake of mistakes.filter((each) => needsLocating(each, graded.program.submitted))) {
    const verdict = graded.verdicts.find(({ evidence }) => evidence === mistake.evidence);
    // A case with no checker is there to be timed, and is too long to replay.
    const isTimed = verdict?.labCase.checker === "none";
    if (verdict && !isTimed && mayReplay(verdict.evidence.test, graded.lab.cases) && !open.has(verdict))
      open.set(verdict, mistake);
  }
  if (open.size === 0) return [];
  const replays = new Replays(graded, smallestFirst([...open.keys()]), budget);
  const results: TestedMutant[] = [];
  await budget.orElse(search(replays, results), undefined);
  return locationsFrom(results, open, replays);
}

function needsLocating(
  { status, untouched, findings, evidence, places: [place] }: Mistake,
  sources: SourceFile[],
): boolean {
  if (untouched || status === "compile-error" || (status === "leak" && isReachable(findings[0]))) return false;
  // A recursion that does not end has the line of its call.
  if (evidence?.ending.kind === "stack-overflow" && place && !place.isGuess) return false;
  // The function under test overwrote the last pointer to a block, so its line is known.
  const loss = status === "leak" ? findings[0]?.leak?.loss : undefined;
  const [innermost, caller] = loss?.stack ?? [];
  const text = sources.find(({ name }) => name === place?.file)?.text.split("\n")[(place?.line ?? 0) - 1] ?? "";
  const isOwnDoing = innermost?.file === place?.file && caller?.file !== place?.file && !/[^=!]= *\w+\(/.test(text);
  return !(loss?.how === "overwritten" && isOwnDoing);
}

async function locationsFrom(
  results: TestedMutant[],
  open: Map<Verdict, Mistake>,
  replays: Replays,
): Promise<Location[]> {
  const symptomOf = (failure: Verdict): Place | undefined => {
    const [place] = open.get(failure)?.places ?? [];
    return place && !place.isGuess ? place : undefined;
  };
  const proven: Location[] = [];
  for (const fix of chooseFixes(results, symptomOf).flatMap(withRecursionApart))
    proven.push(await provenLocation(fix, symptomOf, replays));

  const left = replays.failures.filter((failure) => !proven.some(({ verdicts }) => verdicts.includes(failure)));
  await replays.trace(left);
  const unplaced: Verdict[] = [];
  for (const failure of left) {
    // An input that meets two bugs is fixed by neither mutant alone.
    const lines = linesRun(replays.traceOf(failure));
    const met = proven.filter(({ place }) => lines.has(`${place.file}:${place.line}`));
    const cause = met.find(
      ({ verdicts }) => met.length > 1 || verdicts.some(({ status }) => status === failure.status),
    );
    if (cause) cause.verdicts.push(failure);
    else if (!symptomOf(failure) || failure.status === "wrong-output") unplaced.push(failure);
  }
  // With nothing to tell them apart, the wrong results of one group count as one mistake.
  const likely: Location[] = [];
  for (const alike of groupBy(
    unplaced,
    ({ labCase, status, evidence }) => `${status} ${evidence.test?.name ?? labCase.group}`,
  ).values()) {
    const location = await likelyLocation(alike, symptomOf(alike[0]), results, replays);
    if (location) likely.push(location);
  }
  return [...proven, ...likely];
}

/** A recursion that does not end has no answer to compare, so a wrong answer beside it is shown as well. */
function withRecursionApart(fix: Fix): Fix[] {
  const endless = fix.fixed.filter(({ run }) => run.ending.kind === "stack-overflow");
  const rest = fix.fixed.filter((verdict) => !endless.includes(verdict));
  const parts = [endless, rest];
  const isBoth =
    rest.some(({ status }) => status === "wrong-output") &&
    parts.every((part) => part.some((verdict) => fix.tested.fixed.includes(verdict)));
  return isBoth ? parts.map((fixed) => ({ ...fix, fixed })) : [fix];
}

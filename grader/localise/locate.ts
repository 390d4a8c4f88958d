// Finds the line to change, with no knowledge of the lab and no solution. docs/locating.md describes the method.

import { isGuess, isOnlyKept, type Location } from "../explain/located.js";
import { smallestFirst } from "../explain/smallest.js";
import { mayReplay } from "../frameworks/run.js";
import type { Verdict } from "../judge/verdict.js";
import type { SourceFile } from "../program.js";
import type { Mistake, Place } from "../result/result.js";
import type { RunOptions } from "../runners/runner.js";
import { groupBy } from "../support/group-by.js";
import { type Cure, chooseCures } from "./choose.js";
import { likelyLocation } from "./likely.js";
import { provenLocation } from "./proven.js";
import { type Graded, linesRun, Replays } from "./replays.js";
import { search } from "./search.js";
import type { Trial } from "./trials.js";

/** A last resort, for a machine that is very busy or a program that is very slow to build. */
const SECONDS = { toSearch: 20, inAll: 25 };
/** A student whose program hangs has waited long enough already. */
const SECONDS_AFTER_A_HANG = { toSearch: 3, inAll: 4 };

/** `mistakes` are as the runs alone explain them. Whatever goes wrong here, those still stand. */
export async function locate(mistakes: Mistake[], graded: Graded, options: RunOptions): Promise<Location[]> {
  const open = new Map<Verdict, Mistake>();
  for (const mistake of mistakes.filter((each) => needsLocating(each, graded.program.submitted))) {
    const verdict = graded.verdicts.find(({ evidence }) => evidence === mistake.evidence);
    // A case with no checker is there to be timed, and is too long to replay.
    const isTimed = verdict?.labCase.checker === "none";
    if (verdict && !isTimed && mayReplay(verdict.evidence.test, graded.lab.cases) && !open.has(verdict))
      open.set(verdict, mistake);
  }
  if (open.size === 0) return [];
  const hasHung = graded.verdicts.some(
    ({ run: { ending } }) => ending.kind === "limit" && ending.limit.endsWith("Seconds"),
  );
  const seconds = hasHung ? SECONDS_AFTER_A_HANG : SECONDS;
  const timers: NodeJS.Timeout[] = [];
  const within = (allowed: number): RunOptions => {
    const timeout = new AbortController();
    timers.push(setTimeout(() => timeout.abort(), 1000 * allowed));
    return { ...options, signal: AbortSignal.any([timeout.signal, ...(options.signal ? [options.signal] : [])]) };
  };
  const replays = new Replays(graded, smallestFirst([...open.keys()]), within(seconds.inAll));
  const trials: Trial[] = [];
  const rethrowIfAborted = (): undefined => void options.signal?.throwIfAborted();
  try {
    await search(replays, trials, hasHung, within(seconds.toSearch)).catch(rethrowIfAborted);
    return (await locationsFrom(trials, open, replays).catch(rethrowIfAborted)) ?? [];
  } finally {
    timers.forEach(clearTimeout);
  }
}

function needsLocating(
  { status, untouched, findings, evidence, places: [place] }: Mistake,
  sources: SourceFile[],
): boolean {
  if (untouched || status === "compile-error" || (status === "leak" && isOnlyKept({ findings }))) return false;
  // A recursion that does not end has the line of its call.
  if (evidence?.ending.kind === "stack-overflow" && place && !isGuess(place)) return false;
  // The function under test overwrote the last pointer to a block, so its line is known.
  const loss = status === "leak" ? findings[0]?.leak?.loss : undefined;
  const [innermost, caller] = loss?.stack ?? [];
  const text = sources.find(({ name }) => name === place?.file)?.text.split("\n")[(place?.line ?? 0) - 1] ?? "";
  const isOwnDoing = innermost?.file === place?.file && caller?.file !== place?.file && !/[^=!]= *\w+\(/.test(text);
  return !(loss?.how === "overwritten" && isOwnDoing);
}

async function locationsFrom(trials: Trial[], open: Map<Verdict, Mistake>, replays: Replays): Promise<Location[]> {
  const symptomOf = (failure: Verdict): Place | undefined => {
    const [place] = open.get(failure)?.places ?? [];
    return place && !isGuess(place) ? place : undefined;
  };
  const proven: Location[] = [];
  for (const cure of chooseCures(trials, symptomOf).flatMap(withRecursionApart))
    proven.push(await provenLocation(cure, symptomOf, replays));

  const left = replays.failures.filter((failure) => !proven.some(({ verdicts }) => verdicts.includes(failure)));
  await replays.trace(left);
  const unplaced: Verdict[] = [];
  for (const failure of left) {
    // An input that meets two bugs is mended by neither mutant alone.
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
    const location = await likelyLocation(alike, symptomOf(alike[0]), trials, replays);
    if (location) likely.push(location);
  }
  return [...proven, ...likely];
}

/** A recursion that does not end has no answer to compare, so a wrong answer beside it is shown as well. */
function withRecursionApart(cure: Cure): Cure[] {
  const endless = cure.mended.filter(({ run }) => run.ending.kind === "stack-overflow");
  const rest = cure.mended.filter((verdict) => !endless.includes(verdict));
  const parts = [endless, rest];
  const isBoth =
    rest.some(({ status }) => status === "wrong-output") &&
    parts.every((part) => part.some((verdict) => cure.trial.mended.includes(verdict)));
  return isBoth ? parts.map((mended) => ({ ...cure, mended })) : [cure];
}

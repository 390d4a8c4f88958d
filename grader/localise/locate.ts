// Mutation-based fault localisation: small changes to the program, its mutants, are run on the lab's inputs, and one that
// makes failing inputs pass tells the line to change. It needs no solution and no knowledge of the lab.

import { isReachable, siteOf } from "../../heap/core/findings.js";
import { mayReplay } from "../frameworks/run.js";
import { smallestFirst } from "../judge/smallest.js";
import type { Verdict } from "../judge/verdict.js";
import type { Mutant } from "../mutants/mutant.js";
import type { SourceFile } from "../program.js";
import type { Mistake, Place } from "../result/result.js";
import { isOutOfTime } from "../runners/runner.js";
import { groupBy } from "../support/group-by.js";
import type { Budget } from "./budget.js";
import { chooseFixes, type Fix, touches } from "./choose.js";
import type { Location } from "./location.js";
import { type Graded, linesRun, Replays } from "./replays.js";
import { search } from "./search.js";
import { linesOf } from "./suspects.js";
import type { TestedMutant } from "./test-mutants.js";

/** `mistakes` are as the runs alone explain them. Whatever goes wrong here, those still stand. */
export async function locate(mistakes: Mistake[], graded: Graded, budget: Budget): Promise<Location[]> {
  const open = new Map<Verdict, Mistake>();
  for (const mistake of mistakes.filter((each) => needsLocating(each, graded.program.submitted))) {
    const verdict = graded.verdicts.find(({ evidence }) => evidence === mistake.evidence);
    // A case with no checker is there to be timed, and is too long to replay.
    // Where time ran out before the steps did, the work is in a library, and a mutant's could not be counted.
    const isTimed = verdict && (verdict.labCase.checker === "none" || isOutOfTime(verdict.run.ending));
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
  { status, untouched, classic, findings, evidence, places: [place] }: Mistake,
  sources: SourceFile[],
): boolean {
  if (untouched || classic || status === "compile-error" || (status === "leak" && isReachable(findings[0])))
    return false;
  // A recursion that does not end has the line of its call.
  if (evidence?.ending.kind === "stack-overflow" && place) return false;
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
  const symptomOf = (failure: Verdict): Place | undefined => open.get(failure)?.places[0];
  const fixes = chooseFixes(results, symptomOf, replays.graded.kindOf).flatMap(withRecursionApart);
  const left = replays.failures.filter(
    (failure) =>
      !fixes.some(({ fixed }) => fixed.includes(failure)) && (failure.status === "wrong-output" || !symptomOf(failure)),
  );
  await replays.trace([...fixes.map(leadOf), ...left]);
  const located = fixes.map((fix) => locationOf(fix, symptomOf(leadOf(fix)), replays));

  const unplaced = left.filter((failure) => {
    // An input that meets two bugs is fixed by neither mutant alone.
    const lines = linesRun(replays.traceOf(failure));
    const met = located.filter(({ fix }) => lines.has(siteOf(fix?.at) ?? ""));
    const cause =
      met.length > 1 ? met.find(({ verdicts }) => verdicts.some(({ status }) => status === failure.status)) : undefined;
    cause?.verdicts.push(failure);
    return !cause;
  });
  // With nothing to tell them apart, the wrong results of one group count as one mistake.
  const alike = groupBy(
    unplaced,
    ({ labCase, status, evidence }) => `${status} ${evidence.test?.name ?? labCase.group}`,
  );
  return [...located, ...Array.from(alike.values(), (verdicts) => ({ verdicts, trace: replays.traceOf(verdicts[0]) }))];
}

/** The smallest input that the chosen mutant itself fixed. */
function leadOf({ tested, fixed }: Fix): Verdict {
  return smallestFirst(fixed).find((verdict) => tested.fixed.includes(verdict)) ?? tested.failure;
}

function locationOf(fix: Fix, symptom: Place | undefined, replays: Replays): Location {
  const { mutant } = fix.tested;
  const lead = leadOf(fix);
  const trace = replays.traceOf(lead);
  const file = mutant.within.tokens.file.name;
  const line = symptom && (touches(mutant, symptom) || guards(mutant, symptom, lead)) ? symptom.line : mutant.line;
  const frame = trace?.steps.find(({ at }) => at?.file === file && at.line === mutant.runsWith)?.at;
  return {
    verdicts: [lead, ...fix.fixed.filter((verdict) => verdict !== lead)],
    trace,
    fix: {
      at: { function: frame?.function ?? mutant.within.name, file, line },
      mutant,
      fixed: smallestFirst(fix.tested.fixed),
      mayStillLeak: fix.tested.fixed.some((each) => replays.mayStillLeak(each)),
    },
  };
}

/** The mutant tests for null in the function that followed a null pointer. The line that followed it says more. */
function guards({ kind, changes, within }: Mutant, symptom: Place, { run }: Verdict): boolean {
  const isGuard = kind === "addition" && changes[0]?.text.startsWith("if (") === true;
  const isNear = symptom.file === within.tokens.file.name && linesOf(within).includes(symptom.line);
  return isGuard && isNear && run.findings[0]?.cause === "null-pointer";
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

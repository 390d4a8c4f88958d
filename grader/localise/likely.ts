// No mutant fixes the failure. This shows the path that the run took, points at the step that stands out, and claims nothing.

import { siteOf } from "../../heap/core/findings.js";
import type { Trace, TracedCall } from "../../heap/core/trace.js";
import type { Verdict } from "../judge/verdict.js";
import type { Place } from "../result/result.js";
import type { NonEmpty } from "../support/group-by.js";
import { functionIn, spellingOf } from "../support/names.js";
import { quote, sentences } from "../support/words.js";
import { nearMiss, touches } from "./choose.js";
import { type Event, eventsIn } from "./events.js";
import type { Location } from "./location.js";
import { linesRun, type Replays } from "./replays.js";
import { passingNear } from "./samples.js";
import { pathOf, whatHappenedAt } from "./story.js";
import type { TestedMutant } from "./test-mutants.js";

const PASSING_INPUTS_COMPARED = 6;
const UNUSUAL = "the nearest passing inputs do not run this line";

/** `symptom` is a line that the run itself gave, such as where it lost a block. */
export async function likelyLocation(
  verdicts: NonEmpty<Verdict>,
  symptom: Place | undefined,
  results: TestedMutant[],
  replays: Replays,
): Promise<Location | undefined> {
  const [failure] = verdicts;
  const { verdicts: all, program } = replays.graded;
  const passing = passingNear(failure, all, PASSING_INPUTS_COMPARED);
  await replays.trace([failure, ...passing]);
  const trace = replays.traceOf(failure);
  if (!trace || trace.truncated) return undefined;
  const call = callThatWentWrong(trace, failure);
  const events = eventsIn(trace, call?.from, call?.to);
  const mutant = nearMiss(failure, results)?.mutant;
  const wholeRuns = passing.map((verdict) => replays.traceOf(verdict)).filter((each) => each && !each.truncated);
  const place =
    placeOf(
      events.findLast(({ at }) => mutant && touches(mutant, at)),
      "worth a look",
    ) ??
    placeOf(
      events.find(({ at }) => siteOf(at) === siteOf(symptom)),
      symptom?.note ?? "",
    ) ??
    // A course's own test calls many functions, so no step stands out by itself.
    (symptom || failure.evidence.test
      ? undefined
      : standingOut(events, new Set(wholeRuns.flatMap((each) => [...linesRun(each)]))));
  if (!place) return undefined;

  const happened = whatHappenedAt(place, events, program.submitted);
  const during = call && trace.calls.length > 1 ? `In ${quote(call.label)}` : "On this input";
  const hasPath = events.length > 1 && events.every(({ at }) => at.file === place.file);
  const path = `the lines that run are ${pathOf(events)}.`;
  return {
    verdicts,
    place,
    isProven: false,
    account: sentences(
      happened && `${during}, ${happened}.`,
      hasPath && (happened ? `T${path.slice(1)}` : `${during}, ${path}`),
      "The mistake may be on another line.",
    ),
  };
}

/** The last that began before the output went wrong, and if possible one of the function that the case is about. */
function callThatWentWrong(
  { calls }: Trace,
  { evidence: { differsAt, ending }, labCase }: Verdict,
): TracedCall | undefined {
  const begun = calls.filter(
    ({ from, to, linesBefore }) => from < to && (ending.kind !== "exited" || linesBefore < (differsAt ?? Infinity)),
  );
  return (
    begun.findLast(({ label }) => spellingOf(functionIn(label) ?? "") === spellingOf(labCase.group)) ?? begun.at(-1)
  );
}

function standingOut(events: Event[], soundLines: Set<string>): Place | undefined {
  const changes = events.filter(
    ({ step, altersInput }) => altersInput || step.changed.some(({ storage }) => storage === "heap"),
  );
  const isUnusual = ({ at }: Event) => soundLines.size > 0 && !soundLines.has(`${at.file}:${at.line}`);
  const isCondition = ({ step }: Event) => step.outcome !== undefined;
  const lastCondition = events.findLastIndex(isCondition);
  return (
    placeOf(changes.find(isUnusual), UNUSUAL) ??
    placeOf(
      changes.find(({ altersInput }) => altersInput),
      "the first change to what it was given",
    ) ??
    placeOf(
      events.find((event) => !isCondition(event) && isUnusual(event)),
      UNUSUAL,
    ) ??
    placeOf(changes[0], "the first change to the heap") ??
    placeOf(
      events.slice(lastCondition + 1).findLast(({ effects }) => effects.length > 0),
      "the last change to a variable",
    ) ??
    placeOf(events[lastCondition], "the last condition that is tested") ??
    placeOf(events.at(-1), "the last line that runs")
  );
}

function placeOf(event: Event | undefined, note: string): Place | undefined {
  return event && { ...event.at, note };
}

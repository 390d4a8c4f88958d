// Turns what the search found into a line and a few sentences for each bug.
import type { Verdict } from "../../judge/verdict.js";
import type { Place } from "../../result/result.js";
import { plural, sentences } from "../../support/words.js";
import type { Edit } from "../edits/edit.js";
import type { Location } from "../located.js";
import { smallestFirst } from "../smallest.js";
import { type Cure, nearMiss, touches } from "./choose.js";
import { linesRun, type Replays } from "./replays.js";
import { passingNear } from "./samples.js";
import { type Event, eventsBetween, eventsOf, pathOf, whatHappenedAt } from "./story.js";
import type { Trial } from "./trials.js";

const PASSING_INPUTS_COMPARED = 6;

/** The edit itself is never shown: finding it is the student's work. */
export async function provenLocation(
  { trial, mended }: Cure,
  symptom: (failure: Verdict) => Place | undefined,
  replays: Replays,
): Promise<Location> {
  const { edit } = trial;
  const verdicts = smallestFirst(mended);
  const [smallest = trial.failure] = verdicts.filter((verdict) => trial.mended.includes(verdict));
  await replays.trace([smallest]);
  const trace = replays.traceOf(smallest);
  const seen = symptom(smallest);
  const { line } = seen && touches(edit, seen) ? seen : edit;
  const site = { file: edit.within.tokens.file.name, line };
  const inCall = trace && !trace.truncated ? eventsOf(trace, smallest.evidence) : [];
  const everywhere = trace && !trace.truncated ? eventsBetween(trace, 0, trace.steps.length) : [];
  const happened = whatHappenedAt(site, everywhere.length > inCall.length ? everywhere : inCall);
  const frame = trace?.steps.find(({ at }) => at?.file === site.file && at.line === edit.runsWith)?.at;
  const others = trial.mended.length - 1;
  return {
    verdicts: [smallest, ...verdicts.filter((verdict) => verdict !== smallest)],
    place: { function: frame?.function ?? edit.within.name, ...site, note: noteFor(edit) },
    isProven: true,
    account: sentences(
      happened && `On this input, ${happened}.`,
      `heapgrade tried small changes to your code, and ${changeFor(edit)} made this input pass${others > 0 ? `, with ${plural(others, "other")} that failed` : ""}.`,
    ),
  };
}

function noteFor({ kind, side }: Edit): string {
  if (kind === "addition") return `something may be missing ${side} this line`;
  return kind === "order" ? "this may be in the wrong place" : "this line may need to change";
}

function changeFor({ kind, side, line, otherLine }: Edit): string {
  if (kind === "addition") return `one more statement ${side} line ${line}`;
  if (kind !== "order") return `one to line ${line}`;
  return otherLine === line ? `moving a statement of line ${line}` : `moving line ${line} past line ${otherLine}`;
}

/** No edit mends it. This shows the path that the run took, points at the step that stands out, and claims nothing. */
export async function likelyLocation(
  verdicts: Verdict[],
  trials: Trial[],
  replays: Replays,
): Promise<Location | undefined> {
  const [failure] = verdicts;
  if (!failure) return undefined;
  const passing = passingNear(failure, replays.graded.verdicts, PASSING_INPUTS_COMPARED);
  await replays.trace([failure, ...passing]);
  const trace = replays.traceOf(failure);
  if (!trace || trace.truncated) return undefined;
  const events = eventsOf(trace, failure.evidence);
  const edit = nearMiss(failure, trials)?.edit;
  const nearby = edit && events.findLast(({ at }) => touches(edit, at));
  const soundLines = new Set(passing.flatMap((verdict) => [...linesRun(replays.traceOf(verdict))]));
  const { event, note } = nearby ? { event: nearby, note: "worth a look" } : standingOut(events, soundLines);
  if (!event) return undefined;
  const happened = whatHappenedAt(event.at, events);
  const isOneFile = events.every(({ at }) => at.file === event.at.file);
  return {
    verdicts,
    place: { ...event.at, note },
    isProven: false,
    account: sentences(
      happened && `On this input, ${happened}.`,
      isOneFile && events.length > 1 && `The lines that run are ${pathOf(events)}.`,
      "The mistake may be on another line.",
    ),
  };
}

function standingOut(events: Event[], soundLines: Set<string>): { event?: Event; note: string } {
  const changes = events.filter(
    ({ step, altersInput }) => altersInput || step.changed.some(({ storage }) => storage === "heap"),
  );
  const lastTest = events.findLast(({ step }) => step.outcome !== undefined);
  if (changes.length === 0 && lastTest) return { event: lastTest, note: "the last condition before it returns" };
  const unusual = soundLines.size > 0 ? changes.find(({ at }) => !soundLines.has(`${at.file}:${at.line}`)) : undefined;
  if (unusual) return { event: unusual, note: "similar inputs that pass do not run this line" };
  const change = changes.find(({ altersInput }) => altersInput) ?? changes[0];
  return change
    ? { event: change, note: "the first change is made here" }
    : { event: events.at(-1), note: "the last line that runs" };
}

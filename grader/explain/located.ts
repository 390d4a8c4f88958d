// Joins what localise/ found to what the runs alone show. A mutant itself is never shown: finding the change is the student's work.
import { isReachable, siteOf } from "../../heap/core/findings.js";
import type { Trace, TracedCall } from "../../heap/core/trace.js";
import { outputLines } from "../judge/compare.js";
import type { Verdict } from "../judge/verdict.js";
import type { Location } from "../localise/location.js";
import { statusWords } from "../result/status.js";
import { functionIn, spellingOf } from "../support/names.js";
import { plural, quote, sentences } from "../support/words.js";
import { type Diagnosis, distinctPlaces, titled } from "./diagnosis.js";
import { eventsIn } from "./events.js";
import type { Occurrence } from "./occurrences.js";
import { pathOf, whatHappenedAt } from "./story.js";
import type { StudentCode } from "./student-code.js";

/** All that a located failure shows is one mistake, and so is whatever looks the same in inputs that were not tried. */
export function joinLocated(occurrences: Occurrence[], locations: Location[]): Occurrence[] {
  const byVerdict = new Map(
    locations.flatMap((location) => location.verdicts.map((each) => [each, location] as const)).reverse(),
  );
  const isMain = ({ verdict, diagnosis }: Occurrence): boolean => diagnosis.status === verdict.status;
  const standsAlone = new Set(occurrences.filter(isMain).map(({ diagnosis }) => diagnosis.key));
  const own = (occurrence: Occurrence): Location | undefined => {
    const { verdict, diagnosis } = occurrence;
    const location = isReachable(diagnosis.findings[0]) ? undefined : byVerdict.get(verdict);
    // What fails other inputs by itself needs a fix of its own, though a mutant may have got round it here.
    return isMain(occurrence) || (location?.fix && !standsAlone.has(diagnosis.key)) ? location : undefined;
  };
  const byKey = new Map<string, Location>();
  for (const occurrence of occurrences) {
    const location = own(occurrence);
    if (location && !byKey.has(occurrence.diagnosis.key)) byKey.set(occurrence.diagnosis.key, location);
  }
  // Of a run's symptoms, a leak is the likeliest to follow from another.
  const leads = locations.map(({ verdicts: [first] }) => {
    const shown = occurrences.filter((each) => each.verdict === first && own(each));
    return shown.find(({ diagnosis }) => diagnosis.status !== "leak") ?? shown[0];
  });
  return occurrences.map((occurrence) => {
    const { verdict, diagnosis } = occurrence;
    const location = own(occurrence) ?? byKey.get(diagnosis.key);
    if (!location) return occurrence;
    const joined = { verdict, diagnosis: { ...diagnosis, key: `located ${locations.indexOf(location)}` } };
    return leads.includes(occurrence) ? { ...joined, location } : { ...joined, isIndirect: true };
  });
}

/** Puts the line first, and says why it was chosen. Where the checker had it already, its own words say enough. */
export function withLocation(diagnosis: Diagnosis, { verdicts, trace, fix }: Location, code: StudentCode): Diagnosis {
  const [lead] = verdicts as [Verdict];
  const whole = trace?.truncated === false ? trace : undefined;
  if (!fix)
    return { ...diagnosis, advice: sentences(diagnosis.advice, whole && !diagnosis.advice && pathIn(whole, lead)) };
  const { at, mutant } = fix;
  const seen = diagnosis.places.filter(({ isGuess }) => !isGuess);
  const same = seen.find((each) => siteOf(each) === siteOf(at));
  // How many hidden inputs fail is not for a visible mistake to tell.
  const fixed = fix.fixed.filter(({ labCase }) => labCase.hidden === lead.labCase.hidden);
  const unlike = fixed.find(({ status }) => status !== lead.status);
  const isSaid = same !== undefined && same === seen[0] && diagnosis.status !== "wrong-output";
  const happened = whole && !isSaid && whatHappenedAt(at, eventsIn(whole), code.sources);
  const inputs = fixed.length > 1 ? `this input and ${plural(fixed.length - 1, "other")}` : "this input";
  const account = sentences(
    happened && `On this input, ${happened}.`,
    `heapgrade tried small changes to your code, and ${changeFor(mutant)} made ${inputs} ${fix.mayStillLeak ? "give the right output" : "pass"}.`,
    unlike && symptomOf(unlike),
  );
  const isTest =
    diagnosis.status === "wrong-output" &&
    Boolean(lead.evidence.test ?? lead.evidence.assertions ?? lead.labCase.explored);
  return {
    ...diagnosis,
    // A test or an explored sequence calls many functions, so until now its function was a guess.
    ...(isTest && { title: titled("wrong result", code.routineAt(at)?.name) }),
    places: distinctPlaces([same ?? { ...at, note: noteFor(mutant) }, ...seen]),
    advice: sentences(
      (!isTest || lead.labCase.explored) && diagnosis.advice,
      (!isSaid || unlike !== undefined) && account,
    ),
  };
}

function pathIn(trace: Trace, failure: Verdict): string | undefined {
  const call = callThatWentWrong(trace, failure);
  const events = eventsIn(trace, call?.from, call?.to);
  const depth = events[0]?.step.depth;
  const own = events.filter(({ step }) => step.depth === depth || step.at?.function === events[0]?.at.function);
  if (!call || own.length === 0 || own.some(({ at }) => at.file !== own[0]?.at.file)) return undefined;
  return `${trace.calls.length > 1 ? `In ${quote(call.label)}` : "On this input"}, the lines that run are ${pathOf(own)}.`;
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

function symptomOf({ status, evidence: { label, expected, actual, differsAt } }: Verdict): string {
  const [wanted, got] = [expected, actual].map((text) => outputLines(text)[(differsAt ?? 0) - 1]);
  return status === "wrong-output" && wanted && got
    ? `Among them is ${quote(label)}, for which your code gives ${quote(got)} where ${quote(wanted)} is expected.`
    : `Among them is ${quote(label)}, on which your code fails in another way: ${statusWords[status]}.`;
}

type Change = NonNullable<Location["fix"]>["mutant"];

function noteFor({ kind, side }: Change): string {
  if (kind === "addition") return `something may be missing ${side} this line`;
  return kind === "order" ? "check the order of statements here" : "check this line";
}

function changeFor({ kind, side, line }: Change): string {
  if (kind === "addition") return `one more statement ${side} line ${line}`;
  return kind === "order" ? `another order of the statements at line ${line}` : `one to line ${line}`;
}

// Joins what locate/ found to what the runs alone show.
import type { Verdict } from "../judge/verdict.js";
import type { Mistake, Place } from "../result/result.js";
import { sentences } from "../support/words.js";
import { distinctPlaces, siteOf } from "./diagnosis.js";
import type { Occurrence } from "./occurrences.js";

/** One bug, and the line to change. */
export interface Location {
  /** Failures that it accounts for. The first is the one that `account` is about. */
  verdicts: Verdict[];
  place: Place;
  /** What happened at that line, and why it was chosen. */
  account: string;
  /** Another way in which the bug shows, on another input. */
  otherSymptom?: string;
  /** A mutant made all of `verdicts` pass, so every symptom of theirs is this bug's. */
  isProven: boolean;
}

/** The head of a function or class, given for want of a line. */
export function isGuess({ note }: Place): boolean {
  return note.startsWith("look in this");
}

/** Nothing went wrong with a block that is still reachable, so its line is the one that allocated it. */
export function isOnlyKept({ findings }: Pick<Mistake, "findings">): boolean {
  return findings[0]?.kind === "Leak_StillReachable";
}

/** All that a located failure shows is one mistake, and so is whatever looks the same in inputs that were not tried. */
export function joinLocated(occurrences: Occurrence[], locations: Location[]): Occurrence[] {
  const byVerdict = new Map(
    locations.flatMap((location) => location.verdicts.map((each) => [each, location] as const)).reverse(),
  );
  const own = ({ verdict, diagnosis }: Occurrence): Location | undefined => {
    const location = isOnlyKept(diagnosis) ? undefined : byVerdict.get(verdict);
    return location?.isProven || diagnosis.status === verdict.status ? location : undefined;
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
    const key = `located ${locations.indexOf(location)}`;
    if (!leads.includes(occurrence)) return { verdict, diagnosis: { ...diagnosis, key }, isIndirect: true };
    return { verdict, diagnosis: { ...diagnosis, key, ...placed(diagnosis, location) } };
  });
}

/** Where the checker had the right line already, its own words say what happened there. */
function placed(
  { places, explanation, status }: Occurrence["diagnosis"],
  { place, account, otherSymptom, isProven }: Location,
): Pick<Occurrence["diagnosis"], "places" | "explanation"> {
  const seen = places.filter((each) => !isGuess(each));
  const same = seen.find((each) => siteOf(each) === siteOf(place));
  const isSaid = same !== undefined && same === seen[0] && isProven && status !== "wrong-output" && !otherSymptom;
  return {
    places: distinctPlaces([same ?? place, ...seen]),
    explanation: isSaid ? explanation : sentences(explanation, account, otherSymptom),
  };
}

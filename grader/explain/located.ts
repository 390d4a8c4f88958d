// Joins what localise/ found to what the runs alone show.
import { isReachable, siteOf } from "../../heap/core/findings.js";
import type { Location } from "../localise/location.js";
import { sentences } from "../support/words.js";
import { distinctPlaces } from "./diagnosis.js";
import type { Occurrence } from "./occurrences.js";

/** All that a located failure shows is one mistake, and so is whatever looks the same in inputs that were not tried. */
export function joinLocated(occurrences: Occurrence[], locations: Location[]): Occurrence[] {
  const byVerdict = new Map(
    locations.flatMap((location) => location.verdicts.map((each) => [each, location] as const)).reverse(),
  );
  const own = ({ verdict, diagnosis }: Occurrence): Location | undefined => {
    const location = isReachable(diagnosis.findings[0]) ? undefined : byVerdict.get(verdict);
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
  const seen = places.filter((each) => !each.isGuess);
  const same = seen.find((each) => siteOf(each) === siteOf(place));
  const isSaid = same !== undefined && same === seen[0] && isProven && status !== "wrong-output" && !otherSymptom;
  return {
    places: distinctPlaces([same ?? place, ...seen]),
    explanation: isSaid ? explanation : sentences(explanation, account, otherSymptom),
  };
}

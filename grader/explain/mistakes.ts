import { type Finding, isFault, isLeak, siteOf } from "../../heap/core/findings.js";
import { smallestFirst } from "../judge/smallest.js";
import { answeredWrongly, type Verdict } from "../judge/verdict.js";
import type { Location } from "../localise/location.js";
import type { Evidence, Mistake } from "../result/result.js";
import { callIn } from "../result/result.js";
import type { Run } from "../runners/runner.js";
import { attempt } from "../support/attempt.js";
import { groupBy, type NonEmpty } from "../support/group-by.js";
import { functionIn } from "../support/names.js";
import { plural, quote, sentences, shorten } from "../support/words.js";
import { type Context, withCause } from "./classics/index.js";
import { type Diagnosis, distinctPlaces, type OutputDiagnosis } from "./diagnosis.js";
import type { InputKind } from "./limit.js";
import { joinLocated, withLocation } from "./located.js";
import { joinAlike, joinLeaks, type Occurrence } from "./occurrences.js";
import { explainOutput, wordsIn } from "./output.js";
import { explainReachable } from "./reachable.js";
import type { StudentCode } from "./student-code.js";
import { symptomsOf } from "./symptoms.js";
import { SECONDS_TO_EXPLAIN, unexplainedRun } from "./unexplained.js";

const MAX_PLACES = 4;
const MAX_SMALL_INPUT = 80;

/** Each distinct mistake once, explained from the smallest visible input that shows it, in the order of the cases. */
export function mistakesIn(verdicts: Verdict[], context: Context, locations: Location[] = []): Mistake[] {
  const { code } = context;
  const failed = smallestFirst(verdicts.filter(({ status }) => status !== "passed"));
  if (failed.length === 0) return [];
  const vocabulary = new Set(verdicts.flatMap(({ evidence }) => wordsIn(evidence.expected)));
  const runs = failed.map((verdict) => ({
    verdict,
    ...symptomsOf(verdict.run, code, sizeOf(verdict.evidence), callIn(verdict.evidence)),
  }));
  const leaksSeenAlone = new Set(
    runs.flatMap((run) => (run.verdict.status === "leak" ? run.leaks.map(({ key }) => key) : [])),
  );

  const occurrences: Occurrence[] = [];
  const wrongAnswers: Occurrence<OutputDiagnosis>[] = [];
  for (const { verdict, faults, leaks, corrupted } of runs) {
    const isWrong = answeredWrongly(verdict.evidence) && !corrupted;
    const output = isWrong ? explainOutput(verdict.evidence, verdict.labCase.group, vocabulary, code) : undefined;
    const answer = output && !skipsDestructor(output, verdict.run) ? output : undefined;
    if (answer) wrongAnswers.push({ verdict, diagnosis: answer });
    const separate = leaks.filter((leak) => {
      // A broken link both changes the answer and loses blocks. Only a leak that also happens alone is surely another mistake.
      const cause = leaksSeenAlone.has(leak.key)
        ? undefined
        : (answer ?? (corrupted ? sameCall(leak, faults) : undefined));
      if (cause) absorb(cause, leak, cause === answer);
      return cause === undefined;
    });
    const kept = verdict.chargesReachable ? explainReachable(verdict.run.findings, code) : [];
    occurrences.push(...[...faults, ...separate, ...kept].map((diagnosis) => ({ verdict, diagnosis })));
  }

  const order = [...new Set(verdicts.map(({ labCase }) => labCase))];
  const joined = [
    ...joinLeaks(occurrences, code),
    ...joinAlike(
      wrongAnswers,
      order.map(({ group }) => group),
    ),
  ];
  // A mistake is explained from its first occurrence: visible and direct if possible, and then the smallest.
  const rank = ({ verdict, isIndirect = false }: Occurrence) => 2 * Number(verdict.labCase.hidden) + Number(isIndirect);
  const groups = groupBy(
    joinLocated(joined, locations).sort((a, b) => rank(a) - rank(b)),
    ({ diagnosis }) => diagnosis.key,
  );
  const position = ([{ verdict }]: NonEmpty<Occurrence>) => order.indexOf(verdict.labCase);
  const names = order.map(({ name }) => name);
  const explained = [...groups.values()]
    .sort((a, b) => position(a) - position(b))
    .map(([first, ...rest]): NonEmpty<Occurrence> => {
      const { verdict, location } = first;
      const tested = functionIn(first.diagnosis.findings[0]?.call ?? verdict.run.endedIn) ?? verdict.labCase.group;
      const diagnosis = withCause(first.diagnosis, verdict.run, tested, context);
      return [
        { verdict, diagnosis: location && !diagnosis.classic ? withLocation(diagnosis, location, code) : diagnosis },
        ...rest,
      ];
    });
  return byCause(explained, ([{ diagnosis }]) => diagnosis, code).map((alike) =>
    merge(alike.sort((a, b) => rank(a[0]) - rank(b[0])).flat() as NonEmpty<Occurrence>, names),
  );
}

/** The mistakes of a program that was run with no lab. */
export function mistakesOfRun(run: Run, context: Context): Mistake[] {
  if (run.ending.kind === "exited" && run.findings.length === 0) return [];
  const explained = attempt(SECONDS_TO_EXPLAIN, () => {
    const { faults, leaks } = symptomsOf(run, context.code, "no-lab");
    const diagnoses = [...faults, ...leaks].map((each) => withCause(each, run, undefined, context));
    return byCause(diagnoses, (each) => each, context.code).map((alike) => {
      const findings = alike.flatMap((each) => each.findings);
      return { ...mistakeOf({ ...alike[0], findings }, alsoLost(alike[0], findings, "")), cases: [], hidden: false };
    });
  });
  return explained ?? unexplainedRun(run);
}

/** Joins all that points at the line of a classic mistake to that one, which comes first in its group. */
function byCause<T>(items: T[], diagnosisOf: (item: T) => Diagnosis, code: StudentCode): NonEmpty<T>[] {
  const sitesOf = ({ places, findings: [first] }: Diagnosis) => [
    siteOf(places[0]),
    ...(first?.leak ? [siteOf(code.linesIn(first.leak.loss?.stack)[0])] : []),
  ];
  const causeOf = (item: T): T =>
    items.find((other) => {
      const { classic, places } = diagnosisOf(other);
      return classic !== undefined && sitesOf(diagnosisOf(item)).includes(siteOf(places[0]));
    }) ?? item;
  return Array.from(
    groupBy(items, causeOf),
    ([cause, alike]): NonEmpty<T> =>
      alike.includes(cause) ? [cause, ...alike.filter((each) => each !== cause)] : alike,
  );
}

/** A large number may ask for as much work as a long list does. */
function sizeOf({ stdin, args, expected }: Evidence): InputKind {
  const input = [stdin, ...args].join(" ");
  return Math.max(input.length, expected.length) <= MAX_SMALL_INPUT && !/\d{3}/.test(input) ? "small" : "large";
}

/** A destructor that never ran prints nothing, and the leak or the bad delete is what explains that. */
function skipsDestructor({ missingLine }: OutputDiagnosis, { findings }: Run): boolean {
  if (missingLine === undefined) return false;
  const isNamed = /~|destr/i.test(missingLine);
  return findings.some(
    (each) => each.leak?.loss?.deletedAs || each.cause === "wrong-delete-type" || (isNamed && isFault(each)),
  );
}

function sameCall(leak: Diagnosis, faults: Diagnosis[]): Diagnosis | undefined {
  const call = leak.findings[0]?.call;
  return call === undefined ? undefined : faults.find(({ findings }) => findings[0]?.call === call);
}

function absorb(cause: Diagnosis, leak: Diagnosis, leads: boolean): void {
  cause.findings.push(...leak.findings);
  // A pointer that was overwritten bears on the answer. A helper that was never deleted does not.
  if (leads && leak.places[0] && leak.findings[0]?.leak?.loss?.how === "overwritten") cause.places = leak.places;
}

function merge(occurrences: NonEmpty<Occurrence>, caseNames: string[]): Mistake {
  const [{ verdict, diagnosis }] = occurrences;
  const { hidden } = verdict.labCase;
  const shown = occurrences.filter((each) => each.verdict.labCase.hidden === hidden);
  const elsewhere = shown.flatMap(({ diagnosis: { places, status }, verdict: { evidence } }) =>
    !diagnosis.classic && (status === "leak" || status === "memory-error")
      ? places
          .slice(0, 1)
          .filter(({ isGuess }) => !isGuess)
          .map(({ values, ...place }) => ({ ...place, note: `${place.note}, in ${shorten(evidence.label, 50)}` }))
      : [],
  );
  const cost = new Set(occurrences.map((each) => each.verdict.labCase.name));
  const leaking = shown.find((each) => each.diagnosis.findings.some(isLost));
  const where = leaking && leaking.verdict !== verdict ? ` on ${quote(leaking.verdict.evidence.label)}` : "";
  const isPlaced = diagnosis.places[0] !== undefined && !diagnosis.places[0].isGuess;
  const places = distinctPlaces([...diagnosis.places, ...(isPlaced ? elsewhere : [])]);
  return {
    ...mistakeOf({ ...diagnosis, places }, alsoLost(diagnosis, leaking?.diagnosis.findings ?? [], where)),
    cases: caseNames.filter((name) => cost.has(name)),
    hidden,
    evidence: verdict.evidence,
    ...(leaking && { heap: leaking.verdict.run.heap }),
  };
}

function mistakeOf(diagnosis: Diagnosis, more: string | undefined): Omit<Mistake, "cases" | "hidden"> {
  const { title, status, explanation, advice, classic, findings } = diagnosis;
  const places = diagnosis.places.slice(0, MAX_PLACES);
  return {
    title,
    status,
    explanation: sentences(explanation, advice, more),
    places,
    ...(classic && { classic }),
    findings,
  };
}

/** A leak that is counted with a mistake of another kind costs points too, so it is never left unsaid. */
function alsoLost({ status }: Diagnosis, findings: Finding[], where: string): string | undefined {
  const bytes = findings.filter(isLost).reduce((sum, { leak }) => sum + (leak?.bytes ?? 0), 0);
  if (status === "leak" || !findings.some(isLost)) return undefined;
  return `Memory leaks as well, probably for the same reason: ${plural(bytes, "byte")}${where}.`;
}

function isLost(finding: Finding): boolean {
  return isLeak(finding) && isFault(finding);
}

/** The head of a function is where to look, and no line to change. */
export function withoutGuesses(mistake: Mistake): Mistake {
  return mistake.places[0]?.isGuess ? { ...mistake, places: [], lookIn: mistake.places } : mistake;
}

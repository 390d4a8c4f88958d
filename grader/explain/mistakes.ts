import { isFault } from "../../heap/core/findings.js";
import { smallestFirst } from "../judge/smallest.js";
import { answeredWrongly, type Verdict } from "../judge/verdict.js";
import type { Location } from "../localise/location.js";
import type { Evidence, Mistake } from "../result/result.js";
import { callIn } from "../result/result.js";
import type { Run } from "../runners/runner.js";
import { attempt } from "../support/attempt.js";
import { groupBy, type NonEmpty } from "../support/group-by.js";
import { shorten } from "../support/words.js";
import { type Diagnosis, distinctPlaces } from "./diagnosis.js";
import type { InputKind } from "./limit.js";
import { joinLocated } from "./located.js";
import { joinAlike, joinLeaks, type Occurrence } from "./occurrences.js";
import { explainOutput, type OutputDiagnosis, wordsIn } from "./output.js";
import { explainReachable } from "./reachable.js";
import type { StudentCode } from "./student-code.js";
import { symptomsOf } from "./symptoms.js";
import { SECONDS_TO_EXPLAIN, unexplainedRun } from "./unexplained.js";

const MAX_PLACES = 4;
const MAX_SMALL_INPUT = 80;

/** Each distinct mistake once, explained from the smallest visible input that shows it, in the order of the cases. */
export function mistakesIn(verdicts: Verdict[], code: StudentCode, locations: Location[] = []): Mistake[] {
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
  return [...groups.values()].sort((a, b) => position(a) - position(b)).map((group) => merge(group, names));
}

/** The mistakes of a program that was run with no lab. */
export function mistakesOfRun(run: Run, code: StudentCode): Mistake[] {
  if (run.ending.kind === "exited" && run.findings.length === 0) return [];
  const symptoms = attempt(SECONDS_TO_EXPLAIN, () => symptomsOf(run, code, "no-lab"));
  if (!symptoms) return unexplainedRun(run);
  return [...symptoms.faults, ...symptoms.leaks].map(({ key, places, ...diagnosis }) => ({
    ...diagnosis,
    places: places.slice(0, MAX_PLACES),
    cases: [],
    hidden: false,
  }));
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
  cause.explanation += " Memory is lost as well, probably for the same reason.";
  if (leads && leak.places[0]) cause.places = leak.places;
}

function merge(occurrences: NonEmpty<Occurrence>, caseNames: string[]): Mistake {
  const [{ verdict, diagnosis }] = occurrences;
  const { hidden } = verdict.labCase;
  const shown = occurrences.filter((each) => each.verdict.labCase.hidden === hidden);
  const elsewhere = shown.flatMap(({ diagnosis: { places, status }, verdict: { evidence } }) =>
    status === "leak" || status === "memory-error"
      ? places
          .slice(0, 1)
          .filter(({ isGuess }) => !isGuess)
          .map((place) => ({ ...place, note: `${place.note}, in ${shorten(evidence.label, 50)}` }))
      : [],
  );
  const cost = new Set(occurrences.map((each) => each.verdict.labCase.name));
  return {
    title: diagnosis.title,
    status: diagnosis.status,
    explanation: diagnosis.explanation,
    places: distinctPlaces([...diagnosis.places, ...elsewhere]).slice(0, MAX_PLACES),
    cases: caseNames.filter((name) => cost.has(name)),
    hidden,
    evidence: verdict.evidence,
    findings: diagnosis.findings,
  };
}

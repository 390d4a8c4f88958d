// The mistakes that beginners often make, each recognised from the facts of a run. To add one, write a `Classic` and list it here.

import { isLeak, siteOf } from "../../../heap/core/findings.js";
import type { Diagnostic } from "../../program.js";
import type { Place } from "../../result/result.js";
import { statusWords } from "../../result/status.js";
import type { Run } from "../../runners/runner.js";
import { type Diagnosis, distinctPlaces, termsFor } from "../diagnosis.js";
import { Moment } from "../moment.js";
import { recordingOf } from "../recurrence.js";
import type { StudentCode } from "../student-code.js";
import { valuesOf } from "../values.js";
import {
  changedLiteral,
  indexOutside,
  newWithRoundBrackets,
  noRoomForZero,
  noTerminator,
  wrongSizeof,
} from "./arrays.js";
import { hiddenMember, selfAssignment, shallowCopy, unsetMember } from "./classes.js";
import { danglingDecides, deadLocal, stalePointer, usedAfterRelease, vectorGrew } from "./dangling.js";
import type { Classic, Facts } from "./facts.js";
import {
  droppedResult,
  missingReturn,
  parameterIsACopy,
  sharedResult,
  undefinedBefore,
  warnedOf,
} from "./functions.js";
import { neverFreed, neverLinked } from "./leaks.js";
import { conditionNeverChanges, nullFile, nullPointer, walkedOff } from "./null-pointers.js";

/** The first that fits is taken, so a cause comes before what it can lead to. */
const classics: Classic[] = [
  ...[
    shallowCopy,
    selfAssignment,
    hiddenMember,
    missingReturn,
    warnedOf,
    vectorGrew,
    deadLocal,
    droppedResult,
    parameterIsACopy,
  ],
  ...[wrongSizeof, newWithRoundBrackets, noRoomForZero, noTerminator, changedLiteral, nullFile, unsetMember],
  ...[conditionNeverChanges, walkedOff, danglingDecides, neverFreed, neverLinked, sharedResult],
  ...[stalePointer, usedAfterRelease, indexOutside, nullPointer, undefinedBefore],
];

export interface Context {
  code: StudentCode;
  diagnostics: Diagnostic[];
  /** By graded run: its replay with a recording. */
  replays?: Map<Run, Run | undefined>;
}

/** Adds the values on the faulty line, and the cause if it is a classic one. `tested` is the function or call under test. */
export function withCause(diagnosis: Diagnosis, run: Run, tested: string | undefined, context: Context): Diagnosis {
  const replay = context.replays?.get(run);
  const facts = factsOf(
    diagnosis,
    { ...run, recording: replay && recordingOf(diagnosis, replay, run) },
    tested,
    context,
  );
  const { fault, moment, readings, terms } = facts;
  const values = moment ? valuesOf(readings, moment, terms) : [];
  const withValues = (place: Place): Place =>
    values.length > 0 && siteOf(place) === siteOf(fault) ? { ...place, values } : place;
  for (const classic of classics) {
    const { places = [], explanation, name } = classic(facts) ?? {};
    if (explanation === undefined) continue;
    const seen = diagnosis.places.filter(({ isGuess }) => !isGuess || places.length === 0);
    return {
      ...diagnosis,
      places: distinctPlaces([...places, ...seen]).map(withValues),
      advice: explanation,
      ...(name && { classic: name, title: `${diagnosis.symptom ?? statusWords[diagnosis.status]}: ${name}` }),
    };
  }
  return { ...diagnosis, places: diagnosis.places.map(withValues) };
}

function factsOf(diagnosis: Diagnosis, run: Run, tested: string | undefined, { code, diagnostics }: Context): Facts {
  const [finding] = diagnosis.findings;
  const { ending, recording } = run;
  const hasStopped = !finding && diagnosis.status !== "wrong-output" && "stack" in ending;
  const fault = code.innermost(hasStopped ? ending.stack : finding && !isLeak(finding) ? finding.stack : []);
  const hasCrashed = finding?.cause === "null-pointer" || finding?.cause === "wild-pointer";
  const moment = recording && fault && finding && Moment.ofFault(recording, fault, fault.routine, hasCrashed);
  return {
    ...{ diagnosis, run, code, finding, fault, moment },
    warnings: diagnostics.filter(({ severity }) => severity === "warning"),
    terms: termsFor(code.language, finding),
    tested: code.routineAt(code.pinDefinition(tested)[0]),
    readings: moment?.read() ?? [],
  };
}

import { siteOf } from "../../heap/core/findings.js";
import type { Verdict } from "../judge/verdict.js";
import type { Location } from "../localise/location.js";
import { groupBy } from "../support/group-by.js";
import { functionIn, spellingOf } from "../support/names.js";
import type { Diagnosis, OutputDiagnosis } from "./diagnosis.js";
import type { StudentCode } from "./student-code.js";
import { VAGUE } from "./wrong-answer.js";

/** One run showing one mistake. */
export interface Occurrence<Kind extends Diagnosis = Diagnosis> {
  verdict: Verdict;
  diagnosis: Kind;
  /** The mistake lies elsewhere and only shows here, so it is better explained from another occurrence. */
  isIndirect?: boolean;
  /** Set on the occurrence that a location is about. */
  location?: Location;
}

const MAX_WAYS_PER_GROUP = 3;

/** Wrong output has no stack by which to tell mistakes apart, so one that looks like a smaller one counts as the same. */
export function joinAlike(answers: Occurrence<OutputDiagnosis>[], groups: string[]): Occurrence[] {
  const distinct: OutputDiagnosis[] = [];
  // A lab's later groups build on its earlier ones, so a missing print belongs to the first group that misses it.
  const gaps = groupBy(answers, ({ diagnosis }) => shapeOf(diagnosis.missingLine));
  const owners = new Map(
    Array.from(gaps, ([shape, alike]) => [
      shape,
      groups.find((group) => alike.some(({ diagnosis }) => diagnosis.group === group)),
    ]),
  );
  return answers.map(({ verdict, diagnosis }) => {
    const same = sameMistakeAs(diagnosis, distinct);
    if (same === undefined) distinct.push(diagnosis);
    const shape = shapeOf(diagnosis.missingLine);
    const isIndirect = shape !== "" && owners.get(shape) !== diagnosis.group;
    return { verdict, diagnosis: { ...diagnosis, key: (same ?? diagnosis).key }, isIndirect };
  });
}

function sameMistakeAs(
  { group, way, remarks, nearby, missingLine }: OutputDiagnosis,
  known: OutputDiagnosis[],
): OutputDiagnosis | undefined {
  const own = known.filter((other) => other.group === group);
  // A case that tries many functions, such as a transcript, goes wrong on the line that names the one at fault.
  const mentioned = nearby.map(spellingOf);
  const named = mentioned.includes(spellingOf(group))
    ? []
    : known.filter((other) => mentioned.includes(spellingOf(other.group)));

  const alike = [...named, ...own].find((other) => other.way === way || remarks.includes(other.way)) ?? named[0];
  if (alike) return alike;
  // One missing print shows in every group that reaches it.
  const shape = shapeOf(missingLine);
  const sameGap = shape === "" ? undefined : known.find((other) => shapeOf(other.missingLine) === shape);
  if (sameGap) return sameGap;
  if (way === VAGUE || own.length >= MAX_WAYS_PER_GROUP) return own[0];
  return remarks.length === 0 ? own.find((other) => other.way === VAGUE) : undefined;
}

/** A line without what varies from input to input: its numbers, and the lengths of its runs. */
function shapeOf(line = ""): string {
  return line.replace(/-?\d+|[\s,[\]]/g, "").replace(/(.)\1+/g, "$1");
}

/** Two leaks are one mistake when one happens in a function that the other calls, or the lab's code drops the same blocks. */
export function joinLeaks(occurrences: Occurrence[], code: StudentCode): Occurrence[] {
  const leaks = occurrences.flatMap(({ diagnosis }) => (diagnosis.status === "leak" ? [diagnosis] : []));
  const distinct = Array.from(groupBy(leaks, ({ key }) => key).values(), ([first]) => first);
  return occurrences.map(({ verdict, diagnosis }) => {
    const owner =
      diagnosis.status === "leak" &&
      distinct.find((other) => happensWithin(diagnosis, other) || isDroppedByLab(diagnosis, other, code));
    return owner ? { verdict, diagnosis: { ...diagnosis, key: owner.key }, isIndirect: true } : { verdict, diagnosis };
  });
}

function isDroppedByLab(leak: Diagnosis, other: Diagnosis, code: StudentCode): boolean {
  const madeAt = ({ findings }: Diagnosis) => siteOf(code.linesIn(findings[0]?.stack)[0]);
  const linesOfLoss = ({ findings }: Diagnosis) => {
    const loss = findings[0]?.leak?.loss;
    return loss && code.linesIn(loss.stack).length;
  };
  return (
    linesOfLoss(leak) === 0 &&
    Boolean(linesOfLoss(other)) &&
    madeAt(leak) !== undefined &&
    madeAt(leak) === madeAt(other)
  );
}

function happensWithin(outer: Diagnosis, inner: Diagnosis): boolean {
  const [[finding], [innerFinding]] = [outer.findings, inner.findings];
  if (!finding || siteOf(outer.places[0]) !== siteOf(inner.places[0])) return false;
  const names = (finding.leak?.loss?.stack ?? finding.stack).map((frame) =>
    spellingOf(functionIn(frame.function) ?? "?"),
  );
  const depthOf = (call: string | undefined) => names.indexOf(spellingOf(functionIn(call) ?? ""));
  return depthOf(innerFinding?.call) >= 0 && depthOf(innerFinding?.call) < depthOf(finding.call);
}

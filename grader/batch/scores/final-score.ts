import { roundPoints } from "../../judge/points.js";
import type { Points, StudentSummary } from "../../result/class-result.js";
import { groupBy } from "../../support/group-by.js";
import { plural } from "../../support/words.js";
import type { Adjustment, Policy, Row } from "../store/schema.js";
import { formatInstant, instantOf } from "../tables/time.js";
import { displacedNote, earlierAttemptLine } from "./attempts.js";
import { grantedTo, type Lateness, latenessOf, penaltyOf, siteExtension } from "./lateness.js";

export type Outcome = Pick<
  StudentSummary,
  "final" | "late" | "daysLate" | "penalty" | "adjustments" | "partner" | "notes"
>;

export interface Graded {
  row: Row;
  autograded: Points | null;
}

/**
 * Each student's final score. It starts as the autograded score less any late penalty, unless Score or Same as replaces
 * that. Then each Add is applied. It is never below 0.
 */
export function finalScores(students: Graded[], policy: Policy, maxScore: number): (id: string) => Outcome | undefined {
  const byId = new Map(students.map((student) => [student.row.id, student]));
  const adjustments = groupBy(policy.adjustments?.rows ?? [], ({ student }) => student.id);

  const outcomeOf = (id: string, chain: string[]): Outcome | undefined => {
    const student = byId.get(id);
    if (!student || chain.includes(id)) return undefined;
    const { row, autograded } = student;
    const own: Adjustment[] = adjustments.get(id) ?? [];
    const extension = grantedTo(id, policy);
    const replacement = own.find(({ score, sameAs }) => score !== undefined || sameAs);
    const partner = replacement?.sameAs?.id;
    // A score kept from an earlier run goes with the time of the work that earned it.
    const timing = autograded && row.state !== "graded" ? row.gradedTiming : row.timing;
    const lateness = latenessOf(timing, policy.due, extension);
    const isPenalised = autograded && lateness.late && policy.latePenalty && !replacement;
    const penalty = isPenalised ? penaltyOf(lateness, autograded, policy) : 0;

    let start = autograded && { score: autograded.score - penalty, maxScore: autograded.maxScore };
    if (replacement?.score !== undefined) start = { score: replacement.score, maxScore };
    if (partner !== undefined) start = outcomeOf(partner, [...chain, id])?.final ?? null;
    const added = own.reduce((sum, { add = 0 }) => sum + add, 0);
    const final = start && { ...start, score: roundPoints(Math.max(0, start.score + added)) };

    const nameOf = (other: string): string => byId.get(other)?.row.person.name ?? other;
    const onSite = extension ? undefined : siteExtension(timing, policy.due);
    const isGraded = row.state === "graded" && !replacement;
    const lines = [
      ...(isGraded ? earlierAttemptLine(row, policy) : []),
      ...(onSite ? [adjustmentLine({ due: onSite, reason: "granted on the course site" }, policy, nameOf)] : []),
      ...(isPenalised ? [penaltyLine(lateness, penalty, policy)] : []),
      ...own.map((adjustment) => adjustmentLine(adjustment, policy, nameOf)),
    ];
    const isUndated = timing && lateness.late === null && (extension || policy.due || policy.latePenalty);
    const notes = [
      ...(isGraded ? displacedNote(row, policy) : []),
      isUndated &&
        `the download does not say whether this met ${extension ? "its extension" : "the due time"}, so no penalty was taken`,
      partner !== undefined &&
        !final &&
        (byId.has(partner) ? `has no score, since ${partner} has none` : `gets ${partner}'s score at the merge`),
      partner === undefined && !final && added !== 0 && "has no score to add to: give a Score instead",
      final &&
        final.score > final.maxScore &&
        `adjusted to ${final.score}, above the lab's maximum of ${final.maxScore}`,
    ].filter((note) => typeof note === "string");
    return { final, late: lateness.late, daysLate: lateness.days, penalty, adjustments: lines, partner, notes };
  };
  return (id) => outcomeOf(id, []);
}

function penaltyLine({ days, times }: Lateness, penalty: number, { latePenalty }: Policy): string {
  const how =
    days && times
      ? `${plural(days, "day")} late at ${latePenalty}% a day; handed in ${times.submitted}, due ${times.due}`
      : `${latePenalty}% for work that the course site marks as late`;
  return `Late penalty: -${penalty} (${how})`;
}

function adjustmentLine(
  { score, add, due, sameAs, reason }: Partial<Adjustment>,
  policy: Policy,
  nameOf: (id: string) => string,
): string {
  const zone = policy.due?.zone ?? due?.zone ?? "UTC";
  const changes = [
    due && `Extension until ${formatInstant(instantOf(due, zone) ?? 0, zone)}`,
    score !== undefined && `Score set to ${score}`,
    sameAs && `Same score as ${nameOf(sameAs.id ?? sameAs.text)}`,
    add !== undefined && `Adjusted by ${add < 0 ? "" : "+"}${add}`,
  ].filter(Boolean);
  return changes.length > 0 ? `${changes.join(", ")}${reason ? ` (${reason})` : ""}` : `Note: ${reason}`;
}

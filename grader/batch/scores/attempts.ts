// Which of a student's attempts counts, and what is said about the others.
import { roundPoints } from "../../judge/points.js";
import type { Policy, Row, StoredAttempt } from "../store/schema.js";
import { grantedTo, latenessOf, penaltyOf } from "./lateness.js";

/** The latest, or under `--attempt best` the latest of those that are worth most after the late penalty. */
export function attemptThatCounts({ id, attempts = [] }: Row, policy: Policy): StoredAttempt | undefined {
  if (policy.attempt !== "best") return attempts[0];
  const worth = ({ timing, points }: StoredAttempt): number =>
    points
      ? roundPoints(points.score - penaltyOf(latenessOf(timing, policy.due, grantedTo(id, policy)), points, policy))
      : 0;
  return attempts.toSorted((a, b) => worth(b) - worth(a))[0];
}

/** For the student, where an attempt before their last was taken. */
export function earlierAttemptLine({ id, attempts = [], timing }: Row, policy: Policy): string[] {
  if (attempts.findIndex(({ counts }) => counts) < 1) return [];
  const time = latenessOf(timing, policy.due, grantedTo(id, policy)).times?.submitted ?? clockOf(timing);
  return [`The best of ${attempts.length} attempts counts: ${time ? `that of ${time}` : "an earlier one"}`];
}

/** For staff, where late work took the place of work that was on time. */
export function displacedNote({ id, attempts = [] }: Row, policy: Policy): string[] {
  const [last, ...earlier] = attempts.map(({ timing }) => latenessOf(timing, policy.due, grantedTo(id, policy)));
  const onTime = earlier.find(({ late }) => late === false);
  if (policy.attempt === "best" || !last?.late || !onTime) return [];
  const time = onTime.times ? ` (${onTime.times.submitted})` : "";
  return [`the last attempt is late, and an earlier attempt was on time${time}: --attempt best counts the better one`];
}

function clockOf(timing: Row["timing"]): string | undefined {
  return timing?.submitted?.clock.slice(0, 19).replace("T", " ");
}

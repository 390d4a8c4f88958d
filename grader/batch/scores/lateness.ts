import { roundPoints } from "../../judge/points.js";
import type { Points } from "../../result/class-result.js";
import type { Policy, Timing } from "../store/schema.js";
import { clockAt, formatInstant, instantOf, type Time } from "../tables/time.js";

export interface Lateness {
  /** Null where it is not known. */
  late: boolean | null;
  /** Each day begun. Absent where the site says only "late". */
  days?: number;
  /** The two times that were compared. */
  times?: { submitted: string; due: string };
}

const DAY = 24 * 60 * 60 * 1000;

/** A time with no zone is in that of `due`, the whole class's. `granted` is the Due of an adjustment. */
export function latenessOf(timing: Timing | undefined, due: Time | undefined, granted?: Time): Lateness {
  const extension = granted ?? siteExtension(timing, due);
  const deadline = extension ?? due;
  const zone = due?.zone ?? deadline?.zone;
  const submitted = timing?.submitted && instantOf(timing.submitted, zone);
  const limit = deadline && instantOf(deadline, zone);
  if (zone !== undefined && submitted !== undefined && limit !== undefined) {
    const late = submitted > limit;
    // A day ends when the local clock next shows the due time, which may be after 23 or 25 hours.
    const days = late ? Math.max(1, Math.ceil((clockAt(submitted, zone) - clockAt(limit, zone)) / DAY)) : 0;
    return { late, days, times: { submitted: formatInstant(submitted, zone), due: formatInstant(limit, zone) } };
  }
  // The site's mark says nothing of whether the work came within an extension.
  return { late: timing?.late && extension ? null : (timing?.late ?? null) };
}

/** One that the course site granted. It never shortens the time that the class has. */
export function siteExtension(timing: Timing | undefined, due: Time | undefined): Time | undefined {
  const [own, shared] = [timing?.extension, due].map((time) => time && instantOf(time, due?.zone));
  return own !== undefined && shared !== undefined && own > shared ? timing?.extension : undefined;
}

/** The points that lateness costs. */
export function penaltyOf({ late, days = 1 }: Lateness, { score, maxScore }: Points, policy: Policy): number {
  return late ? roundPoints(Math.min(score, ((policy.latePenalty ?? 0) / 100) * days * maxScore)) : 0;
}

/** The Due that the adjustments give this student. */
export function grantedTo(id: string, { adjustments }: Policy): Time | undefined {
  return adjustments?.rows.find(({ student, due }) => due && student.id === id)?.due;
}

import type { Timing } from "../store/schema.js";
import { formatInstant, instantOf, type Time } from "../tables/time.js";

export interface Lateness {
  /** Null where it is not known. */
  late: boolean | null;
  /** Each 24 hours begun. Absent where the site says only "late". */
  days?: number;
  /** The two times that were compared. */
  times?: { submitted: string; due: string };
}

const DAY = 24 * 60 * 60 * 1000;

/** A time with no zone is in that of `due`, the whole class's. */
export function latenessOf(timing: Timing | undefined, due: Time | undefined, extension?: Time): Lateness {
  const deadline = extension ?? due;
  const zone = due?.zone ?? deadline?.zone;
  const submitted = timing?.submitted && instantOf(timing.submitted, zone);
  const limit = deadline && instantOf(deadline, zone);
  if (zone !== undefined && submitted !== undefined && limit !== undefined) {
    const days = Math.max(0, Math.ceil((submitted - limit) / DAY));
    return {
      late: days > 0,
      days,
      times: { submitted: formatInstant(submitted, zone), due: formatInstant(limit, zone) },
    };
  }
  // The site's mark says nothing of whether the work came within an extension.
  return { late: timing?.late && extension ? null : (timing?.late ?? null) };
}

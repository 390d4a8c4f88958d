import { groupBy, type NonEmpty } from "../../support/group-by.js";
import { instantOf, type Time } from "../tables/time.js";
import type { Part, Submission } from "./layout.js";

/** An item of the download that belongs to the attempt made at that time. */
export interface Dated {
  /** Undefined where the site's text for it cannot be read. */
  time: Time | undefined;
  timeText: string;
  parts: Part[];
}

/** Sorts one student's items into attempts, and gives an item of the last. It never guesses which attempt that is. */
export function byAttempt<Piece extends Dated>(
  pieces: NonEmpty<Piece>,
): Pick<Submission, "work" | "timing"> & { last: Piece } {
  // Times with no zone are all in one, which is enough to order them.
  const instant = ({ time }: Dated): number => (time && instantOf(time, "UTC")) ?? 0;
  const sorted = pieces.toSorted((a, b) => instant(b) - instant(a));
  const [last = pieces[0]] = sorted;
  const attempts = [...groupBy(sorted, ({ timeText }) => timeText).values()];
  const unreadable = attempts.length > 1 ? pieces.find(({ time }) => !time) : undefined;
  const problem =
    unreadable &&
    `The time "${unreadable.timeText}" cannot be read, so the last attempt is not known. Delete the others from the download.`;
  return {
    work: { attempts: attempts.map((same) => same.flatMap(({ parts }) => parts)), problem },
    timing: { submitted: last.time },
    last,
  };
}

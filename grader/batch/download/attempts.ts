import { statSync } from "node:fs";
import { groupBy, type NonEmpty } from "../../support/group-by.js";
import { instantOf, type Time } from "../tables/time.js";
import { unlessUnreadable } from "./items.js";
import type { Attempt, Part, Submission, Work } from "./layout.js";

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
    work: {
      attempts: attempts.map((same) => ({
        parts: same.flatMap(({ parts }) => parts),
        timing: { submitted: same[0].time },
      })),
      problem,
    },
    timing: { submitted: last.time },
    last,
  };
}

/** One student's files are unpacked from one download well within this time. */
const SAME_DOWNLOAD_MS = 60_000;

/**
 * For a site whose names do not order the attempts. When a second download is unzipped over the first, the files that
 * the student has since removed stay behind, and only their age on disk tells them apart.
 */
export function byAgeOnDisk(parts: Part[]): Work {
  const asOne = { attempts: [{ parts }] };
  if (parts.some(({ disk }) => disk === undefined)) return asOne;
  const items = parts.flatMap((part) => (part.kind === "folder" ? (unlessUnreadable(part.list) ?? part) : part));
  const files = items.flatMap((item) => {
    const stats = item.kind === "file" && item.disk && statSync(item.disk, { throwIfNoEntry: false });
    return stats ? { item, time: stats.mtimeMs } : [];
  });
  const newestFirst = files.sort((a, b) => b.time - a.time);
  const attempts: Attempt[] = [];
  for (const [index, { item, time }] of newestFirst.entries()) {
    if ((newestFirst[index - 1]?.time ?? Number.POSITIVE_INFINITY) - time > SAME_DOWNLOAD_MS)
      attempts.push({ parts: [] });
    attempts.at(-1)?.parts.push(item);
  }
  return attempts.length > 1 && files.length === items.length ? { attempts, fileByFile: true } : asOne;
}

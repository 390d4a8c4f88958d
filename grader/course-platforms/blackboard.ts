import { byAttempt } from "../batch/download/attempts.js";
import type { Item } from "../batch/download/items.js";
import type { DownloadFormat, Submission } from "../batch/download/layout.js";
import { parseTime } from "../batch/tables/time.js";
import { decodeText } from "../support/decode.js";
import { groupBy } from "../support/group-by.js";

/** `<assignment>_<username>_attempt_<time>`, then `_<file name>`, or `.txt` for the receipt. "attempt" is translated. */
const pattern = /^(.+?_.+?)_\p{L}+_(\d{4}-\d\d-\d\d)-(\d\d-\d\d-\d\d)(?:_(.+)|\.txt)$/su;
const MAX_RECEIPT_BYTES = 1_000_000;

export const blackboard: DownloadFormat = {
  site: "Blackboard",
  description: "a Blackboard download",
  strayReason: "not named as Blackboard names a student's file",
  read(items, { roster }) {
    const pieces = items.flatMap((item) => {
      const [, owner, date, clock, fileName] = pattern.exec(item.name) ?? [];
      if (!owner || !clock || item.kind === "refused") return [];
      return { item, owner, fileName, timeText: `${date} ${clock.replaceAll("-", ":")}` };
    });
    // Names such as lab_ada_backup_2027-03-01-09-05-00_x.zip only look like Blackboard's.
    if (!pieces.some(({ item, fileName }) => !fileName || item.name.includes("_attempt_"))) return [];
    const byOwner = groupBy(pieces, ({ owner }) => owner);
    const assignment = sharedStart([...byOwner.keys()]);
    const logins = roster.flatMap(({ login }) => login ?? []).sort((a, b) => b.length - a.length);

    return [...byOwner].map(([owner, own]): Submission => {
      const receipts = own.flatMap(({ item, fileName }) => (fileName ? [] : textOf(item))).join("\n");
      const [, name, stated] = /^[^:\n]+: *(.+?) *\(([^()\n]+)\) *\n/.exec(receipts) ?? [];
      // Both the assignment's name and a username may hold underscores.
      const rest = owner.slice(assignment.length);
      const fits = (login: string): boolean => owner.toLowerCase().endsWith(`_${login.toLowerCase()}`);
      const longer = logins.find((login) => login.length >= rest.length && fits(login));
      const login = stated && fits(stated) ? stated : (longer ?? rest);
      const [first, ...others] = own.map(({ item, fileName, timeText }) => {
        const parts = fileName ? [{ ...item, name: originalName(item.name, receipts) ?? fileName }] : [];
        return { timeText, time: parseTime(timeText), parts };
      });
      const { work, timing } = byAttempt([first as NonNullable<typeof first>, ...others]);
      return {
        preferredId: login,
        unique: owner,
        person: { name: name ?? login, login },
        work,
        timing,
        from: own.map(({ item }) => item),
        notes: own.some(({ fileName }) => fileName) ? [] : ["handed in text, not files"],
      };
    });
  },
};

function textOf(item: Item): string {
  return item.kind === "file" && item.size <= MAX_RECEIPT_BYTES ? decodeText(item.read()) : "";
}

/** Blackboard rewrites a name's unusual characters. Its receipt gives the student's name for the file on the line before. */
function originalName(downloaded: string, receipts: string): string | undefined {
  const values = receipts.split("\n").map((line) => /^\t[^:]+: (.+)$/.exec(line)?.[1]?.trim());
  return values[values.lastIndexOf(downloaded) - 1];
}

/** The longest beginning that ends in an underscore and that all these names have. */
function sharedStart([first = "", ...others]: string[]): string {
  const starts = [...first.matchAll(/_(?=.)/g)].map(({ index }) => first.slice(0, index + 1));
  return starts.findLast((start) => others.every((other) => other.startsWith(start))) ?? "";
}

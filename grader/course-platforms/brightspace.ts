import { byAttempt } from "../batch/download/attempts.js";
import type { DownloadFormat, Submission } from "../batch/download/layout.js";
import { parseTime } from "../batch/tables/time.js";
import { identifiers, idKey, type Person, sameName } from "../result/person.js";
import { groupBy } from "../support/group-by.js";

/** `<user id>-<assignment id> - <name> - <time>`, then ` - <file name>` when the download has no folders. */
const pattern = /^((\d+)-\d+ - (.+?) ?- ((?:(?!- ).)*\b20\d\d\b(?:(?!- ).)*?))(?: - (.+))?$/s;

export const brightspace: DownloadFormat = {
  site: "Brightspace",
  description: "a Brightspace download",
  strayReason: "not named as Brightspace names a student's work",
  read(items, { roster }) {
    const index = items.filter(({ name }) => name === "index.html");
    const pieces = items.flatMap((item) => {
      const [, prefix, brightspaceId, who, timeText, fileName] = pattern.exec(item.name) ?? [];
      if (!brightspaceId || !who || !timeText || item.kind === "refused") return [];
      const feedback = `${prefix}${item.kind === "folder" ? "/" : " - "}feedback.html`;
      const parts = [{ ...item, name: fileName ?? item.name }];
      return { item, brightspaceId, who, feedback, timeText, time: parseTime(timeText), parts };
    });
    return [...groupBy(pieces, ({ brightspaceId }) => brightspaceId)].map(([brightspaceId, own]): Submission => {
      const { work, timing, last } = byAttempt(own);
      const person = { ...personOf(last.who, roster), brightspaceId };
      return {
        preferredId: `${person.name}_${brightspaceId}`,
        unique: brightspaceId,
        person,
        work,
        timing,
        from: [...own.map(({ item }) => item), ...index],
        feedbackFile: { path: last.feedback, form: "html" },
        notes: [],
      };
    });
  },
};

/** Some sites put an id, or the group's name, before the student's. The roster tells which. */
function personOf(who: string, roster: Person[]): Person {
  const [before, ...rest] = who.split(" - ");
  if (!before || rest.length === 0) return { name: who };
  if (roster.some(({ group }) => group && sameName({ name: group }, { name: before }))) return { name: before };
  const field = identifiers.find((field) => roster.some((row) => idKey(row[field] ?? "") === idKey(before)));
  return { name: rest.join(" - "), ...(field && { [field]: before }) };
}

import { byAgeOnDisk } from "../../batch/download/attempts.js";
import type { DownloadFormat, Submission } from "../../batch/download/layout.js";
import { type Person, sameName } from "../../result/person.js";
import { groupBy } from "../../support/group-by.js";

/** `<name>_<number>_assignsubmission_<plug-in>`, then the file's name when the download has no folders. */
const pattern = /^(.+?)(?:_(\d+))?_assignsubmission_([a-z]+)(?:_(.*))?$/s;

export const moodle: DownloadFormat = {
  site: "Moodle",
  description: "a Moodle download",
  strayReason: "not named as Moodle names a student's work",
  read(items, { roster }) {
    const pieces = items.flatMap((item) => {
      const [, name, participant, plugin, fileName] = pattern.exec(item.name) ?? [];
      if (!name || item.kind === "refused") return [];
      return { item, name, participant, plugin, part: { ...item, name: fileName || item.name } };
    });
    const students = [...groupBy(pieces, ({ name, participant }) => participant ?? name).values()].map((own) => ({
      own,
      member: groupMember(own[0].name, own[0].participant, roster),
    }));
    // A lone Anne-Marie Smith is not Marie Smith of the group Anne.
    const hasGroups = students.filter(({ member }) => member).length * 2 > students.length;

    return students.map(({ own, member }): Submission => {
      const [{ name, participant, plugin }] = own;
      const id = participant ? `${name}_${participant}` : name;
      const inGroup = hasGroups || member?.confirmed ? member : undefined;
      return {
        preferredId: id,
        unique: id,
        person: { name: inGroup?.name ?? name, participant },
        work: byAgeOnDisk(own.map(({ part }) => part)),
        from: own.map(({ item }) => item),
        team: inGroup?.team,
        // Moodle reads the number as it wrote it, a student's or a group's. Old versions need the last underscore.
        feedbackFile: participant
          ? { path: `${id}_assignsubmission_${plugin}_/feedback.html`, form: "html" }
          : undefined,
        notes: own.some(({ plugin }) => plugin === "file") ? [] : ["handed in text, not files"],
      };
    });
  },
};

/** Older versions give each member of a group a copy of the work, named `<group>-<member>`. Either may hold a dash. */
function groupMember(
  text: string,
  participant: string | undefined,
  roster: Person[],
): { team: string; name: string; confirmed: boolean } | undefined {
  const numbered = roster.find((row) => participant && row.participant === participant);
  const splits = [...text.matchAll(/-/g)].map(({ index }) => ({
    team: text.slice(0, index),
    name: text.slice(index + 1),
  }));
  const fits = ({ team, name }: (typeof splits)[number], row: Person): boolean =>
    sameName({ name }, row) || (row === numbered && team === row.group);
  const split = splits.find((each) => (numbered ? [numbered] : roster).some((row) => fits(each, row)));
  return split && { ...split, confirmed: numbered !== undefined };
}

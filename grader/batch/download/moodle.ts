import { groupByEach } from "../../support/group-by.js";
import type { Layout, Submission } from "./layout.js";

/** `<name>_<number>_assignsubmission_<plug-in>`, then the file's name when the download has no folders. */
const pattern = /^(.+?)(?:_(\d+))?_assignsubmission_([a-z]+)(?:_(.*))?$/s;

export const moodle: Layout = {
  description: "a Moodle download",
  strayReason: "not named as Moodle names a student's work",
  read(items) {
    const pieces = items.flatMap((item) => {
      const [, name, participant, plugin, fileName] = pattern.exec(item.name) ?? [];
      if (!name || item.kind === "refused") return [];
      return { item, person: { name, participant }, plugin, part: { ...item, name: fileName || item.name } };
    });
    const byStudent = groupByEach(pieces, ({ person }) => [
      [person.name, ...(person.participant ? [person.participant] : [])].join("_"),
    ]);
    return [...byStudent].map(([id, own]): Submission => {
      const [{ person }] = own as [(typeof own)[number]];
      const notes = own.some(({ plugin }) => plugin === "file") ? [] : ["handed in text, not files"];
      return {
        preferredId: id,
        unique: id,
        person,
        parts: own.map(({ part }) => part),
        from: own.map(({ item }) => item),
        notes,
      };
    });
  },
};

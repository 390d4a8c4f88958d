import { archiveStem } from "../../intake/archive.js";
import { isArchive } from "./items.js";
import type { DownloadFormat } from "./layout.js";

/** A folder, a cloned repository or an archive for each student, named for them. */
export const folders: DownloadFormat = {
  description: "folders or zips of their own",
  strayReason: "not in a student's folder or zip",
  read: (items) =>
    items.flatMap((item) => {
      if (item.kind !== "folder" && !isArchive(item)) return [];
      const name = item.kind === "folder" ? item.name : (archiveStem(item.name) ?? item.name);
      const unique = `${item.kind} ${item.name}`;
      return {
        preferredId: name,
        unique,
        person: { name },
        work: { attempts: [{ parts: [item] }] },
        from: [item],
        notes: [],
      };
    }),
};

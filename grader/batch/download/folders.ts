import { isZip } from "./items.js";
import type { Layout } from "./layout.js";

/** A folder, a cloned repository or a zip for each student, named for them. */
export const folders: Layout = {
  description: "folders or zips of their own",
  strayReason: "not in a student's folder or zip",
  read: (items) =>
    items.flatMap((item) => {
      if (item.kind !== "folder" && !isZip(item)) return [];
      const name = item.kind === "folder" ? item.name : item.name.slice(0, -".zip".length);
      const unique = `${item.kind} ${item.name}`;
      return { preferredId: name, unique, person: { name }, parts: [item], from: [item], notes: [] };
    }),
};

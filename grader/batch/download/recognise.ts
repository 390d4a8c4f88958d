import { existsSync, realpathSync } from "node:fs";
import { join, sep } from "node:path";
import { blackboard } from "../../course-platforms/blackboard.js";
import { brightspace } from "../../course-platforms/brightspace.js";
import { canvas } from "../../course-platforms/canvas/download.js";
import { gradescope } from "../../course-platforms/gradescope/download.js";
import { moodle } from "../../course-platforms/moodle/download.js";
import { nearestName } from "../../intake/names.js";
import type { Lab } from "../../lab/lab.js";
import type { Stray } from "../../result/class-result.js";
import { MANIFEST } from "../store/manifest.js";
import { folders } from "./folders.js";
import { type FolderItem, type Item, isArchive, openZip, unlessUnreadable } from "./items.js";
import { type Context, type DownloadFormat, labFileNames, type Part, type Submission, type Work } from "./layout.js";

export interface Found {
  layout: DownloadFormat;
  submissions: Submission[];
  strays: Stray[];
}

export interface Search extends Context {
  /** The real paths that the command names for other purposes: the results, the roster, the lab. */
  own: string[];
}

const sites = [gradescope, moodle, brightspace, blackboard, canvas];
const MAX_WRAPPERS = 3;
const clutter = /^(\.git.*|\.DS_Store|\._.*|__MACOSX|Thumbs\.db|desktop\.ini|node_modules)$/i;

/** Tells how the class is laid out, looking inside a folder or zip that only wraps it. */
export async function recognise(folder: FolderItem, search: Search, depth = 0): Promise<Found> {
  const items = folder.list().flatMap((item) => (clutter.test(item.name) ? [] : setAside(item, search)));
  const found = await readItems(items, search);
  const [only, ...others] = found.submissions.flatMap(({ work }) => partsOf(work));
  if (found.layout !== folders || !only || others.length > 0 || depth === MAX_WRAPPERS) return found;

  const opened = only.kind === "folder" ? only : unlessUnreadable(() => openZip(only));
  const inside = opened && (await recognise(opened, search, depth + 1));
  if (!inside || !isClass(inside, search.lab, folder.name === `${only.name}.zip` ? 1 : 2)) return found;
  const strays = inside.strays.map(({ path, reason }) => ({ path: `${only.name}/${path}`, reason }));
  return { ...inside, strays: [...found.strays, ...strays] };
}

async function readItems(items: Item[], context: Context): Promise<Found> {
  const leftBy = (submissions: Submission[]): Item[] => {
    const used = new Set(submissions.flatMap(({ from }) => from));
    return items.filter((item) => !used.has(item));
  };
  const foundBy = (layout: DownloadFormat, submissions: Submission[]): Found => {
    const reasonOf = (item: Item): string => (item.kind === "refused" ? item.reason : layout.strayReason);
    return {
      layout,
      submissions,
      strays: leftBy(submissions).map((item) => ({ path: item.name, reason: reasonOf(item) })),
    };
  };
  for (const site of sites) {
    const submissions = await site.read(items, context);
    // One file that happens to be named like a site's must not hide a class of folders.
    const ownFolders = await folders.read(leftBy(submissions), context);
    if (submissions.length > 0 && submissions.length >= ownFolders.length) return foundBy(site, submissions);
  }
  return foundBy(folders, await folders.read(items, context));
}

/** A lone folder may be the class, or one student's work in subfolders. */
function isClass({ layout, submissions, strays }: Found, lab: Lab, fewest: number): boolean {
  if (layout !== folders) return true;
  const students = submissions.filter(({ work }) => partsOf(work).some((part) => holdsWork(part, lab)));
  return students.length >= fewest && !strays.some(({ path }) => nearestName(path, labFileNames(lab)));
}

function partsOf({ attempts }: Work): Part[] {
  return attempts.flatMap(({ parts }) => parts);
}

function holdsWork(item: Item, lab: Lab): boolean {
  if (item.kind !== "folder") return isArchive(item);
  const files = unlessUnreadable(() => item.upload(lab.limits).files) ?? [];
  return files.some(({ path }) => nearestName(path, labFileNames(lab)));
}

/** So that an editor's settings, or the results of `grade batch . --out results`, are not taken for a student. */
function setAside(item: Item, { own, lab }: Search): Item[] {
  const aside = (reason: string): Item[] => [{ kind: "refused", name: item.name, reason }];
  const real = item.disk !== undefined && existsSync(item.disk) ? realpathSync(item.disk) : undefined;
  if (real && own.includes(real)) return [];
  if (item.kind === "folder" && item.name.startsWith(".") && !holdsWork(item, lab)) return aside("a hidden folder");
  if (!real) return [item];
  if (own.some((path) => path.startsWith(real + sep))) return aside("holds the --out folder, the roster or the lab");
  return existsSync(join(real, MANIFEST)) && !holdsWork(item, lab) ? aside("the results of another run") : [item];
}

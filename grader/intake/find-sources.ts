// Finds a program's files in a folder, as the person who typed `grade run .` would.
import { readdirSync, readFileSync } from "node:fs";
import { join, parse, sep } from "node:path";
import { NotGraded } from "../errors.js";
import { isCompiled, kindOf } from "../source/files.js";
import { hasMain } from "../source/outline.js";
import { decodeText } from "../support/decode.js";
import { isFile, statsOf } from "./disk.js";
import { listOf } from "./ignored.js";

/** The folder may be a whole home folder. */
const MOST_ENTRIES = 5000;
const SKIPPED_FOLDER = /^(\..*|node_modules|CMakeFiles|build|cmake-build-.*)$/;

/** These operands, with the sources of each folder in its place, and the folders of headers that go with them. */
export function withFoldersOpened(operands: string[]): { files: string[]; includeFolders: string[]; notes: string[] } {
  const folders = operands.filter((path) => statsOf(path)?.isDirectory());
  const named = operands.filter((path) => !folders.includes(path));
  const isSource = (path: string): boolean => isCompiled(path) || (kindOf(path) === "ts" && !path.endsWith(".d.ts"));
  const found = folders
    .flatMap(filesUnder)
    .filter((path) => isSource(path) && !named.some((one) => join(one) === path));
  if (folders.length === 0) return { files: operands, includeFolders: [], notes: [] };
  if (found.length === 0 && named.length === 0)
    throw new NotGraded(`There is no .cpp, .c or .ts file in ${folders.map(shown).join(" or ")}.`);

  const starts = (path: string): boolean =>
    kindOf(path) === "ts" || (isCompiled(path) && isFile(path) && hasMain({ name: path, text: textOf(path) }));
  const programs = found.filter(starts);
  // TypeScript's other files are found through their imports.
  const usual = programs.filter((path) => parse(path).name.toLowerCase() === "main");
  const chosen = named.some(starts) ? [] : usual.length > 0 ? usual : programs;
  if (chosen.length > 1) {
    throw new NotGraded(
      `There is more than one program in ${folders.map(shown).join(" and ")}: ${listOf(chosen)}. Name the one to run, as in: ${chosen[0]} ${folders.join(" ")}`,
    );
  }
  const leftOut = programs.filter((path) => !chosen.includes(path) && kindOf(path) !== "ts");
  const isTypeScript = [...named, ...chosen].some((path) => kindOf(path) === "ts");
  return {
    files: [...named, ...chosen, ...(isTypeScript ? [] : found.filter((path) => !programs.includes(path)))],
    includeFolders: isTypeScript ? [] : folders.map((folder) => join(folder, "include")).filter(statsOf),
    notes: leftOut.length > 0 && !isTypeScript ? [`Left out, for having another main: ${listOf(leftOut)}.`] : [],
  };
}

/** Returns a function that gives the one folder, under these, in which an #include finds its file. */
export function headerSearch(roots: string[]): (name: string) => string | undefined {
  let files: string[] | undefined;
  return (name) => {
    files ??= [...new Set(roots.flatMap(filesUnder))];
    const ending = sep + join(name);
    const [only, other] = files.filter((path) => path.endsWith(ending));
    return other === undefined ? only?.slice(0, -ending.length) : undefined;
  };
}

/** The shallowest first. No link is followed. */
function filesUnder(folder: string): string[] {
  const [files, queue] = [[] as string[], [folder]];
  for (const parent of queue) {
    if (files.length + queue.length > MOST_ENTRIES) break;
    try {
      for (const entry of readdirSync(parent, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))) {
        if (entry.isFile() && !entry.name.startsWith(".")) files.push(join(parent, entry.name));
        else if (entry.isDirectory() && !SKIPPED_FOLDER.test(entry.name)) queue.push(join(parent, entry.name));
      }
    } catch {
      // A folder that cannot be listed holds nothing of the program's.
    }
  }
  return files;
}

function textOf(path: string): string {
  try {
    return decodeText(readFileSync(path));
  } catch {
    // That it cannot be read is said when the program is.
    return "";
  }
}

function shown(folder: string): string {
  return folder === "." ? "this folder" : folder;
}

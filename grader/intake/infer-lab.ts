import { join } from "node:path";
import { NotGraded } from "../errors.js";
import { builtInLabNames, builtInLabsFolder } from "../lab/catalog.js";
import { readText } from "../lab/files.js";
import type { Lab } from "../lab/lab.js";
import { loadLab } from "../lab/load.js";
import { markedLab } from "../lab/marker.js";
import { couldBe } from "./names.js";

/** The lab that `path` was started from, or else the one built-in lab that asks for any of its files. */
export async function inferLab(path: string, fileNames: string[]): Promise<Lab> {
  const marked = markedLab(path);
  if (marked !== undefined) return loadLab(marked);
  const all = builtInLabNames();
  const isHandedIn = (expected: string): boolean => fileNames.some((name) => couldBe(name, expected));
  const likely = await Promise.all(all.filter((name) => namesMentionedBy(name).some(isHandedIn)).map(loadLab));
  const fitting = likely.filter((lab) =>
    Object.values(lab.languages).some(({ submit }) => submit.flat().some(isHandedIn)),
  );
  const [only, ...others] = fitting;
  if (only !== undefined && others.length === 0) return only;
  const cause =
    only === undefined
      ? `No file in ${path} is one that a built-in lab asks for (${all.join(", ")}).`
      : `${path} holds files of several labs (${fitting.map(({ name }) => name).join(", ")}).`;
  const otherwise = `\nTo run a program that is no lab, use \`grade run ${path}\`, or \`grade memcheck ${path}\` for a full report.`;
  throw new NotGraded(`${cause} Say which lab with --lab NAME or --lab DIR.${only ? "" : otherwise}`);
}

/** Loading every lab would be most of the wait, and most do not so much as mention the file. */
function namesMentionedBy(lab: string): string[] {
  return [...new Set(readText(join(builtInLabsFolder, lab, "lab.yaml")).match(/\w[\w.-]*\.[a-z]\w*/gi))];
}

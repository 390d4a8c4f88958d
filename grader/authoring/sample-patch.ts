import { basename, join } from "node:path";
import { applyPatch, parsePatch, type StructuredPatch } from "diff";
import { NotGraded } from "../errors.js";
import { readSources, readText, shownPath } from "../lab/files.js";
import type { Lab } from "../lab/lab.js";
import type { Language, SourceFile } from "../program.js";

const NO_FILE = "/dev/null";
/** How many of the unchanged lines around a change may differ, so that a patch outlives small edits to the solution. */
const FUZZ = 2;
const HOW_TO_MAKE = "Make it with: diff -ruN LANG/solution WRONG-COPY";

/** The lab's solution with a unified diff applied to it. */
export function patchedSolution(path: string, lab: Lab): SourceFile[] {
  const changes = readPatch(path);
  const language = languageOfPatch(path, changes, lab);
  const folder = join(lab.folder, language, "solution");
  const texts = new Map(readSources(folder).map(({ name, text }) => [name, text]));
  const known = [...texts.keys(), ...(lab.languages[language]?.submit.flat() ?? [])];
  for (const change of changes) {
    const from = nameIn(known, change.oldFileName);
    const to = nameIn(known, change.newFileName);
    const text = applyPatch(texts.get(from ?? "") ?? "", change, { fuzzFactor: FUZZ });
    if (text === false) {
      const problem = texts.has(from ?? "") ? "has changed where the patch changes it" : "does not exist";
      throw new NotGraded(
        `${shownPath(path)} does not apply: ${shownPath(join(folder, from ?? ""))} ${problem}. ${HOW_TO_MAKE}`,
      );
    }
    // `diff old.c old-wrong.c` names two files, but only git can say that one was renamed.
    const name = from !== undefined && to !== undefined && !change.isRename && !change.isCopy ? from : to;
    if (from !== undefined && !change.isCopy) texts.delete(from);
    // `diff -N` removes a file by emptying it.
    if (name !== undefined && text !== "") texts.set(name, text);
  }
  return [...texts].map(([name, text]) => ({ name, text })).sort((a, b) => (a.name < b.name ? -1 : 1));
}

function readPatch(path: string): StructuredPatch[] {
  const text = readText(path);
  let changes: StructuredPatch[];
  try {
    changes = parsePatch(text).filter((change) => change.hunks.length > 0 || change.isRename);
  } catch (error) {
    throw new NotGraded(`${shownPath(path)} is damaged: ${(error as Error).message}. ${HOW_TO_MAKE}`);
  }
  if (changes.length === 0 || changes.some((change) => change.oldFileName === undefined)) {
    throw new NotGraded(`${shownPath(path)} is not a unified diff that names its files. ${HOW_TO_MAKE}`);
  }
  return changes;
}

/** The language that the patch's name starts with, or else the only one whose files it changes. */
function languageOfPatch(path: string, changes: StructuredPatch[], lab: Lab): Language {
  const offered = Object.keys(lab.languages) as Language[];
  const named = offered.find((language) => basename(path).startsWith(`${language}-`));
  const fitting = offered.filter((language) => {
    const names = lab.languages[language]?.submit.flat() ?? [];
    return changes.some((change) => names.includes(nameIn(names, change.oldFileName) ?? ""));
  });
  const language = named ?? (fitting.length === 1 ? fitting[0] : undefined);
  if (language) return language;
  const prefixes = offered.map((each) => `${each}-`).join(" or ");
  throw new NotGraded(`${shownPath(path)} does not show which solution it changes. Start its name with ${prefixes}`);
}

/** A diff puts folders before a file's name, such as `a/` or `cpp/solution/`. */
function nameIn(known: string[], written: string | undefined): string | undefined {
  if (written === undefined || written === NO_FILE) return undefined;
  const parts = written.split(/[/\\]/);
  return parts.map((_, index) => parts.slice(index).join("/")).find((name) => known.includes(name)) ?? parts.at(-1);
}

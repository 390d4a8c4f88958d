// A course's folder as it is on disk. Nothing here changes it.

import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join, posix, resolve } from "node:path";
import { NotGraded } from "../../errors.js";
import { holds, nameWithin, statsOf } from "../../intake/disk.js";
import { isBuilt, isFile, isFolder, shownPath } from "../../lab/files.js";
import { suggest } from "../../lab/suggest.js";
import type { Program } from "../../program.js";
import type { Run, RunInput, RunOptions } from "../../runners/runner.js";
import { isCompiled, syntaxOf } from "../../source/files.js";

export interface Course {
  folder: string;
  /** Relative paths in order, without what an earlier build left. */
  files: string[];
  /** Those that students hand in. */
  submit: string[];
  read(name: string): Buffer;
}

export const BUILD_SCRIPT = /(^|\/)((GNU)?[Mm]akefile[^/]*|CMakeLists\.txt|[^/]*\.(mk|make|cmake|sh))$/;
const NOT_THE_COURSES =
  /^(\.(git|hg|svn|idea|vs|vscode|cache)|node_modules|__MACOSX|CMakeFiles|CMakeCache\.txt|.*\.(dSYM|gch))$/;
const MOST_FILES = 20_000;

export function readCourse(folder: string, submitted: string[]): Course {
  if (!isFolder(folder)) throw new NotGraded(`${folder} is not a folder. Give the folder that holds the course's lab.`);
  const root = realpathSync(folder);
  const read = (name: string): Buffer => readFileSync(join(root, name));
  const all = listFiles(root);
  const stems = new Set(all.filter((name) => isCompiled(name)).map((name) => posix.parse(name).name));
  const isLeftOver = (name: string): boolean =>
    name.endsWith(".o")
      ? stems.has(posix.parse(name).name) && !isOnlyFormOf(name, all)
      : !/\.(so|dylib)\b/.test(name) && !isCompiled(name) && isBuilt(read(name));
  const files = all.filter((name) => !isLeftOver(name));
  const submit = [...new Set(submitted.flatMap((path) => filesNamedBy(path, root, files)))];
  return { folder: root, files, submit, read };
}

export function isCode(name: string): boolean {
  return isCompiled(name) || syntaxOf(name) === "c";
}

/** Whether any of the course's scripts, or its handout, says this. */
export function courseMentions({ files, read }: Course, pattern: RegExp): boolean {
  const isProse = (name: string): boolean => BUILD_SCRIPT.test(name) || /(^|\/)README|\.(md|py|ya?ml)$/i.test(name);
  return files.some((name) => isProse(name) && pattern.test(read(name).toString()));
}

export function looksLikeTest(name: string): boolean {
  return /test|check|driver|grade|spec|unit|catch/i.test(name);
}

/** Students must not be given such a file unless a test cannot do without it. */
export function looksLikeAnswer(name: string): boolean {
  return /solution|answer|solved|(^|[^a-z])(soln?|ref|reference|key|staff|private|secret)([^a-z]|$)/i.test(name);
}

/** A course may hand out an object file, and keep its source with the answers. */
function isOnlyFormOf(object: string, files: string[]): boolean {
  const sources = files.filter((name) => isCompiled(name) && posix.parse(name).name === posix.parse(object).name);
  return sources.every((name) => looksLikeAnswer(posix.dirname(name)));
}

function listFiles(root: string): string[] {
  const files: string[] = [];
  const visit = (prefix: string, above: string[]): void => {
    for (const entry of readdirSync(join(root, prefix)).sort()) {
      const path = join(root, prefix, entry);
      const stats = NOT_THE_COURSES.test(entry) ? undefined : statsOf(path);
      if (stats?.isFile() && files.push(prefix + entry) > MOST_FILES)
        throw new NotGraded(`${shownPath(root)} holds over ${MOST_FILES} files. Give the folder of one lab.`);
      if (!stats?.isDirectory() || isFile(join(path, "CMakeCache.txt"))) continue;
      if (!above.includes(realpathSync(path))) visit(`${prefix}${entry}/`, [...above, realpathSync(path)]);
    }
  };
  visit("", [root]);
  return files;
}

/** A folder stands for the code in it. */
function filesNamedBy(typed: string, root: string, files: string[]): string[] {
  // The shell completes paths from the working folder, so those are taken too.
  const path = [resolve(root, typed), resolve(typed)].find((one) => holds(root, one) && statsOf(one));
  if (path === undefined) {
    const alike = files.filter((name) => posix.basename(name) === posix.basename(typed));
    const fix = alike.length > 0 ? `Did you mean "${alike[0]}"?` : suggest(typed, files.filter(isCode).slice(0, 30));
    throw new NotGraded(`--submit names ${typed}, and ${shownPath(root)} has no such file. ${fix}`);
  }
  const name = nameWithin(root, path);
  if (statSync(path).isFile()) return [name];
  const inside = files.filter((file) => isCode(file) && (name === "" || file.startsWith(`${name}/`)));
  if (inside.length === 0) throw new NotGraded(`--submit names the folder ${typed}, which holds no C or C++ file.`);
  return inside;
}

/** The course's solution, as the lab that is being written builds it. */
export interface Solution {
  program(): Program;
  options(): RunOptions;
  /** Throws CannotImport if a program does not build. */
  run(inputs: RunInput[]): Promise<Run[]>;
  /** The same, but a run that fails is tried again with no checker, which may have made it too slow. */
  runToEnd(inputs: RunInput[]): Promise<Run[]>;
}

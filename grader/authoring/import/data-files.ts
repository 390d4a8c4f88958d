// Which data files a program reads, and from which folder.

import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { filesUnder, isFile, isFolder } from "../../lab/files.js";
import { stringsIn } from "../../source/lexer.js";
import type { ProgramFiles } from "./built-programs.js";
import { type Course, isCode, looksLikeAnswer } from "./course.js";

export interface Data {
  /** Where the program must run for its paths to lead to its files. Empty for the top folder. */
  folder: string;
  files: Map<string, Buffer>;
}

const NOT_DATA =
  /(^|\/)(\.|((GNU)?makefile|CMakeLists|README|LICENSE|COPYING|Dockerfile)[^/]*$)|\.(md|pdf|mk|cmake|sh|py|docx?|[aod]|so|ya?ml|zip|supp|tex)$/i;
const LARGEST_BYTES = 32 * 2 ** 20;

export function couldBeData(name: string): boolean {
  return !isCode(name) && !NOT_DATA.test(name);
}

/** The files that the program's code and flags name, whole or by their folder. */
export function dataOf(program: ProgramFiles, course: Course, copy: string): Data {
  const texts = [
    ...[...program.files].flatMap(([name, bytes]) =>
      isCode(name) && bytes.length < 200_000 ? stringsIn({ name, text: bytes.toString() }) : [],
    ),
    ...program.sources.flatMap(({ flags }) => flags.filter((flag) => flag.startsWith("-D")).flatMap(stringsIn)),
  ];
  const literals = [...new Set(texts)].filter((text) => /^[^\\]{2,200}$/.test(text));
  const namedFrom = (folder: string): string[] =>
    [...new Set(literals.flatMap((literal) => filesAt(posix.join(folder, literal), literal, copy)))].filter(
      // What the build has copied is data, but not what its tests have written.
      (name) => couldBeData(name) && (course.files.includes(name) || isCopy(name, course, copy)),
    );
  const folders = [
    "",
    ...program.runs.map(({ folder }) => folder),
    program.folder,
    ...program.sources.map(({ name }) => posix.dirname(name)),
    "build",
  ];
  const choices = folders
    .filter((folder) => !posix.isAbsolute(folder))
    .map((folder) => ({ folder, names: namedFrom(folder) }));
  const [{ folder, names }] = choices.sort((a, b) => b.names.length - a.names.length) as [(typeof choices)[number]];
  const read = (name: string): Buffer =>
    course.files.includes(name) ? course.read(name) : readFileSync(join(copy, name));
  return { folder, files: new Map(names.map((name) => [name, read(name)])) };
}

/** All that a test might read in a way that its code does not show. */
export function spareData(course: Course): Map<string, Buffer> {
  const names = course.files.filter(
    (name) => couldBeData(name) && !looksLikeAnswer(name) && !course.submit.includes(name),
  );
  const files = names.map((name): [string, Buffer] => [name, course.read(name)]);
  return new Map(files.reduce((sum, [, bytes]) => sum + bytes.length, 0) > LARGEST_BYTES ? [] : files);
}

/** A source file that moves a program to `folder` before its main begins. It is valid as C and as C++. */
export function folderChange(folder: string, language: "c" | "cpp"): [string, Buffer] {
  const text = `/* The course runs its tests in this folder, and their paths to data files start from here. */
#include <stdlib.h>
#include <unistd.h>

__attribute__((constructor(200))) static void enter_folder(void) {
  if (chdir(${JSON.stringify(folder)}) != 0) abort();
}
`;
  return [`${folder}/working_folder.${language}`, Buffer.from(text)];
}

/** The file at `path`, those in the folder there, or those that fit it as a format such as `data/%d.txt`. */
function filesAt(path: string, literal: string, copy: string): string[] {
  if (posix.isAbsolute(literal) || path.startsWith("..") || !/^[\w./% +-]*\w[\w./% +-]*$/.test(literal)) return [];
  if (isFile(join(copy, path))) return [path];
  const inside = (folder: string): string[] => filesUnder(join(copy, folder)).map((name) => posix.join(folder, name));
  // A bare word such as "tests" is more likely printed than opened.
  if (literal.includes("/") && isFolder(join(copy, path))) return inside(path).filter((name) => !looksLikeAnswer(name));
  if (!/%\d*[dius]/.test(literal) || !/\w\w/.test(literal.replace(/%\d*\w/g, "")) || !/[./]/.test(literal)) return [];
  const format = new RegExp(`^${path.replace(/[.+]/g, "\\$&").replace(/%\d*\w/g, "[^/]+")}$`);
  return inside(posix.dirname(path)).filter((name) => format.test(name));
}

function isCopy(name: string, course: Course, copy: string): boolean {
  const twins = course.files.filter((file) => posix.basename(file) === posix.basename(name));
  return twins.some((file) => course.read(file).equals(readFileSync(join(copy, name))));
}

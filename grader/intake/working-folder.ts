// Under `memcheck`, a C or C++ program runs among copies of the user's files, so that what it writes harms none of them.

import { accessSync, constants } from "node:fs";
import { isAbsolute, join, normalize, resolve, sep } from "node:path";
import type { DiskFile, Program } from "../program.js";
import { includesIn } from "../source/directives.js";
import { stringsIn } from "../source/lexer.js";
import { holds, isFile, namesIn, nameWithin, reallyHolds, statsOf } from "./disk.js";
import { listOf } from "./ignored.js";

/** What is copied of the files that the program does not name, since the folder may be a whole home folder. */
const MOST_MB = 64;
const MOST_FILES = 2000;
/** For each file that it does name. */
const MOST_NAMED_MB = 1024;
const SKIPPED_FOLDER = /^(\..*|node_modules)$/;
/** The runner's own files have these names. */
const RESERVED = /^(program|\.tmp)(\/|$)/;
const ALWAYS_READABLE = /^\/(dev|proc|bin|usr\/(local\/)?(bin|lib|include))\//;
const USES_FILES =
  /\b(\w*open\w*|\w*fstream|filebuf|filesystem|l?stat|access|system|exec\w+|posix_spawnp?|glob|scandir|n?ftw|rename|remove|unlink|chdir|syscall)\b/;

/**
 * The files under `folder`, and a note for each that the program may ask for in vain. `inputs` are its arguments and
 * standard input, in which it may be told a file's name. `isConfined` is false where absolute paths can be opened.
 */
export function readWorkingFolder(
  folder: string,
  program: Program,
  inputs: string[],
): { files: DiskFile[]; notes(isConfined: boolean): string[] } {
  const hasLibrary = program.flags.some((flag) => /^-l(?!(m|pthread)$)/.test(flag));
  if (!hasLibrary && !program.submitted.some(({ text }) => text === "" || USES_FILES.test(text)))
    return { files: [], notes: () => [] };

  const files = new Map<string, string>();
  const withheld = new Map<string, string>();
  const namedFolders: string[] = [];
  for (const word of pathsNamedBy(program, inputs)) {
    const path = resolve(folder, word);
    const stats = statsOf(path);
    const reason = stats && reasonToWithhold(folder, word, stats.size);
    if (reason && stats.isFile()) withheld.set(word, reason);
    if (!stats || reason) continue;
    if (stats.isFile()) files.set(nameWithin(folder, path), path);
    else if (stats.isDirectory() && nameWithin(folder, path) !== "") namedFolders.push(path);
  }
  const leftOut = addOthers(folder, namedFolders, files).filter((name) => !withheld.has(name));
  return {
    files: [...files].map(([name, path]) => ({ name, path })),
    notes: (isConfined) => [
      ...[...withheld]
        .filter(([word]) => isConfined || !isAbsolute(word))
        .map(([word, reason]) => `The program names ${word}, which it was not allowed to read: ${reason}.`),
      ...(leftOut.length === 0
        ? []
        : [
            `The program could not read ${listOf(leftOut)}. It gets the files that it names, and ${MOST_FILES} others or ${MOST_MB} MB, but no link that leads out of this folder. If it needs one of these, run it in a smaller folder with a copy.`,
          ]),
    ],
  };
}

/** Whatever might be a path: string literals, the values of -D, arguments and the words of the input. */
function pathsNamedBy({ submitted, flags }: Program, inputs: string[]): Set<string> {
  const literals = submitted.flatMap((file) => {
    if (file.vendored) return [];
    const included = includesIn(file).map(({ path }) => path);
    return stringsIn(file).filter((text) => !included.includes(text));
  });
  const words = inputs.flatMap((text) => [...text.split("\n", 1000), ...text.split(/[\s=]+/, 1000)]);
  return new Set(
    [...literals, ...flags.flatMap(stringsIn), ...words].filter(
      (word) => word !== "" && word.length < 1024 && !ALWAYS_READABLE.test(word),
    ),
  );
}

function reasonToWithhold(folder: string, word: string, size: number): string | undefined {
  const path = resolve(folder, word);
  if (!holds(folder, path) || !reallyHolds(folder, path))
    return "it lies outside this folder. Copy it here, or run memcheck from a folder that holds it";
  if (isAbsolute(word) || normalize(word).startsWith(`..${sep}`))
    return `only a relative path that stays in this folder works here. Write ${nameWithin(folder, path)}`;
  if (RESERVED.test(nameWithin(folder, path))) return "heapgrade needs that name for itself. Rename it";
  if (size > MOST_NAMED_MB * 2 ** 20) return `it is over ${MOST_NAMED_MB} MB. Try a smaller one`;
  return isReadable(path) ? undefined : "you may not read it yourself";
}

/** Adds what fits, from `first` and then from the shallowest folders. Returns the names that it left out. */
function addOthers(folder: string, first: string[], files: Map<string, string>): string[] {
  const leftOut: string[] = [];
  let bytesLeft = MOST_MB * 2 ** 20;
  const queue = new Set([...first, resolve(folder)]);
  for (const parent of queue) {
    const prefix = nameWithin(folder, parent).replace(/.$/, "$&/");
    if (prefix) files.set(prefix, parent);
    for (const entry of namesIn(parent)) {
      const [name, path] = [prefix + entry, join(parent, entry)];
      const stats = statsOf(path);
      if (!stats || files.has(name) || RESERVED.test(name) || !isReadable(path)) continue;
      if (files.size + queue.size > MOST_FILES) return [...leftOut, `${name} or the files after it`];
      if (stats.isDirectory() && SKIPPED_FOLDER.test(entry)) continue;
      if (!reallyHolds(folder, path) || (stats.isFile() && stats.size > bytesLeft)) leftOut.push(name);
      // A link to a folder above it would never end.
      else if (stats.isDirectory() && !reallyHolds(path, parent)) queue.add(path);
      else if (isFile(path)) {
        files.set(name, path);
        bytesLeft -= stats.size;
      }
    }
  }
  return leftOut;
}

function isReadable(path: string): boolean {
  try {
    accessSync(path, constants.R_OK);
    return true;
  } catch {
    return false;
  }
}

import { readdirSync, readFileSync, type Stats, statSync } from "node:fs";
import { join, relative } from "node:path";
import { NotGraded } from "../errors.js";
import type { SourceFile } from "../program.js";
import { decodeText } from "../support/decode.js";

/** What editors, file managers and `make` leave beside source files. */
const CLUTTER = /^\.|~$|^#.*#$|\.(o|obj|gch|pch|exe|dSYM)$|^(a\.out|Thumbs\.db|desktop\.ini|__MACOSX)$/;

export function readText(path: string): string {
  try {
    return decodeText(readFileSync(path));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new NotGraded(`${shownPath(path)} cannot be read (${code}). Check that it is a file, and its permissions.`);
  }
}

export function readSources(folder: string): SourceFile[] {
  return filesUnder(folder).map((name) => {
    const path = join(folder, name);
    const text = readText(path);
    if (text.includes("\0"))
      throw new NotGraded(`${shownPath(path)} is not text. If it is a built program, remove it.`);
    return { name, text };
  });
}

/** Relative paths, in order of name. A missing folder has none. */
export function filesUnder(folder: string): string[] {
  return entriesOf(folder).flatMap((name) =>
    isFolder(join(folder, name)) ? filesUnder(join(folder, name)).map((inner) => `${name}/${inner}`) : [name],
  );
}

export function entriesOf(folder: string): string[] {
  if (!isFolder(folder)) return [];
  return readdirSync(folder)
    .filter((name) => !CLUTTER.test(name))
    .sort();
}

export const isFile = (path: string): boolean => stat(path)?.isFile() === true;
export const isFolder = (path: string): boolean => stat(path)?.isDirectory() === true;

/** As short as can be typed from the working folder. */
export function shownPath(path: string): string {
  const near = relative(".", path);
  return near.startsWith("..") ? path : near || ".";
}

function stat(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

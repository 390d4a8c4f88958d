import { readdirSync, readFileSync, type Stats, statSync } from "node:fs";
import { join, relative } from "node:path";
import { NotGraded } from "../errors.js";
import type { SourceFile } from "../program.js";
import { syntaxOf } from "../source/files.js";
import { decodeSource, decodeText } from "../support/decode.js";

/** What editors, file managers and `make` leave beside source files. */
const CLUTTER = /^\.|~$|^#.*#$|\.(obj|gch|pch|exe|dSYM)$|^(a\.out|Thumbs\.db|desktop\.ini|__MACOSX)$/;

/** How a program for Linux or macOS starts. */
const BUILT = /^(7f454c46|cffaedfe|cafebabe)/;

export function readText(path: string): string {
  return decodeText(readBytes(path));
}

export function readSources(folder: string): SourceFile[] {
  const names = filesUnder(folder).filter((name) => !name.endsWith(".o"));
  return names.map((name) => readLabFile(name, join(folder, name)));
}

export function readLabFile(name: string, path: string): SourceFile {
  return labFileOf(name, readBytes(path), path);
}

/** Source code is decoded. Anything else may be data, so it keeps its own bytes too wherever decoding changed them. */
export function labFileOf(name: string, bytes: Buffer, path = name): SourceFile {
  const { text: decoded, legacy } = decodeSource(bytes);
  const isBinary = decoded.includes("\0");
  // Given files are handed out, and a program that was built among them may well be the solution.
  if (isBinary && (syntaxOf(name) || (!name.endsWith(".o") && isBuilt(bytes))))
    throw new NotGraded(`${shownPath(path)} is not text. If it is a built program, remove it.`);
  const text = isBinary ? "" : decoded;
  const isKeptAsText = syntaxOf(name) !== undefined || bytes.equals(Buffer.from(text));
  const file = { name, text, ...(legacy && !isBinary && { legacy }) };
  return isKeptAsText ? file : { ...file, base64: bytes.toString("base64") };
}

export function isBuilt(bytes: Buffer): boolean {
  return BUILT.test(bytes.toString("hex", 0, 4));
}

export function readBytes(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new NotGraded(`${shownPath(path)} cannot be read (${code}). Check that it is a file, and its permissions.`);
  }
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

import { readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { NotGraded } from "../errors.js";
import type { SourceFile } from "../program.js";
import { type Include, includesIn } from "../source/directives.js";
import { isPrebuilt, kindOf } from "../source/files.js";
import { findIgnoringCase, isFile, reallyHolds, statsOf } from "./disk.js";
import { withForwardSlashes } from "./includes.js";
import { readSource } from "./source.js";
import { SYSTEM_HEADERS } from "./system-headers.js";

export type Content = Omit<SourceFile, "name">;

const IMPORT = /\b(?:from|import)\s*["'](\.{1,2}\/[^"'\n]+)["']/g;

/**
 * The named files and all that they include or import, by their full paths. `folders` are those of -I.
 * `search` gives the folder of a header that is in none of them, and those that it gave are `foundFolders`.
 */
export function readProjectFiles(
  named: string[],
  folders: string[],
  sourceKB: number,
  search: (header: string) => string | undefined,
): { files: Map<string, Content>; foundFolders: string[]; notes: string[] } {
  const files = new Map(named.map((path) => [resolve(path), readContent(path, sourceKB)]));
  // Nothing else is read, since the code may be a student's and could name any file on the machine.
  const allowed = [".", ...named.map((path) => dirname(path)), ...folders];
  const notes = new Set<string>();
  const foundFolders: string[] = [];
  const find = (include: Include, beside: string): string | undefined => {
    const known = locate(include, beside, [...folders, ...foundFolders]);
    const name = withForwardSlashes(include.path);
    const folder = known || !include.isQuoted || SYSTEM_HEADERS.has(name) ? undefined : search(name);
    if (folder === undefined) return known;
    for (const list of [foundFolders, allowed]) list.push(folder);
    return join(folder, name);
  };
  for (const [path, { text }] of files) {
    for (const found of filesNamedIn(path, text, find)) {
      if (files.has(found)) continue;
      if (allowed.some((folder) => reallyHolds(folder, found))) files.set(found, readContent(found, sourceKB));
      else {
        const fix = path.endsWith(".ts") ? "Run this from a folder that holds both" : `Pass -I${dirname(found)}`;
        notes.add(`${basename(path)} uses ${found}, which lies outside this folder and was not read. ${fix}.`);
      }
    }
  }
  return { files, foundFolders, notes: [...notes] };
}

function filesNamedIn(
  path: string,
  text: string,
  find: (include: Include, beside: string) => string | undefined,
): string[] {
  if (path.endsWith(".ts")) {
    const modules = [...text.matchAll(IMPORT)].map(([, name = ""]) => `${name.replace(/\.[jt]s$/, "")}.ts`);
    return modules.map((name) => resolve(dirname(path), name)).filter(isFile);
  }
  return includesIn({ name: path, text }).flatMap((include) => find(include, dirname(path)) ?? []);
}

function locate({ path: name, isQuoted }: Include, beside: string, folders: string[]): string | undefined {
  const searched = isQuoted ? [beside, ...folders, "."] : folders;
  // A project's `stack` or `queue` is far more likely its built program than a header.
  if (SYSTEM_HEADERS.has(name) && !name.includes(".")) return undefined;
  const exact = searched.map((folder) => resolve(join(folder, withForwardSlashes(name)))).find(isFile);
  if (exact || SYSTEM_HEADERS.has(name)) return exact;
  return searched.map((folder) => findIgnoringCase(folder, withForwardSlashes(name))).find(Boolean);
}

function readContent(path: string, sourceKB: number): Content {
  const stats = statsOf(path);
  const advice = kindOf(path) ? "" : " Arguments for the program go after --.";
  if (!stats?.isFile()) throw new NotGraded(`Cannot read ${path}: there is no such file.${advice}`);
  const read = (): Buffer => {
    try {
      return readFileSync(path);
    } catch (error) {
      throw new NotGraded(`Cannot read ${path}: ${(error as NodeJS.ErrnoException).code}.`);
    }
  };
  if (isPrebuilt(path)) return { text: "", base64: read().toString("base64"), vendored: true };
  const reading = readSource({ path, size: stats.size, read }, sourceKB);
  if ("text" in reading) return { text: reading.text, ...(reading.legacy && { legacy: reading.legacy }) };
  const fix = stats.size > sourceKB * 1024 ? ` Raise it with --limit sourceKB=${Math.ceil(stats.size / 1024)}.` : "";
  throw new NotGraded(reading.problem + fix);
}

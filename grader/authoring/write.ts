import { lstatSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { NotGraded } from "../errors.js";
import { shownPath } from "../lab/files.js";
import type { SourceFile } from "../program.js";
import { bytesOf } from "../support/program-files.js";

export type FileTree = { name: string; text: string | Uint8Array }[];

/** Writes all of these files or, if one of them is there already, none. */
export function writeNewFiles(folder: string, files: FileTree): void {
  try {
    const taken = files.filter(({ name }) => lstatSync(join(folder, name), { throwIfNoEntry: false }));
    if (taken.length > 0) {
      const names =
        taken
          .slice(0, 4)
          .map(({ name }) => name)
          .join(", ") + (taken.length > 4 ? " and more" : "");
      throw new NotGraded(`${shownPath(folder)} already holds ${names}. Nothing was written. Choose another folder.`);
    }
    for (const { name, text } of files) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text, { flag: "wx" });
    }
  } catch (error) {
    if (error instanceof NotGraded) throw error;
    throw new NotGraded(`Cannot write in ${shownPath(folder)} (${(error as Error).message}). Choose another folder.`);
  }
}

/** A lab's file, with a data file's bytes as they were. */
export function asSaved(file: SourceFile): FileTree[number] {
  return { name: file.name, text: file.base64 === undefined && !file.legacy ? file.text : bytesOf(file) };
}

export function under(folder: string, files: FileTree): FileTree {
  return files.map(({ name, text }) => ({ name: `${folder}/${name}`, text }));
}

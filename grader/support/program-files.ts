import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { NotGraded } from "../errors.js";
import type { Program, SourceFile } from "../program.js";

/** A file that a running program can open. A name that ends in a slash is a folder. */
export interface WorkingFile {
  name: string;
  read(): Uint8Array;
}

/** A file as it was saved, byte for byte. */
export function bytesOf({ text, base64 }: SourceFile): Buffer {
  return base64 === undefined ? Buffer.from(text) : Buffer.from(base64, "base64");
}

/** What a compiler should find: decoded text, or the bytes of a file that is not text. */
export function buildFiles(files: SourceFile[]): WorkingFile[] {
  return files.map((file) => ({ name: file.name, read: () => (file.text ? Buffer.from(file.text) : bytesOf(file)) }));
}

/** What the folder in which a C or C++ program runs holds at the start. */
export function workingFiles({ submitted, given, workingFolder }: Program): WorkingFile[] {
  if (workingFolder) return workingFolder.map(({ name, path }) => ({ name, read: () => readFromDisk(path) }));
  return [...submitted, ...given].map((file) => ({ name: file.name, read: () => bytesOf(file) }));
}

export function writeFiles(folder: string, files: WorkingFile[]): void {
  for (const { name, read } of files) {
    const path = join(folder, name);
    mkdirSync(name.endsWith("/") ? path : dirname(path), { recursive: true });
    if (!name.endsWith("/")) writeFileSync(path, read());
  }
}

function readFromDisk(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new NotGraded(`Cannot copy ${path} for the program to read (${(error as NodeJS.ErrnoException).code}).`);
  }
}

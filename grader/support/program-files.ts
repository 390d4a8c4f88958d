import { fromBase64, fromUtf8 } from "../../heap/support/bytes.js";
import type { WorkingFile } from "../../heap/wasm/types.js";
import { readDiskFile } from "../platform/index.js";
import type { Program, SourceFile } from "../program.js";

export type { WorkingFile };

/** A file as it was saved, byte for byte. */
export function bytesOf({ text, base64 }: SourceFile): Uint8Array {
  return base64 === undefined ? fromUtf8(text) : fromBase64(base64);
}

/** What a compiler should find: decoded text, or the bytes of a file that is not text. */
export function buildFiles(files: SourceFile[]): WorkingFile[] {
  return files.map((file) => ({ name: file.name, read: () => (file.text ? fromUtf8(file.text) : bytesOf(file)) }));
}

/** What the folder in which a C or C++ program runs holds at the start. */
export function workingFiles({ submitted, given, workingFolder }: Program): WorkingFile[] {
  if (workingFolder) return workingFolder.map(({ name, path }) => ({ name, read: () => readDiskFile(path) }));
  return [...submitted, ...given].map((file) => ({ name: file.name, read: () => bytesOf(file) }));
}

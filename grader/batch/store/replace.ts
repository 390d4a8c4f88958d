import { readFileSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { classFiles } from "../../result/class-result.js";
import { digest } from "../digest.js";
import type { BatchFolder } from "./schema.js";
import { type Files, writeTogether } from "./write.js";

/** The hash of each file as heapgrade wrote it, by its path within the batch folder. */
export type Digests = Record<string, string>;

export function digestsOf(files: Files): Digests {
  return Object.fromEntries(Object.entries(files).map(([path, content]) => [path, digest(content).slice(0, 32)]));
}

/** Of these files, the ones that differ from what is on disk. Any that someone has edited there is first copied aside. */
export function filesToReplace(folder: BatchFolder, files: Files, written: Digests): Files {
  const changed = Object.entries(files).filter(([path, content]) => {
    const present = contentOf(folder.out, path);
    if (present?.equals(Buffer.from(content))) return false;
    if (present) keepIfEdited(folder, path, present, written);
    return true;
  });
  return Object.fromEntries(changed);
}

/** Deletes files that would now mislead, such as last week's upload.csv. Returns those that were there. */
export function removeFiles(folder: BatchFolder, paths: string[], written: Digests): string[] {
  return paths.filter((path) => {
    const present = contentOf(folder.out, path);
    if (!present) return false;
    keepIfEdited(folder, path, present, written);
    rmSync(join(folder.out, path));
    try {
      if (path.includes("/")) rmdirSync(dirname(join(folder.out, path)));
    } catch {
      // The folder holds other files.
    }
    return true;
  });
}

function keepIfEdited({ out, kept }: BatchFolder, path: string, content: Buffer, written: Digests): void {
  const { [path]: found = "" } = digestsOf({ [path]: content });
  if (found === written[path]) return;
  // Named for its content, so that one edit never replaces another.
  const { dir, name, ext } = posix.parse(path);
  const copy = posix.join(classFiles.edited, dir, `${name}.${found.slice(0, 8)}${ext}`);
  writeTogether(out, { [copy]: content });
  kept.push({ path, copy, surelyEdited: written[path] !== undefined });
}

function contentOf(out: string, path: string): Buffer | undefined {
  try {
    return readFileSync(join(out, path));
  } catch {
    return undefined;
  }
}

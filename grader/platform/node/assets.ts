import { readdirSync, readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { NotGraded } from "../../errors.js";
import { packageRoot } from "../../support/package-root.js";

/** A file that the build put in dist/, such as "pages/base.css". */
export function readAsset(name: string): Uint8Array {
  return readFileSync(join(packageRoot, "dist", name));
}

/** The files under one of its folders, at any depth, named from that folder. */
export function listAssets(folder: string): string[] {
  const top = join(packageRoot, "dist", folder);
  return readdirSync(top, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(top, join(entry.parentPath, entry.name)).replaceAll(sep, "/"));
}

/** The content of a DiskFile. */
export function readDiskFile(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new NotGraded(`Cannot copy ${path} for the program to read (${(error as NodeJS.ErrnoException).code}).`);
  }
}

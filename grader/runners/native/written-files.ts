import { lstatSync, mkdirSync, readdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { WorkingFile } from "../../../heap/wasm/types.js";

/** Those of `names` that a run left in its folder, in base 64. A link could lead to the expected file, so none is followed. */
export function readWrittenFiles(folder: string, names: string[]): Record<string, string> {
  const root = realpathSync(folder);
  const read = (name: string): [string, string][] => {
    const path = join(root, name);
    try {
      const stats = lstatSync(path);
      const isOwnFile = stats.isFile() && stats.nlink === 1 && realpathSync(path) === path;
      return isOwnFile ? [[name, readFileSync(path, "base64")]] : [];
    } catch {
      return [];
    }
  };
  return Object.fromEntries(names.flatMap(read));
}

/** Returns a function that names the files which have been made or changed in a folder since. */
export function watchFolder(folder: string): () => string[] {
  const stampsUnder = (prefix: string): [name: string, stamp: string][] => {
    try {
      return readdirSync(join(folder, prefix)).flatMap((entry) => {
        const stats = lstatSync(join(folder, prefix, entry), { bigint: true });
        if (stats.isDirectory()) return entry === ".tmp" ? [] : stampsUnder(`${prefix}${entry}/`);
        return stats.isFile() ? [[prefix + entry, `${stats.mtimeNs} ${stats.size}`]] : [];
      });
    } catch {
      return [];
    }
  };
  const before = new Map(stampsUnder(""));
  return () => stampsUnder("").flatMap(([name, stamp]) => (before.get(name) === stamp ? [] : name));
}

export function writeFiles(folder: string, files: WorkingFile[]): void {
  for (const { name, read } of files) {
    const path = join(folder, name);
    mkdirSync(name.endsWith("/") ? path : dirname(path), { recursive: true });
    if (!name.endsWith("/")) writeFileSync(path, read());
  }
}

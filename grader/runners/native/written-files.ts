import { lstatSync, readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";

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

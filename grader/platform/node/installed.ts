import { existsSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, join, relative, sep } from "node:path";
import type { SourceFile } from "../../program.js";

const PREFIXES = ["/usr/local", "/usr", "/opt/homebrew"];

/** The `wanted` files of a folder such as include/doctest, from the first prefix where it holds `first`. */
export function readInstalled(folder: string, first: string, wanted: RegExp): SourceFile[] {
  const prefixes = process.env.HEAPGRADE_PREFIX_PATH?.split(delimiter) ?? PREFIXES;
  const top = prefixes.map((prefix) => join(prefix, folder)).find((path) => existsSync(join(path, first)));
  if (top === undefined) return [];
  return readdirSync(top, { recursive: true, withFileTypes: true })
    .map((entry) => ({ entry, name: relative(top, join(entry.parentPath, entry.name)).replaceAll(sep, "/") }))
    .filter(({ entry, name }) => !entry.isDirectory() && wanted.test(name))
    .map(({ name }) => ({ name, text: readFileSync(join(top, name), "utf8") }));
}

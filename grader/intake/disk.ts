import { readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { isAbsolute, join, relative, resolve, sep } from "node:path";

/** Undefined for whatever cannot be looked at. */
export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export function isFile(path: string): boolean {
  return statsOf(path)?.isFile() === true;
}

export function holds(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** The same once links are followed. Both must exist. */
export function reallyHolds(folder: string, path: string): boolean {
  return holds(realpathSync(folder), realpathSync(path));
}

/** From `folder` to `path`, with forward slashes. */
export function nameWithin(folder: string, path: string): string {
  return relative(folder, path).split(sep).join("/");
}

/** The file that Windows or macOS would open. */
export function findIgnoringCase(folder: string, name: string): string | undefined {
  let path = resolve(folder);
  for (const part of name.split("/")) {
    const match = namesIn(path).find((entry) => entry.toLowerCase() === part.toLowerCase());
    path = join(path, statsOf(join(path, part)) ? part : (match ?? part));
  }
  return isFile(path) ? path : undefined;
}

/** In order. A folder that cannot be listed has none. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

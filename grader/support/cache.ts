// Compiled files that are kept between runs, in the user's cache folder. Without a usable one, grading is merely slower.
import { createHash, randomUUID } from "node:crypto";
import {
  chmodSync,
  constants,
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

const KEPT_MS = 14 * 24 * 3600 * 1000;

/** The name of a cached file: a hash of everything that went into it. */
export function cacheKey(...ingredients: unknown[]): string {
  return createHash("sha256").update(JSON.stringify(ingredients)).digest("hex").slice(0, 40);
}

/** The cached file itself, which is read-only. Undefined if there is none. */
export function cachedPath(key: string): string | undefined {
  return withEntry(key, (path) => path);
}

export function readCached(key: string): Buffer | undefined {
  return withEntry(key, (path) => readFileSync(path));
}

/** Says whether there was such a file. It is copied, never linked, so nothing that runs later can reach the original. */
export function fetchCached(key: string, to: string): boolean {
  const isCopied = withEntry(key, (path) => {
    copyFileSync(path, to, constants.COPYFILE_FICLONE);
    chmodSync(to, 0o644);
    return true;
  });
  if (!isCopied) rmSync(to, { force: true });
  return isCopied === true;
}

/** Keeps a file, given by its path or as bytes. Only for what was built from the lab's files and ours, or in last-build.ts. */
export function storeCached(key: string, from: string | Uint8Array): void {
  let partial: string | undefined;
  try {
    const folder = cacheFolder();
    // Written under another name and then renamed, so that no other grader ever reads half a file.
    partial = join(folder, `${key}.${randomUUID()}`);
    if (typeof from === "string") copyFileSync(from, partial);
    else writeFileSync(partial, from);
    // Windows cannot replace a read-only file.
    if (process.platform !== "win32") chmodSync(partial, 0o555);
    renameSync(partial, join(folder, key));
    for (const path of readdirSync(folder).map((name) => join(folder, name)))
      if (statSync(path).mtimeMs < Date.now() - KEPT_MS) rmSync(path, { force: true });
  } catch {
    if (partial) rmSync(partial, { force: true });
  }
}

/** Marks the entry as used, which keeps it from being removed. */
function withEntry<T>(key: string, use: (path: string) => T): T | undefined {
  try {
    const path = join(cacheFolder(), key);
    utimesSync(path, new Date(), new Date());
    return use(path);
  } catch {
    return undefined;
  }
}

/** The user's own folder for what heapgrade compiles once and keeps. */
export function cacheRoot(): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "heapgrade");
}

function cacheFolder(): string {
  const folder = join(cacheRoot(), "native");
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const { uid, mode } = statSync(folder);
  // Windows has no such modes, and keeps a home folder private by itself.
  if (process.getuid && (uid !== process.getuid() || mode & 0o022)) throw new Error("Others can write to the cache.");
  return folder;
}

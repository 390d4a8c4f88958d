// Compiled files that are kept between runs, in the user's cache folder. Without a usable one, grading is merely slower.
// Each entry ends in a checksum, so a damaged one is dropped and made again, and can never pass for a student's error.
import { createHash, randomUUID } from "node:crypto";
import {
  existsSync,
  lstatSync,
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
import { checksum, verified } from "./checksum.js";
import { packageRoot } from "./package-root.js";

export const MAX_CACHE_BYTES = 2 ** 30;
const KEPT_MS = 14 * 24 * 3600 * 1000;
/** Other graders fill the cache too, so it is measured again after storing this much. */
const BYTES_BETWEEN_TRIMS = 2 ** 24;

/** Earlier releases keep entries with no checksum in another folder, and may share the cache with this one. */
const FOLDER = "entries";
const EARLIER_FOLDER = "native";
/** Entries for the heap checker that came with this copy of heapgrade. */
const CARRIED = "dist/cache";

let bytesUntilTrim = 0;

/** The name of a cached file: a hash of everything that went into it. */
export function cacheKey(...ingredients: unknown[]): string {
  return createHash("sha256").update(JSON.stringify(ingredients)).digest("hex").slice(0, 40);
}

/** Undefined if there is no such entry, or it is damaged. */
export function readCached(key: string): Buffer | undefined {
  const carried = join(packageRoot, CARRIED, key);
  const bytes = existsSync(carried) ? verified(readFileSync(carried), key) : undefined;
  if (bytes) return bytes;
  try {
    const path = join(cacheFolder(), key);
    const bytes = lstatSync(path).isFile() ? verified(readFileSync(path), key) : undefined;
    // The time of last use decides which entries go first.
    if (bytes) utimesSync(path, new Date(), new Date());
    else remove(path);
    return bytes;
  } catch {
    return undefined;
  }
}

/** A copy of an entry, to go in a pack's heapgrade/ folder. */
export function carriedEntry(key: string): { name: string; text: Uint8Array } | undefined {
  const bytes = readCached(key);
  return bytes && { name: `${CARRIED}/${key}`, text: Buffer.concat([bytes, checksum(bytes, key)]) };
}

/** The entry itself, read-only. Only for a program or a debug file, to which the checksum at the end does no harm. */
export function cachedPath(key: string): string | undefined {
  return readCached(key) && join(cacheRoot(), FOLDER, key);
}

/** Says whether there was such an entry. It is copied, never linked, so nothing that runs later can reach the original. */
export function fetchCached(key: string, to: string): boolean {
  const bytes = readCached(key);
  if (bytes) writeFileSync(to, bytes);
  return bytes !== undefined;
}

/** Keeps a file, given by its path or as bytes. Only for what was built from the lab's files and ours, or in last-build.ts. */
export function storeCached(key: string, from: string | Uint8Array): void {
  let partial: string | undefined;
  try {
    const folder = cacheFolder();
    const bytes = typeof from === "string" ? readFileSync(from) : from;
    if (bytes.length > MAX_CACHE_BYTES / 4) return;
    // Written under another name and then renamed, so that no other grader ever reads half a file.
    partial = join(folder, `${key}.${randomUUID()}`);
    // Windows cannot replace a read-only file.
    writeFileSync(partial, Buffer.concat([bytes, checksum(bytes, key)]), {
      mode: process.platform === "win32" ? 0o644 : 0o555,
    });
    renameSync(partial, join(folder, key));
    bytesUntilTrim -= bytes.length;
    if (bytesUntilTrim > 0) return;
    bytesUntilTrim = BYTES_BETWEEN_TRIMS;
    trim(folder, MAX_CACHE_BYTES - BYTES_BETWEEN_TRIMS);
    trim(join(cacheRoot(), EARLIER_FOLDER), Infinity);
  } catch {
    if (partial) remove(partial);
  }
}

/** The user's own folder for what heapgrade compiles once and keeps. */
export function cacheRoot(): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "heapgrade");
}

/** Keeps the most recently used entries that fit in `room`, and none that has long gone unused. */
function trim(folder: string, room: number): void {
  const entries = readdirSync(folder).flatMap((name) => {
    const path = join(folder, name);
    const status = lstatSync(path, { throwIfNoEntry: false });
    return status ? [{ path, size: status.size, used: status.mtimeMs }] : [];
  });
  let total = 0;
  for (const { path, size, used } of entries.sort((a, b) => b.used - a.used)) {
    if (total + size > room || used < Date.now() - KEPT_MS) remove(path);
    else total += size;
  }
}

function remove(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true });
  } catch {
    // Windows keeps a file that another grader has open. A later run removes it.
  }
}

function cacheFolder(): string {
  const folder = join(cacheRoot(), FOLDER);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const { uid, mode } = statSync(folder);
  // Windows has no such modes, and keeps a home folder private by itself.
  if (process.getuid && (uid !== process.getuid() || mode & 0o022)) throw new Error("Others can write to the cache.");
  return folder;
}

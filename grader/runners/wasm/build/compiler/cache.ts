// What was built from the lab's files and ours. Without a usable folder, grading is merely slower.
import { createHash, randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const KEPT_MS = 14 * 24 * 3600 * 1000;
const MOST_ON_DISK = 1024 * 2 ** 20;
const MOST_IN_MEMORY = 96 * 2 ** 20;

export function digest(...parts: (string | Uint8Array)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest("hex").slice(0, 40);
}

export class Cache {
  /** Least recently used first. */
  private readonly recent = new Map<string, Uint8Array>();

  constructor(private readonly folder: string) {}

  get(key: string): Uint8Array | undefined {
    const bytes = this.recent.get(key) ?? this.read(key);
    if (bytes) this.remember(key, bytes);
    return bytes;
  }

  /** Keeps it only while this process lives. */
  remember(key: string, bytes: Uint8Array): void {
    this.recent.delete(key);
    this.recent.set(key, bytes);
    let total = [...this.recent.values()].reduce((sum, { length }) => sum + length, 0);
    for (const [oldest, { length }] of this.recent) {
      if (total <= MOST_IN_MEMORY || oldest === key) break;
      this.recent.delete(oldest);
      total -= length;
    }
  }

  store(key: string, bytes: Uint8Array): void {
    this.remember(key, bytes);
    const partial = join(this.folder, `${key}.${randomUUID()}`);
    try {
      this.open();
      writeFileSync(partial, bytes);
      writeFileSync(partial, lengthMark(bytes.length), { flag: "a" });
      renameSync(partial, join(this.folder, key));
      this.prune();
    } catch {
      if (this.isOpen) rmSync(partial, { force: true });
    }
  }

  private isOpen = false;

  private open(): void {
    if (this.isOpen) return;
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    const { uid, mode } = statSync(this.folder);
    // Windows has no such owner or mode, and keeps a user's home folder private by other means.
    if (process.getuid && (uid !== process.getuid() || mode & 0o022)) throw new Error("Others can write to the cache.");
    this.isOpen = true;
  }

  private read(key: string): Uint8Array | undefined {
    try {
      this.open();
      const path = join(this.folder, key);
      const file = readFileSync(path);
      const bytes = file.subarray(0, -MARK_BYTES);
      if (!file.subarray(-MARK_BYTES).equals(lengthMark(bytes.length))) return undefined;
      utimesSync(path, new Date(), new Date());
      return bytes;
    } catch {
      return undefined;
    }
  }

  private prune(): void {
    const entries = readdirSync(this.folder).map((name) => join(this.folder, name));
    const newestFirst = entries.map((path) => ({ path, ...statSync(path) })).sort((a, b) => b.mtimeMs - a.mtimeMs);
    let total = 0;
    for (const { path, size, mtimeMs } of newestFirst) {
      total += size;
      if (total > MOST_ON_DISK || mtimeMs < Date.now() - KEPT_MS) rmSync(path, { force: true });
    }
  }
}

const MARK_BYTES = 16;

/** Ends each file, so that one which a crash or a full disk cut short is built again. */
function lengthMark(length: number): Buffer {
  return Buffer.from(String(length).padStart(MARK_BYTES));
}

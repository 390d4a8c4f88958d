import { createHash } from "node:crypto";
import { readCached, storeCached } from "../../../../support/cache.js";

const MOST_IN_MEMORY = 96 * 2 ** 20;

export function digest(...parts: (string | Uint8Array)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest("hex").slice(0, 40);
}

/** The cache on disk, with what was used lately kept in memory. */
export class Cache {
  /** Least recently used first. */
  private readonly recent = new Map<string, Uint8Array>();

  get(key: string): Uint8Array | undefined {
    const bytes = this.recent.get(key) ?? readCached(key);
    // A power cut can leave a new file empty.
    if (!bytes?.length) return undefined;
    this.remember(key, bytes);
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

  /** Only for what was built from the lab's files and ours. */
  store(key: string, bytes: Uint8Array): void {
    this.remember(key, bytes);
    storeCached(key, bytes);
  }
}

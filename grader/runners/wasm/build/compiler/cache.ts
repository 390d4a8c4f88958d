import { toHex } from "../../../../../heap/support/bytes.js";
import { readCached, sha256, storeCached } from "../../../../platform/index.js";

const MOST_IN_MEMORY = 96 * 2 ** 20;

export function digest(...parts: (string | Uint8Array)[]): string {
  return toHex(sha256(...parts.flatMap((part) => [`${part.length}:`, part]))).slice(0, 40);
}

/** The cache on disk, with what was used lately kept in memory. */
export class Cache {
  /** Least recently used first. */
  private readonly recent = new Map<string, Uint8Array>();
  /** The keys that were found or kept since this was last cleared. */
  readonly used = new Set<string>();

  get(key: string): Uint8Array | undefined {
    const bytes = this.recent.get(key) ?? readCached(key);
    if (bytes) this.remember(key, bytes);
    return bytes;
  }

  /** Keeps it only while this process lives. */
  remember(key: string, bytes: Uint8Array): void {
    this.used.add(key);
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

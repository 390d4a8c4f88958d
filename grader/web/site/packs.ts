// Gathers a site's files, and compresses those that the page downloads for its workers.
import { gzipSync } from "node:zlib";
import { toHex } from "../../../heap/support/bytes.js";
import { cacheKey, readCached, sha256, storeCached } from "../../platform/index.js";
import { type Files, joinFiles } from "../pack.js";
import type { Pack } from "../protocol.js";

/** Holds all of a site but its two entry points. */
export const FOLDER = "heapgrade";

/** Some static hosts take no file over 25 MB. */
const PART_BYTES = 12_000_000;
const SLOW_TO_COMPRESS = 2 ** 20;

export class SiteFiles {
  readonly byName = new Map<string, Uint8Array>();

  /** Gives its address, which changes when its content does. */
  add(bytes: Uint8Array, ending: string): string {
    const url = `${FOLDER}/${toHex(sha256(bytes)).slice(0, 20)}${ending}`;
    this.byName.set(url, bytes);
    return url;
  }

  pack(files: Files): Pack {
    const packed = compressed(joinFiles(files));
    const parts = Array.from({ length: Math.ceil(packed.length / PART_BYTES) }, (_, index) => {
      const part = packed.subarray(index * PART_BYTES, (index + 1) * PART_BYTES);
      // Not .gz, which some hosts would have the browser unpack.
      return { url: this.add(part, ".bin"), bytes: part.length };
    });
    return { parts };
  }

  /** A large entry is a precompiled header, which other labs may share, so each has a pack to itself. */
  packCache(keys: string[]): Pack[] {
    const entries = keys.toSorted().flatMap((key): Files => {
      const bytes = readCached(key);
      return bytes ? [[`cache/${key}`, bytes]] : [];
    });
    const large = entries.filter(([, { length }]) => length > 4 * SLOW_TO_COMPRESS);
    return [entries.filter((entry) => !large.includes(entry)), ...large.map((entry) => [entry])].map((some) =>
      this.pack(some),
    );
  }
}

function compressed(bytes: Uint8Array): Uint8Array {
  if (bytes.length < SLOW_TO_COMPRESS) return gzipSync(bytes);
  const key = cacheKey("compressed", toHex(sha256(bytes)));
  const cached = readCached(key);
  if (cached) return cached;
  const packed = gzipSync(bytes);
  storeCached(key, packed);
  return packed;
}

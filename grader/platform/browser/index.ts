// The browser's side of the seam. It runs in workers, never in the page.
import { sha256 as createHash } from "@noble/hashes/sha2";
import { toHex } from "../../../heap/support/bytes.js";
import type { SourceFile } from "../../program.js";

export { compilerFiles, listAssets, readAsset, readAsset as readDiskFile, readCached, storeCached } from "./assets.js";
export { compileScript, openContext } from "./engine.js";
export { serve, startHelper } from "./helpers.js";

const clock = performance;

export function sha256(...parts: (string | Uint8Array)[]): Uint8Array {
  const hash = createHash.create();
  for (const part of parts) hash.update(part);
  return hash.digest();
}

export function cacheKey(...ingredients: unknown[]): string {
  return toHex(sha256(JSON.stringify(ingredients))).slice(0, 40);
}

/** A worker cannot interrupt itself. Limits on steps still hold, and whoever started it can end it. */
export function finishesWithin(_milliseconds: number, work: () => void): boolean {
  work();
  return true;
}

// A browser tells a worker nothing of its processor or its memory, and offers no settings.
export const cpuSeconds = (): number => clock.now() / 1000;
export const cores = (): number => 1;
export const residentMB = (): number => 0;
export const measureObjects = (): number => 0;
export const setOptimising = (): void => {};
/** Nothing is installed in a browser, so a lab there carries its libraries. */
export const readInstalled = (): SourceFile[] => [];

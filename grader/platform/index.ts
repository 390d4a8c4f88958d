// All that the way from a lab and files to a report asks of the machine under it. This file names Node's side. The
// build of `grade web` puts browser/index.ts in its place, which offers the same.

// Keep a cache entry.
export { cacheKey, readCached, storeCached } from "../support/cache.js";
// Read an asset.
export { listAssets, readAsset } from "./node/assets.js";
export { sha256 } from "./node/hash.js";
// Limit time.
export { cores, cpuSeconds, finishesWithin } from "./node/time.js";

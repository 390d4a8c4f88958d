// All that the way from a lab and files to a report asks of the machine under it. This file names Node's side. The
// build of `grade web` puts browser/index.ts in its place, which offers the same.

// Keep a cache entry.
export { cacheKey, readCached, storeCached } from "../support/cache.js";
// Read an asset.
export { listAssets, readAsset, readDiskFile } from "./node/assets.js";
export { compilerFiles } from "./node/compiler.js";
// Run JavaScript apart from our own, inside a helper.
export { compileScript, measureObjects, openContext, setOptimising } from "./node/engine.js";
export { sha256 } from "./node/hash.js";
// Start a helper, and be one.
export { startHelper } from "./node/helpers.js";
// Read the source of a library that is installed.
export { readInstalled } from "./node/installed.js";
export { residentMB, serve } from "./node/serve.js";
// Limit time.
export { cores, cpuSeconds, finishesWithin } from "./node/time.js";

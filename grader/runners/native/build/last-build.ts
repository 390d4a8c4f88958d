// A file of tests takes seconds to compile, and includes the student's header. As `make` does, this keeps its last
// object, and uses that again while nothing that it includes has changed. Another submission's replaces it.
import { readFileSync, writeFileSync } from "node:fs";
import type { Diagnostic, Program } from "../../../program.js";
import { cacheKey, readCached, storeCached } from "../../../support/cache.js";
import { includedBy, mayIncludeAnything, type Unit } from "./units.js";

export interface LastBuild {
  /** Writes the object and gives its warnings, if the last build was of the same text. */
  fetch(): Diagnostic[] | undefined;
  store(warnings: Diagnostic[]): void;
}

/** `labKey` covers all that goes into the object but the submitted files. */
export function lastBuildOf({ file, flags }: Unit, program: Program, labKey: string, object: string): LastBuild {
  const included = includedBy(file, flags, [...program.given, ...program.submitted]);
  const used = program.submitted.filter((one) => included.includes(one) || included.some(mayIncludeAnything));
  const [key, digest] = [cacheKey("last build", labKey), cacheKey(used)];
  return {
    fetch() {
      const entry = readCached(key);
      const end = entry?.indexOf("\n") ?? -1;
      if (!entry || end < 0 || entry.toString("utf8", 0, digest.length) !== digest) return undefined;
      writeFileSync(object, entry.subarray(end + 1));
      return JSON.parse(entry.toString("utf8", digest.length, end));
    },
    store: (warnings) =>
      storeCached(key, Buffer.concat([Buffer.from(`${digest}${JSON.stringify(warnings)}\n`), readFileSync(object)])),
  };
}

// A file of tests takes seconds to compile, and includes the student's header. As `make` does, this keeps its last
// object, and uses that again while nothing that it includes has changed. Another submission's replaces it.
import { readFileSync } from "node:fs";
import type { Diagnostic, Program } from "../../../program.js";
import { cacheKey, readCached, storeCached } from "../../../support/cache.js";
import { includedBy, mayIncludeAnything, type Unit } from "../../c/units.js";

export interface LastBuild {
  /** Set if it was built from the same text. */
  current?: { object: Buffer; warnings: Diagnostic[] };
  store(objectPath: string, warnings: Diagnostic[]): void;
}

/** `labKey` covers all that goes into the object but the submitted files. */
export function lastBuildOf({ file, flags }: Unit, program: Program, labKey: string): LastBuild {
  const included = includedBy(file, flags, [...program.given, ...program.submitted]);
  const used = included.some(mayIncludeAnything)
    ? program.submitted
    : program.submitted.filter((one) => included.includes(one));
  const [key, digest] = [cacheKey("last build", labKey), cacheKey(used)];
  // An entry is the digest, the warnings as one line of JSON, and then the object.
  const entry = readCached(key);
  const end = entry?.toString("utf8", 0, digest.length) === digest ? entry.indexOf("\n") : -1;
  return {
    ...(entry &&
      end > 0 && {
        current: { object: entry.subarray(end + 1), warnings: JSON.parse(entry.toString("utf8", digest.length, end)) },
      }),
    store: (objectPath, warnings) =>
      storeCached(
        key,
        Buffer.concat([Buffer.from(`${digest}${JSON.stringify(warnings)}\n`), readFileSync(objectPath)]),
      ),
  };
}

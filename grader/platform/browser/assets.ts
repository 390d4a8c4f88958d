// What a worker has in place of a disk. The page downloads it, and the grader's worker hands it on to its helpers.
import { CheckerUnavailable } from "../../errors.js";
import type { CompilerFiles } from "../types.js";

export interface Assets {
  /** Those of dist/, then cache/KEY for a cache entry, helpers/NAME.js, and compiler/ for its libraries. */
  files: Map<string, Uint8Array>;
  compiler?: WebAssembly.Module;
}

export const assets: Assets = { files: new Map() };

export function readAsset(name: string): Uint8Array {
  const bytes = assets.files.get(name);
  if (!bytes) throw new CheckerUnavailable(`The site lacks ${name}. Reload the page.`);
  return bytes;
}

export function listAssets(folder: string): string[] {
  const prefix = `${folder}/`;
  return [...assets.files.keys()].flatMap((name) => (name.startsWith(prefix) ? [name.slice(prefix.length)] : []));
}

export function readCached(key: string): Uint8Array | undefined {
  return assets.files.get(`cache/${key}`);
}

/** The site brings the lab's entries. The compiler remembers its own while it lives, and nothing else is worth keeping. */
export function storeCached(): void {}

export function compilerFiles(): CompilerFiles {
  return {
    libraries: readAsset("compiler/libraries"),
    manifest: readAsset("compiler/manifest"),
    load: () => assets.compiler as WebAssembly.Module,
  };
}

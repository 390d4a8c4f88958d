import { closeSync, existsSync, openSync, readFileSync, readSync } from "node:fs";
import { join } from "node:path";
import { succeeded } from "../../../sandbox/job.js";
import { findProgram } from "../../../sandbox/visible.js";
import { cachedPath, cacheKey, storeCached } from "../../../support/cache.js";
import { BUILD_FOLDER, type Workspace } from "../build/workspace.js";

/** An ELF note's header for a 20-byte build id. */
const BUILD_ID_NOTE = Buffer.from("040000001400000003000000474e5500", "hex");

/**
 * A quarter of Valgrind's time goes on the C library's line tables, which no report shows. This maps each of those
 * debug files to a cached copy with only the symbols, which Valgrind does need. Where anything is amiss it maps none.
 */
export async function leanSymbols(workspace: Workspace): Promise<Record<string, string>> {
  const objcopy = findProgram("objcopy");
  const overlays: Record<string, string> = {};
  for (const id of objcopy ? libraryBuildIds() : []) {
    const original = `/usr/lib/debug/.build-id/${id.slice(0, 2)}/${id.slice(2)}.debug`;
    const [key, copy] = [cacheKey("symbols", id), `${BUILD_FOLDER}/${id}.debug`];
    if (!existsSync(original)) continue;
    if (!cachedPath(key) && succeeded(await workspace.run(objcopy as string, ["--strip-debug", original, copy])))
      storeCached(key, join(workspace.folder, copy));
    const path = cachedPath(key);
    if (path) overlays[original] = path;
  }
  return overlays;
}

/** The program will load the same C library as Node did. If not, these files are simply never read. */
function libraryBuildIds(): string[] {
  try {
    const paths = readFileSync("/proc/self/maps", "utf8").match(/\/\S*\/(libc|libm|ld-linux[\w-]*)\.so[.\d]*$/gm) ?? [];
    return [...new Set(paths)].flatMap((path) => {
      const [start, file] = [Buffer.alloc(4096), openSync(path, "r")];
      readSync(file, start);
      closeSync(file);
      const at = start.indexOf(BUILD_ID_NOTE) + BUILD_ID_NOTE.length;
      return at < BUILD_ID_NOTE.length ? [] : [start.toString("hex", at, at + 20)];
    });
  } catch {
    return [];
  }
}

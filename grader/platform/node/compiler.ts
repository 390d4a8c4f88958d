import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { CheckerUnavailable } from "../../errors.js";
import { packageRoot } from "../../support/package-root.js";
import type { CompilerFiles } from "../types.js";

/** Clang, its linker and its libraries, as WebAssembly. */
export const COMPILER_PACKAGE = "@yowasp/clang";

/** All that we use of it. Nothing in gen/ is public API, which is why its version is pinned. */
export const COMPILER_FILES = ["package.json", "README.md", "gen/llvm.core.wasm", "gen/llvm-resources.tar"];

/** Where the package is installed. A platform bundle has it only if its lab asks for the heap checker. */
export function findCompilerPackage(): string | undefined {
  const folder = findPackage(COMPILER_PACKAGE);
  return folder && COMPILER_FILES.every((name) => existsSync(join(folder, name))) ? folder : undefined;
}

export function compilerFolder(): string {
  const folder = findCompilerPackage();
  if (folder) return folder;
  throw new CheckerUnavailable(
    `This copy of heapgrade lacks the heap checker's compiler, ${COMPILER_PACKAGE}. Install heapgrade with npm, or set "checker: heap" in lab.yaml and pack the lab again.`,
  );
}

export function compilerFiles(): CompilerFiles {
  const read = (name: string): Uint8Array => readFileSync(join(compilerFolder(), name));
  return {
    libraries: read("gen/llvm-resources.tar"),
    manifest: read("package.json"),
    load() {
      // Of the compiler's 75 MB, V8 is to translate only the functions that are called, once each, with its quickest
      // translator, and is not to hash the whole. Set from here, a flag that a later Node lacks is skipped and not fatal.
      const noCache = `--no-wasm-native-module-cache${Number.parseInt(process.versions.v8, 10) < 13 ? "-enabled" : ""}`;
      for (const flag of ["--wasm-lazy-validation", "--no-wasm-tier-up", "--no-wasm-dynamic-tiering", noCache])
        process.getBuiltinModule("node:v8").setFlagsFromString(flag);
      return new WebAssembly.Module(read("gen/llvm.core.wasm"));
    },
  };
}

/** Looks where `require` would. Resolving the package's exports as well would take ten times as long. */
export function findPackage(name: string, from: string = realpathSync(packageRoot)): string | undefined {
  const folders = createRequire(join(from, "package.json")).resolve.paths(name) ?? [];
  const found = folders.map((folder) => join(folder, name)).find(existsSync);
  return found && realpathSync.native(found);
}

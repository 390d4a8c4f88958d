import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { packageRoot } from "../../../support/package-root.js";

/** Clang, its linker and its libraries, as WebAssembly. */
export const COMPILER_PACKAGE = "@yowasp/clang";

/** All that we use of it. */
export const COMPILER_FILES = ["package.json", "README.md", "gen/llvm.core.wasm", "gen/llvm-resources.tar"];

/** Where the package is installed. A platform bundle has it only if its lab asks for the heap checker. */
export function findCompilerPackage(): string | undefined {
  const { resolve } = createRequire(join(realpathSync(packageRoot), "package.json"));
  return (resolve.paths(COMPILER_PACKAGE) ?? [])
    .map((folder) => join(folder, COMPILER_PACKAGE))
    .find((folder) => COMPILER_FILES.every((name) => existsSync(join(folder, name))));
}

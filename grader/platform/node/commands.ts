// The command that starts each helper.
import { existsSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { CheckerUnavailable } from "../../errors.js";
import { defaultLimits } from "../../limits.js";
import { cacheRoot } from "../../support/cache.js";
import { packageRoot } from "../../support/package-root.js";
import type { HelperKind } from "../types.js";
import { compilerFolder, findPackage } from "./compiler.js";
import { OWN_THREAD } from "./time.js";

export interface Command {
  words: string[];
  folder: string;
  /** Its whole environment. */
  env: Record<string, string>;
}

const PAGES_IN_MB = 16;
const MOST_PAGES = 65536;
/** Room for the deepest recursion that a program is allowed, and for clang's. Every system gives Node 8 MB of stack. */
const DEEP_STACK = "--stack-size=6000";
const NO_EVAL = "--disallow-code-generation-from-strings";

export function commandFor({ name, memoryMB = defaultLimits.memoryMB }: HelperKind): Command {
  switch (name) {
    case "typescript": {
      // It may read its own bundles and processor time, and do nothing else.
      const folder = realpathSync(join(packageRoot, "dist/typescript"));
      return node(folder, "child.cjs", [
        process.allowedNodeEnvironmentFlags.has("--permission") ? "--permission" : "--experimental-permission",
        ...[join(folder, "*"), ...(process.platform === "linux" ? [OWN_THREAD] : [])].map(
          (path) => `--allow-fs-read=${path}`,
        ),
        ...["--no-addons", "--no-warnings", ...engineFlags(memoryMB)],
      ]);
    }
    case "machine":
      // Most of a library is never called, so it need not even be looked at.
      return node(join(packageRoot, "dist/wasm-run"), "main.cjs", [
        ...["--wasm-lazy-compilation", "--wasm-lazy-validation", NO_EVAL],
        // Node 20 would spend longer on optimising the code that adds the checks than that code runs for.
        ...(process.versions.node.startsWith("20.") ? ["--interrupt-budget=800000"] : []),
      ]);
    case "compiler": {
      // It has a process to itself, because the way that V8 is set up for it would slow a student's program.
      compilerFolder();
      const pages = `--wasm-max-mem-pages=${Math.min(Math.ceil(memoryMB * PAGES_IN_MB), MOST_PAGES)}`;
      const env = { XDG_CACHE_HOME: dirname(cacheRoot()) };
      return node(join(packageRoot, "dist/wasm-build"), "compiler.cjs", [pages, DEEP_STACK], env);
    }
    case "type-checker":
      return typeChecker(memoryMB);
  }
}

export function engineFlags(memoryMB: number): string[] {
  // A larger semi-space is more memory to touch for the first time, and no faster.
  const memory = ["--max-semi-space-size=4", `--max-old-space-size=${Math.ceil(4 * memoryMB) + 256}`];
  return [NO_EVAL, "--no-turbofan", ...memory, DEEP_STACK];
}

function node(folder: string, script: string, flags: string[], env = {}): Command {
  // Huge pages, since first touching memory is much of a large run.
  const hugePages = { GLIBC_TUNABLES: "glibc.malloc.hugetlb=1" };
  return { words: [process.execPath, ...flags, join(folder, script)], folder, env: { ...hugePages, ...env } };
}

/** The native program itself: its launcher would cost a second start of Node. */
function typeChecker(memoryMB: number): Command {
  const typescript = findPackage("typescript");
  const native = typescript && findPackage(`@typescript/typescript-${process.platform}-${process.arch}`, typescript);
  const program = native && [join(native, "lib/tsc"), join(native, "lib/tsc.exe")].find(existsSync);
  if (!program) throw new CheckerUnavailable("the typescript package is not installed");
  const server = [program, "--api", "--async", "--cwd", "/", "--useCaseSensitiveFileNames=true"];
  // One thread, and little collecting, use the least CPU on programs this small.
  const limited = `ulimit -d ${Math.ceil(memoryMB * 1024)}; GOMAXPROCS=1 GOGC=400 exec "$@"`;
  const words = process.platform === "win32" ? server : ["/bin/sh", "-c", limited, "sh", ...server];
  return { words, folder: dirname(program), env: {} };
}

import { join } from "node:path";
import { CheckerUnavailable } from "../../../errors.js";
import { defaultLimits } from "../../../limits.js";
import { packageRoot } from "../../../support/package-root.js";
import { type Recipe, startAhead } from "../../pool.js";
import { COMPILER_PACKAGE, findCompilerPackage } from "./package.js";

const PAGES_IN_MB = 16;
const MOST_PAGES = 65536;

/** The compiler has a process to itself, because the way that V8 is set up for it would slow a student's program. */
export function compilerRecipe(memoryMB: number): Recipe {
  const folder = findCompilerPackage();
  if (!folder)
    throw new CheckerUnavailable(
      `This copy of heapgrade lacks the heap checker's compiler, ${COMPILER_PACKAGE}. Install heapgrade with npm, or set "checker: heap" in lab.yaml and pack the lab again.`,
    );
  return {
    command: [
      process.execPath,
      `--wasm-max-mem-pages=${Math.min(Math.ceil(memoryMB * PAGES_IN_MB), MOST_PAGES)}`,
      // Clang recurses deeply. Every system gives Node 8 MB of stack.
      "--stack-size=6000",
      join(packageRoot, "dist/wasm-build/compiler.cjs"),
      join(folder, "gen"),
    ],
    // Huge pages on Linux, since first touching memory is much of loading it.
    env: { GLIBC_TUNABLES: "glibc.malloc.hugetlb=1" },
    frame(received) {
      const newline = received.indexOf("\n");
      return newline < 0 ? undefined : { start: 0, end: newline + 1 };
    },
  };
}

/** Loading the compiler takes longer than loading the grader and the lab, so the command does all at once. */
export function startCompilerAhead(): void {
  if (findCompilerPackage()) startAhead(compilerRecipe(defaultLimits.compileMemoryMB));
}

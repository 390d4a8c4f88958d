import { realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { NotGraded } from "../../../errors.js";
import { defaultLimits } from "../../../limits.js";
import { packageRoot } from "../../../support/package-root.js";
import { type Recipe, startAhead } from "../../ts/pool.js";

const PAGES_IN_MB = 16;
const MOST_PAGES = 65536;

/** The folder of @yowasp/clang that holds the compiler and its libraries. */
export function compilerFolder(): string {
  try {
    return dirname(createRequire(join(realpathSync(packageRoot), "package.json")).resolve("@yowasp/clang"));
  } catch {
    throw new NotGraded(
      "The heap checker's C and C++ compiler, the package @yowasp/clang, is missing. Install heapgrade again with npm.",
    );
  }
}

/** The compiler has a process to itself, because these flags would slow a student's program. */
export function compilerRecipe(memoryMB: number): Recipe {
  return {
    command: [
      process.execPath,
      // Of its 75 MB, only the functions that are called get translated, and by the quickest translator.
      ...["--liftoff-only", "--wasm-lazy-validation"],
      `--wasm-max-mem-pages=${Math.min(Math.ceil(memoryMB * PAGES_IN_MB), MOST_PAGES)}`,
      // Clang recurses deeply. Every system gives Node 8 MB of stack.
      "--stack-size=6000",
      join(packageRoot, "dist/wasm-build/compiler.cjs"),
      compilerFolder(),
    ],
    frame(received) {
      const newline = received.indexOf("\n");
      return newline < 0 ? undefined : { start: 0, end: newline + 1 };
    },
  };
}

/** Loading the compiler takes longer than loading the grader and the lab, so the command does all at once. */
export function startCompilerAhead(): void {
  startAhead(compilerRecipe(defaultLimits.compileMemoryMB));
}

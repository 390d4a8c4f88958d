import { join } from "node:path";
import { packageRoot } from "../../support/package-root.js";
import { type Recipe, startAhead } from "../pool.js";

/** The process in which checks are added to a module, and the module is run. */
export const machineRecipe: Recipe = {
  command: [
    process.execPath,
    // Most of a library is never called, so it need not even be looked at.
    ...["--wasm-lazy-compilation", "--wasm-lazy-validation"],
    "--disallow-code-generation-from-strings",
    join(packageRoot, "dist/wasm-run/main.cjs"),
  ],
  // Huge pages, since first touching memory is much of a large run.
  env: { GLIBC_TUNABLES: "glibc.malloc.hugetlb=1" },
  frame(received) {
    const newline = received.indexOf("\n");
    return newline < 0 ? undefined : { start: 0, end: newline + 1 };
  },
};

/** Lets it start while the compiler is at work. */
export function startMachineAhead(): void {
  startAhead(machineRecipe);
}

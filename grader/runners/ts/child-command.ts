import { realpathSync } from "node:fs";
import { join } from "node:path";
import { defaultLimits } from "../../limits.js";
import { packageRoot } from "../../support/package-root.js";
import { type Recipe, startAhead } from "../pool.js";

/** A child that may read its own bundles, and do nothing else. */
export function childRecipe(memoryMB: number): Recipe {
  const folder = realpathSync(join(packageRoot, "dist/typescript"));
  return {
    command: [
      process.execPath,
      process.allowedNodeEnvironmentFlags.has("--permission") ? "--permission" : "--experimental-permission",
      `--allow-fs-read=${join(folder, "*")}`,
      "--no-addons",
      "--no-warnings",
      ...engineFlags(memoryMB),
      join(folder, "child.cjs"),
    ],
    // Huge pages, since first touching memory is much of a large run. The child deletes this as it starts.
    env: { GLIBC_TUNABLES: "glibc.malloc.hugetlb=1" },
    frame(received, searched) {
      const newline = received.indexOf("\n", searched);
      return newline < 0 ? undefined : { start: 0, end: newline + 1 };
    },
  };
}

/** Node takes as long to start as the rest of the grader does to load, so the command does both at once. */
export function startChildAhead(): void {
  startAhead(childRecipe(defaultLimits.memoryMB));
}

export function engineFlags(memoryMB: number): string[] {
  return [
    "--disallow-code-generation-from-strings",
    "--no-turbofan",
    // A larger one is more memory to touch for the first time, and no faster.
    "--max-semi-space-size=4",
    `--max-old-space-size=${Math.ceil(4 * memoryMB) + 256}`,
    // Room for the deepest recursion that a program is allowed, within Node's 8 MB stack on Linux, macOS and Windows.
    "--stack-size=6000",
  ];
}

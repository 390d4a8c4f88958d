import { realpathSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../../package-root.js";

/** Node's arguments for a child that may read its own bundles, and do nothing else. */
export function childArguments(memoryMB: number): string[] {
  const folder = realpathSync(join(packageRoot, "dist/typescript"));
  return [
    process.allowedNodeEnvironmentFlags.has("--permission") ? "--permission" : "--experimental-permission",
    `--allow-fs-read=${join(folder, "*")}`,
    "--no-addons",
    "--no-warnings",
    ...engineFlags(memoryMB),
    join(folder, "child.cjs"),
  ];
}

export function engineFlags(memoryMB: number): string[] {
  return [
    "--disallow-code-generation-from-strings",
    "--no-turbofan",
    // Room to inline a whole checked access, and a nursery that stays in the processor's cache.
    "--max-inlined-bytecode-size-cumulative=5000",
    "--max-semi-space-size=2",
    `--max-old-space-size=${Math.ceil(4 * memoryMB) + 256}`,
    // Room for the guest's deepest recursion, within the 8 MB that Linux and macOS give a main thread.
    ...(process.platform === "win32" ? [] : ["--stack-size=6000"]),
  ];
}

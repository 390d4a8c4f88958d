// A step of `npm run build`: compiles the runtime's sources in dist/, so that no user's first run has to.
import { rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { defaultLimits } from "../grader/limits.js";
import type { Program } from "../grader/program.js";
import { runCached } from "../grader/runners/wasm/build/compiler/cached-run.js";
import { compilerArguments } from "../grader/runners/wasm/build/compiler/command.js";
import { succeeded } from "../grader/runners/wasm/build/compiler/llvm.js";
import { isRuntimeFile, OUR_ROOT, Toolchain } from "../grader/runners/wasm/build/compiler/toolchain.js";
import { RUNTIME_FLAGS } from "../grader/runners/wasm/build/flags.js";

const FOLDER = "dist/wasm-build";

process.env.XDG_CACHE_HOME = resolve("node_modules/.cache");
const toolchain = new Toolchain();
const program: Program = { language: "c", submitted: [], given: [], starter: [], flags: [] };
const job = toolchain.start({ program, limits: defaultLimits, standalone: true }, () => {});

for (const path of [...toolchain.ours.files.keys()].filter(isRuntimeFile)) {
  const shipped = path.replace(OUR_ROOT, FOLDER);
  rmSync(shipped);
  if (path.endsWith(".h")) continue;
  const [dialect, standard] = path.endsWith(".c") ? (["c", "gnu17"] as const) : (["c++", "gnu++17"] as const);
  const result = runCached(job, {
    args: [...compilerArguments(job, dialect, [...RUNTIME_FLAGS, `-std=${standard}`]), "-x", dialect, path],
    name: "runtime",
    prepare: () => ({ args: [], trees: [] }),
  });
  if (!succeeded(result) || !result.output)
    throw new Error(`${path}: ${result.stderr || JSON.stringify(result.ending)}`);
  writeFileSync(`${shipped}.o`, result.output);
}

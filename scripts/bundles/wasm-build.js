import { cpSync } from "node:fs";

const dir = "dist/wasm-build";

/** What the compiler sees besides a program. A later step of the build turns the first two into objects. */
const copied = {
  runtime: "heap/wasm/runtime",
  library: "grader/runners/wasm/build/library",
  include: "grader/runners/wasm/build/include",
  "include/heapgrade.h": "grader/runners/c/heapgrade.h",
};

const copySources = {
  name: "copy-sources",
  writeBundle() {
    for (const [name, source] of Object.entries(copied)) cpSync(source, `${dir}/${name}`, { recursive: true });
  },
};

export default [
  {
    input: "grader/runners/wasm/build/compiler/main.ts",
    platform: "node",
    plugins: [copySources],
    treeshake: { moduleSideEffects: false },
    output: { file: `${dir}/compiler.cjs`, format: "cjs", strict: true },
  },
];

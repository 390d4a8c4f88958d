// The guest deletes these globals before a program runs, so it must hold on to them itself.
const captured = "{ Uint8Array, Int32Array, DataView, Proxy, Promise }";

export const guest = {
  input: "grader/runners/ts/guest/main.ts",
  optimization: { inlineConst: true },
  output: {
    file: "dist/typescript/guest.cjs",
    format: "cjs",
    // Most of it runs too briefly to be optimised, so constants and plain variables are worth having.
    topLevelVar: true,
    postBanner: `"use strict"; var ${captured} = globalThis;`,
  },
};

export default [
  {
    input: "grader/platform/node/typescript-main.ts",
    platform: "node",
    output: { file: "dist/typescript/child.cjs", format: "cjs" },
  },
  {
    input: "grader/runners/ts/child/host.ts",
    platform: "node",
    treeshake: { moduleSideEffects: false },
    output: { file: "dist/typescript/host.cjs", format: "cjs", strict: true, minify: true },
  },
  guest,
];

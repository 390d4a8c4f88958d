export default [
  {
    input: { thread: "grader/run/thread.ts" },
    platform: "node",
    optimization: { inlineConst: true },
    treeshake: { moduleSideEffects: false },
    output: {
      ...{ dir: "dist/run", entryFileNames: "[name].cjs", chunkFileNames: "[name].cjs" },
      ...{ format: "cjs", strict: true, topLevelVar: true },
    },
  },
];

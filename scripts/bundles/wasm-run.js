const inputs = { main: "grader/platform/node/thread.ts", worker: "grader/runners/wasm/machine.ts" };

export default Object.entries(inputs).map(([name, input]) => ({
  input,
  platform: "node",
  optimization: { inlineConst: true },
  treeshake: { moduleSideEffects: false },
  // Most of it runs too briefly to be optimised, so constants and plain variables are worth having.
  output: { file: `dist/wasm-run/${name}.cjs`, format: "cjs", strict: true, topLevelVar: true },
}));

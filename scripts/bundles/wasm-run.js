export default ["main", "worker"].map((name) => ({
  input: `heap/wasm/machine/${name}.ts`,
  platform: "node",
  optimization: { inlineConst: true },
  treeshake: { moduleSideEffects: false },
  // Most of it runs too briefly to be optimised, so constants and plain variables are worth having.
  output: { file: `dist/wasm-run/${name}.cjs`, format: "cjs", strict: true, topLevelVar: true },
}));

/** Leaves the API's code to the same chunks as the command's. */
const reexport = {
  name: "reexport",
  generateBundle(_, bundle) {
    const names = bundle["code/index.cjs"].exports.join(", ");
    const source = `import "./require-node.js";\nexport { ${names} } from "./code/index.cjs";\n`;
    this.emitFile({ type: "asset", fileName: "index.js", source });
  },
};

export default [
  {
    // CommonJS, because Node 20 cannot load ES modules from saved bytecode.
    input: { grade: "grader/cli/main.ts", index: "grader/index.ts" },
    platform: "node",
    plugins: [reexport],
    output: {
      dir: "dist",
      format: "cjs",
      strict: true,
      comments: false,
      // Names stay, for the stack in the report of a fault.
      minify: { compress: false, mangle: false },
      entryFileNames: "code/[name].cjs",
      chunkFileNames: "code/[name]-[hash].cjs",
    },
  },
  // An old Node must be able to parse these two, so that they can tell it that it is too old.
  {
    input: "grader/cli/start.ts",
    platform: "node",
    transform: { target: "node12.22" },
    output: { file: "dist/grade.js" },
  },
  {
    input: "grader/support/require-node.ts",
    transform: { target: "node12.22" },
    output: { file: "dist/require-node.js" },
  },
  { input: "heap/index.ts", output: { file: "dist/heap.js" } },
];

// What `grade web` puts in a site: the page, and the grader and its helpers built against the browser's side of the seam.
import { readFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import { build } from "rolldown";
import { guest } from "./typescript-runner.js";

const ABSENT = "grader/platform/browser/absent.ts";
const REPLACED = {
  "grader/platform/index.ts": "grader/platform/browser/index.ts",
  "grader/intake/solution.ts": ABSENT,
  "grader/runners/native/run.ts": ABSENT,
  "grader/sandbox/visible.ts": ABSENT,
};

const seam = {
  name: "seam",
  resolveId: {
    filter: { id: /\/(index|solution|run|visible)\.js$/ },
    handler(name, importer) {
      const path = relative(".", resolve(importer, "..", name)).replaceAll("\\", "/");
      const replacement = REPLACED[path.replace(/js$/, "ts")];
      return replacement && resolve(replacement);
    },
  },
};

/** A worker reads no files, so the guest's text goes into the bundle that runs it. The guest deletes the clock. */
const guestText = {
  name: "guest",
  async intro() {
    const { output } = await build({ ...guest, write: false });
    return `const { performance } = globalThis, GUEST = ${JSON.stringify(output[0].code)};`;
  },
};

const styles = {
  name: "styles",
  generateBundle() {
    this.emitFile({ type: "asset", fileName: "page.css", source: readFileSync("grader/web/page/page.css") });
  },
};

const script = (name, input, plugins = []) => ({
  input: { [name]: input },
  plugins: [seam, ...plugins],
  // Some modules have a function for a disk beside the ones that are used. A test checks that none is left.
  external: /^node:/,
  treeshake: { moduleSideEffects: false },
  optimization: { inlineConst: true },
  output: { dir: "dist/web", format: "iife", strict: true, codeSplitting: false, minify: true, topLevelVar: true },
});

export default [
  script("page", "grader/web/page/main.ts", [styles]),
  script("offline", "grader/web/page/offline.ts"),
  script("worker", "grader/web/worker/main.ts"),
  script("compiler", "grader/runners/wasm/build/compiler/main.ts"),
  script("machine", "grader/runners/wasm/machine.ts"),
  script("typescript", "grader/platform/browser/typescript-main.ts", [guestText]),
];

import { readdirSync, readFileSync } from "node:fs";

const styles = "grader/output/pages/styles";

/** Every student's page carries these, so they go without comments and indentation. */
const copyStyles = {
  name: "copy-styles",
  generateBundle() {
    for (const fileName of readdirSync(styles)) {
      const source = readFileSync(`${styles}/${fileName}`, "utf8").replace(/\/\*.*?\*\/|^ +|\n/gms, "");
      this.emitFile({ type: "asset", fileName, source });
    }
  },
};

const script = (name, plugins = []) => ({
  input: `grader/output/pages/browser/${name}.ts`,
  plugins,
  output: { dir: "dist/pages", format: "iife", minify: true },
});

export default [script("player", [copyStyles]), script("roster")];

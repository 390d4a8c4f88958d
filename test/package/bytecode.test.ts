import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execaNode } from "execa";
import { expect, test } from "vitest";
import { folderOf, root } from "../support/cli.js";

test("saved bytecode is not used for a file that has changed, even to one of the same length", async () => {
  const copy = folderOf();
  for (const name of ["dist", "package.json"]) cpSync(join(root, name), join(copy, name), { recursive: true });
  const bundle = join(copy, "dist/code/grade.cjs");
  writeFileSync(bundle, readFileSync(bundle, "utf8").replace("Grades pointer and", "GRADES POINTER AND"));
  expect((await execaNode(join(copy, "dist/grade.js"), ["--help"])).stdout).toContain("GRADES POINTER AND");
});

test("saved bytecode is used only while it is whole, and by the release of Node that made it", async () => {
  const copy = folderOf();
  for (const name of ["dist", "package.json"]) cpSync(join(root, name), join(copy, name), { recursive: true });
  const spy = `import vm from "node:vm";
    vm.Script = class extends vm.Script {
      constructor(text, options) {
        super(text, options);
        if (options?.filename?.endsWith("grade.cjs")) console.error(options.cachedData ? "bytecode" : "source");
      }
    };`;
  const runsFrom = async (node: string) => {
    const disguise = `Object.defineProperty(process.versions, "node", { value: "${node}" });`;
    const nodeOptions = ["--import", `data:text/javascript,${encodeURIComponent(spy + disguise)}`];
    return (await execaNode(join(copy, "dist/grade.js"), ["--help"], { nodeOptions })).stderr;
  };
  expect([await runsFrom(process.versions.node), await runsFrom("99.0.0")]).toEqual(["bytecode", "source"]);
  const path = join(copy, "dist/code/grade.cjs.bytecode");
  writeFileSync(path, readFileSync(path).fill(7, 2000, 3000));
  expect(await runsFrom(process.versions.node)).toBe("source");
});

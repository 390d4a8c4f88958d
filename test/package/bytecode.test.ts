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

test("saved bytecode is used only by the release of Node that made it", async () => {
  const copy = folderOf();
  for (const name of ["dist", "package.json"]) cpSync(join(root, name), join(copy, name), { recursive: true });
  // The source changes, also where the bytecode's file quotes it, so the output tells which of the two ran.
  for (const name of ["grade.cjs", "grade.cjs.bytecode"]) {
    const path = join(copy, "dist/code", name);
    writeFileSync(path, readFileSync(path, "latin1").replace("Grades pointer and", "GRADES POINTER AND"), "latin1");
  }
  const helpAs = async (node: string) => {
    const disguise = `data:text/javascript,Object.defineProperty(process.versions, "node", { value: "${node}" })`;
    return (await execaNode(join(copy, "dist/grade.js"), ["--help"], { nodeOptions: ["--import", disguise] })).stdout;
  };
  expect(await helpAs(process.versions.node)).toContain("Grades pointer and");
  expect(await helpAs("99.0.0")).toContain("GRADES POINTER AND");
});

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

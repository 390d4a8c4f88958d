import { appendFileSync, cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execaNode } from "execa";
import { expect, test } from "vitest";
import { heapgradeFiles } from "../../../grader/authoring/bundle.js";
import { builtInLabNames, findLab } from "../../../grader/lab/catalog.js";
import { readLab } from "../../../grader/lab/read.js";
import { fromSnapshot } from "../../../grader/lab/snapshot.js";
import { folderOf, root } from "../../support/cli.js";

test.each(builtInLabNames())("the snapshot of %s is the lab itself", async (name) => {
  expect(fromSnapshot(findLab(name))).toEqual(await readLab(findLab(name)));
});

test("a snapshot outlives the solutions' removal, and no other change", async () => {
  const copy = folderOf();
  for (const part of ["package.json", "dist", "labs"]) cpSync(join(root, part), join(copy, part), { recursive: true });
  const snapshot = join(copy, "dist/labs/linked-list.json");
  writeFileSync(snapshot, readFileSync(snapshot, "utf8").replace('"name":"linked-list"', '"name":"from-snapshot"'));
  const start = async () =>
    (await execaNode(join(copy, "dist/grade.js"), ["start", "linked-list", folderOf(), "--lang", "ts"])).stdout;

  for (const language of ["ts", "cpp"])
    rmSync(join(copy, "labs/linked-list", language, "solution"), { recursive: true });
  expect(await start()).toContain("starter of from-snapshot");
  appendFileSync(join(copy, "labs/_shared/ts/script.ts"), "\n");
  expect(await start()).toContain("starter of linked-list");
});

test("bundles take no snapshot along, since those hold hidden cases", () => {
  expect(heapgradeFiles().filter(({ name }) => name.includes("linked-list"))).toEqual([]);
});

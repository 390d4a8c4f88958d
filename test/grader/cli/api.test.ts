import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { execaNode } from "execa";
import { expect, test } from "vitest";
import { folderOf, root } from "../../support/cli.js";

const examples = Array.from(
  readFileSync(join(root, "docs/reference/api.md"), "utf8").matchAll(/```js\n(.*?)```/gs),
  ([, code]) => code,
);

test.each([
  [0, /^16 of 20\nmemory leak in remove\n[\s\S]*Score: 16\/20/],
  [1, /^24 bytes lost on line 2$/],
])("example %i of docs/reference/api.md runs against the built package", async (index, printed) => {
  const folder = folderOf({ "example.mjs": examples[index] });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(root, join(folder, "node_modules/heapgrade"));
  symlinkSync(join(root, "submissions"), join(folder, "submissions"));
  expect((await execaNode("example.mjs", { cwd: folder })).stdout).toMatch(printed);
});

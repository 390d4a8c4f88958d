import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { execaNode } from "execa";
import { expect, test } from "vitest";
import { folderOf, root } from "../../support/cli.js";

test("the example in the manual passes in a user's own vitest, and fails with the line once it leaks", async () => {
  const example = /```ts\n(.*?)```/s.exec(readFileSync(join(root, "docs/reference/heap-api.md"), "utf8"))?.[1] ?? "";
  const leaking = example.replace("    del(head.next);\n", "");
  const cwd = folderOf({ "clean.test.ts": example, "leak.test.ts": leaking, "node_modules/.keep": "" });
  symlinkSync(root, join(cwd, "node_modules/heapgrade"));
  symlinkSync(join(root, "node_modules/vitest"), join(cwd, "node_modules/vitest"));
  const vitest = join(root, "node_modules/vitest/vitest.mjs");
  const { all } = await execaNode(vitest, ["run"], { cwd, all: true, reject: false, env: { NO_COLOR: "1" } });
  const lineOf = (code: string) => leaking.split("\n").findIndex((line) => line.includes(code)) + 1;
  expect(all).toContain("1 failed | 1 passed");
  expect(all).toMatch(
    new RegExp(`definitely lost in loss record 1 of 1\n.*operator new\n.*leak.test.ts:${lineOf("const head")}\\)`),
  );
  expect(all).toMatch(new RegExp(`Node.next, was in a block free'd\n.*leak.test.ts:${lineOf("del(head)")}\\)`));
});

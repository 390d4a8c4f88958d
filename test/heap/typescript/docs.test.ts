import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { execaNode } from "execa";
import { expect, test } from "vitest";
import { folderOf, root, runGrade } from "../../support/cli.js";

const page = (name: string) => join(root, "docs", name);

test("docs/findings.md shows the real report of each program (vitest -u rewrites it)", async () => {
  let text = readFileSync(page("findings.md"), "utf8");
  const sections = [...text.matchAll(/^## (\w+)\n[^#]*?```ts\n(.*?)```\n\n```text\n(.*?)```/gms)];
  expect(sections).toHaveLength(12);
  for (const [section, kind = "", program = ""] of sections) {
    const { stdout } = await runGrade(["memcheck", "main.ts"], { cwd: folderOf({ "main.ts": program }) });
    const words = { Leak: /(?:^==1== .* in loss record)/, Other: /^==1== .*\n==1== {4}at / };
    const paragraphs = stdout
      .split(/^==1==\n/m)
      .filter((part) => (kind.startsWith("Leak") ? words.Leak : words.Other).test(part));
    expect(stdout).not.toContain("warning");
    text = text.replace(section, () =>
      section.replace(/```text\n.*```/s, () => `\`\`\`text\n${paragraphs.join("==1==\n")}\`\`\``),
    );
  }
  await expect(text).toMatchFileSnapshot(page("findings.md"));
});

test("the example in docs/heap.md passes in a user's own vitest, and fails with the line once it leaks", async () => {
  const example = /```ts\n(.*?)```/s.exec(readFileSync(page("heap.md"), "utf8"))?.[1] ?? "";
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

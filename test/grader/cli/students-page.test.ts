import { readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { command, folderOf, root } from "../../support/cli.js";

const page = ["start/student", "guides/reports", "guides/any-program"]
  .map((name) => readFileSync(join(root, `docs/${name}.md`), "utf8"))
  .join("");
const blocks = (language) =>
  Array.from(page.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "gs")), ([, code]) => code);
const shell = (script, files) =>
  execa("sh", ["-ec", `node=$0 main=$1; grade() { "$node" "$main" "$@"; }\n${script}`, process.execPath, command], {
    cwd: folderOf(files),
    reject: false,
  });

test("the first commands start a lab and grade its starter", async () => {
  expect(await shell(blocks("sh")[0])).toMatchObject({ exitCode: 1, stdout: expect.stringContaining("Score: 0/20") });
});

test("the mistake on the page is from a real report", () => {
  const saved = readFileSync(join(root, "submissions/linked-list/cpp-remove-walks-off-the-end.txt"), "utf8");
  expect(saved).toContain(blocks("text")[0]);
});

test("the memcheck example loses what the page says", async () => {
  const { exitCode, stdout } = await shell(blocks("sh")[1], { "count.cpp": blocks("cpp")[0] });
  expect([exitCode, stdout]).toEqual([
    1,
    expect.stringMatching(/^7\n[\s\S]*count.cpp:6 {2}allocated here[\s\S]*loses 16 bytes/),
  ]);
});

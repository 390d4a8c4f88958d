import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderOf, root, runGrade } from "../support/cli.js";

const page = join(root, "docs/reference/findings.md");

test("the page on findings shows the real report of each program (vitest -u rewrites it)", async () => {
  let text = readFileSync(page, "utf8");
  const sections = [...text.matchAll(/^## (\w+)\n[^#]*?```cpp\n(.*?)```\n\n```text\n(.*?)```/gms)];
  expect(sections).toHaveLength(12);
  for (const [section, kind, program] of sections) {
    const memcheck = (...more) =>
      runGrade(["memcheck", "main.cpp", "--checker", "heap", ...more], { cwd: folderOf({ "main.cpp": program }) });
    const { findings } = JSON.parse((await memcheck("--format", "json")).stdout);
    expect(findings.map((finding) => finding.kind)).toContain(kind);
    const opening = kind.startsWith("Leak") ? /^==1== .* in loss record/ : /^==1== .*\n==1== {4}at /;
    const paragraphs = (await memcheck("--verbose")).stdout.split(/^==1==\n/m).filter((part) => opening.test(part));
    text = text.replace(section, () =>
      section.replace(/```text\n.*```/s, () => `\`\`\`text\n${paragraphs.join("==1==\n")}\`\`\``),
    );
  }
  await expect(text).toMatchFileSnapshot(page);
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { command, folderOf, root, runGrade } from "../../support/cli.js";

const correct = "submissions/linked-list/ts-correct";
const leaking = "submissions/linked-list/ts-remove-leaks";
const solution = readFileSync(join(root, correct, "linked-list.ts"), "utf8");

test("full marks exit 0, with the lab and the language inferred from the current folder", async () => {
  const { exitCode, stdout } = await runGrade([], { cwd: join(root, correct) });
  expect([exitCode, stdout]).toEqual([0, expect.stringContaining("Score: 20/20")]);
});

test("lost points exit 1, and a pipe gets the saved report with no colour, even in CI", async () => {
  const { exitCode, stdout } = await runGrade([leaking], { env: { CI: "true", NO_COLOR: undefined } });
  expect([exitCode, stdout]).toEqual([1, readFileSync(join(root, `${leaking}.txt`), "utf8")]);
});

test("--format json prints the result alone, and --case narrows it", async () => {
  const { stdout, stderr } = await runGrade([leaking, "--format", "json", "--case", "the HEAD"]);
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toMatchObject({
    schemaVersion: 1,
    lab: "linked-list",
    language: "ts",
    checker: "heap",
    score: 0.5,
    maxScore: 1,
    cases: [
      {
        name: "remove the head",
        group: "remove",
        status: "leak",
        findings: [{ kind: "Leak_DefinitelyLost", call: "remove([1, 2], 1)" }],
        heap: { allocs: 2, frees: 1, bytesAllocated: 32, definitelyLost: { bytes: 16, blocks: 1 } },
      },
    ],
  });
});

test.each([
  [["--frmat", "json"], "Did you mean --format?"],
  [[correct, "--format", "pdf"], "text, json"],
  [[correct, "extra"], "too many arguments"],
  [["lbas"], "The commands are:"],
  [["no/such/folder"], "no such file or folder"],
  [[correct, "--lab", "nope"], "no lab"],
  [[correct, "--lang", "c"], "not in c"],
  [[correct, "--case", "zebra"], "remove, insert_after"],
])("%j exits 2 and says why", async (args, why) => {
  expect(await runGrade(args)).toMatchObject({ exitCode: 2, stdout: "", stderr: expect.stringContaining(why) });
});

test("a syntax error is graded, with its line", async () => {
  const folder = folderOf({ "linked-list.ts": `// one\nconst = 2;\n${solution}` });
  const { exitCode, stdout } = await runGrade([folder]);
  expect([exitCode, stdout]).toEqual([
    1,
    expect.stringMatching(/Score: 0\/20[\s\S]*linked-list.ts:2[\s\S]*const = 2;/),
  ]);
});

test("a reader that closes the pipe changes neither the status nor stderr", async () => {
  const child = execa(process.execPath, [command, correct], { cwd: root, reject: false, buffer: { stdout: false } });
  child.stdout.destroy();
  expect(await child).toMatchObject({ exitCode: 0, stderr: "" });
});

test("a hidden case's input is shown only on request", async () => {
  const folder = folderOf({
    "lab/lab.yaml": `schemaVersion: 1
name: echo
languages: { ts: { submit: [main.ts] } }
cases:
  - { name: open, stdin: "a", stdout: "a" }
  - { name: closed, hidden: true, stdin: "zebra", stdout: "ZEBRA" }
`,
    "work/main.ts": 'import { readInput } from "heapgrade/driver";\nconsole.log(readInput());\n',
  });
  const report = async (...flags) => (await runGrade(["work", "--lab", "lab", ...flags], { cwd: folder })).stdout;
  for (const flags of [["--verbose"], ["--format", "html"]]) expect(await report(...flags)).not.toMatch(/zebra/i);
  expect(await report("--show-hidden")).toMatch(/ZEBRA[\s\S]*zebra/);
});

import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { folderOf, root, runGrade, startGrade } from "../../support/cli.js";
import { lacks } from "../../support/tools.js";

const sample = (name) => readFileSync(join(root, "submissions/linked-list", name, "linked-list.ts"), "utf8");
const [correct, leaks] = [sample("ts-correct"), sample("ts-remove-leaks")];
/** Opens nothing. */
const env = { BROWSER: "true" };

test("--input runs the lab's program on the student's own input, with no score", async () => {
  const cwd = folderOf({ "linked-list.ts": leaks });
  const tried = (text, ...more) => runGrade(["--input", text, ...more], { cwd });
  expect(await tried("remove([4, 5], 9)")).toMatchObject({ exitCode: 0, stdout: expect.stringMatching(/^\[4, 5\]\n/) });
  const { exitCode, stdout } = await tried("remove([4, 5], 5)", "--format", "json");
  expect([exitCode, JSON.parse(stdout)]).toMatchObject([1, { stdout: "[4]\n", mistakes: [{ status: "leak" }] }]);
  expect((await tried("nonsense")).stdout).toMatch(/does not understand.*One of the lab's own inputs/s);
});

test("the build task of a starter prints places that its matcher finds", async () => {
  const top = folderOf();
  await runGrade(["start", "linked-list", "my lab", "--lang", "ts"], { cwd: top });
  const cwd = join(top, "my lab");
  writeFileSync(join(cwd, "linked-list.ts"), leaks);
  renameSync(join(cwd, "linked-list.ts"), join(cwd, "LinkedList.ts"));
  const { tasks } = JSON.parse(readFileSync(join(cwd, ".vscode/tasks.json"), "utf8"));
  const { command, args, problemMatcher } = tasks.find(({ group }) => group?.isDefault);
  const { stdout, stderr } = await execa(command, args, { cwd, reject: false });
  const places = stdout.split("\n").map((line) => new RegExp(problemMatcher.pattern.regexp).exec(line).slice(1));
  const [[file, line, column, level]] = places;
  expect([file, level, stderr]).toEqual(["LinkedList.ts", "error", expect.stringContaining("Score: ")]);
  expect(leaks.split("\n")[line - 1].search(/\S/)).toBe(column - 1);
  for (const path of ["my lab", "my lab/LinkedList.ts"]) {
    const fromAbove = await runGrade([path, "--format", "gcc"], { cwd: top });
    expect(fromAbove.stdout.startsWith(`my lab/LinkedList.ts:${line}:`)).toBe(true);
  }
});

test("memcheck finds a header, and gives paths from the current folder", async () => {
  const top = folderOf({
    "a/include/f.h": "int f(void);\n",
    "a/src/main.c":
      '#include <stdlib.h>\n#include "f.h"\nint main(void) {\n  int* p = malloc(4);\n  free(p);\n  return *p;\n}\n',
    "b/empty.txt": "",
  });
  const places = async (cwd, path) =>
    (await runGrade(["memcheck", path, "--checker", "heap", "--format", "gcc"], { cwd: join(top, cwd), input: "" }))
      .stdout;
  expect(await places("a", "src/main.c")).toMatch(/^src\/main.c:6:3: error: .*\nsrc\/main.c:5:3: note: /);
  expect(await places("b", "../a")).toMatch(/^\.\.\/a\/src\/main.c:6:3: error/);
  expect((await runGrade([], { cwd: join(top, "a") })).stderr).toMatch(/grade run \..*grade memcheck \./);
});

test.for(["heap", "valgrind"])("memcheck says what it ignored and threw away, on %s", async (checker, { skip }) => {
  skip(checker === "valgrind" && lacks("gcc", "valgrind"));
  const cwd = folderOf({
    "words.txt": "one two",
    "main.c":
      '#include <stdio.h>\nint main(void) { FILE* out = fopen("counts.txt", "w"); fputs("2", out); fclose(out); }',
  });
  const { stdout } = await runGrade(["memcheck", "main.c", "words.txt", "--checker", checker, "--format", "json"], {
    cwd,
  });
  expect(JSON.parse(stdout).notes).toEqual([
    expect.stringContaining("-- words.txt"),
    expect.stringContaining("wrote counts.txt, which memcheck threw away"),
  ]);
});

test("a folder named run that holds a submission is still graded", async () => {
  const cwd = folderOf({ "run/linked-list.ts": correct, "main.ts": "console.log(7);" });
  for (const args of [["run"], ["--lab", "linked-list", "run", "--case", "remove"]])
    expect((await runGrade(args, { cwd })).stdout).toContain("Score");
  expect((await runGrade(["run", "main.ts"], { cwd })).stdout).toBe("7\n");
});

test.skipIf(process.platform === "win32")("--open writes the page and gives it to the browser", async () => {
  const cwd = folderOf({ "linked-list.ts": correct });
  const browser = join(folderOf(), "browser");
  writeFileSync(browser, '#!/bin/sh\necho "$1" >"$0.opened"\n', { mode: 0o755 });
  await runGrade(["--open"], { cwd, env: { BROWSER: browser } });
  await expect.poll(() => readFileSync(new URL(readFileSync(`${browser}.opened`, "utf8")), "utf8")).toContain("20/20");
});

test("with --watch the page follows each save, and the server has nothing else", async () => {
  const cwd = folderOf({ "linked-list.ts": correct });
  const { shows } = startGrade(["--open", "--watch"], { cwd, env });
  const [url] = /http:\/\/127\.0\.0\.1:\S+/.exec(await shows(/http:\S+\n/));
  const page = async () => (await fetch(url)).text();
  expect(await page()).toContain("20/20");
  const events = (await fetch(`${url}version`)).body.getReader();
  await events.read();
  writeFileSync(join(cwd, "linked-list.ts"), leaks);
  expect(Buffer.from((await events.read()).value).toString()).toBe("data: 2\n\n");
  expect(await page()).not.toContain("20/20");
  await events.cancel();

  for (const path of ["/", "linked-list.ts", "../linked-list.ts"])
    expect((await fetch(new URL(path, url))).status).toBe(404);
  const renamed = await new Promise((resolve) => get(url, { headers: { host: "other.test" } }, resolve));
  expect(renamed.statusCode).toBe(403);
});

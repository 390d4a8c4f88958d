import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { execa, execaNode } from "execa";
import { expect, test } from "vitest";
import { folderOf, root } from "../support/cli.js";
import { lacks } from "../support/tools.js";

/** A project with the packed package in its node_modules, as npm would leave it, and no network needed. */
async function installed(files = {}) {
  const cwd = folderOf({ "package.json": '{ "type": "module" }', ...files });
  const packed = await execa("npm", ["pack", "--ignore-scripts", "--json", "--pack-destination", cwd], { cwd: root });
  const [{ filename, files: contents }] = JSON.parse(packed.stdout);
  const home = join(cwd, "node_modules/heapgrade");
  mkdirSync(home, { recursive: true });
  await execa("tar", ["xzf", filename, "-C", home, "--strip-components=1"], { cwd });
  for (const name of ["typescript", "@yowasp"])
    symlinkSync(join(root, "node_modules", name), join(cwd, "node_modules", name));
  const grade = (...args: string[]) => execaNode(join(home, "dist/grade.js"), args, { cwd, reject: false });
  return { cwd, grade, paths: contents.map(({ path }) => path) };
}

test("the package holds no solution, sample or test, and its types resolve", async () => {
  const use = `import { gradeSubmission, loadLab } from "heapgrade";
    import { checkHeap, int, newValue } from "heapgrade/heap";
    export const score: string = (await gradeSubmission(".", await loadLab("deck"))).score;
    checkHeap(() => { const value: string = newValue(int, 1).value; });`;
  const { cwd, paths } = await installed({ "use.ts": use });
  expect(paths.filter((path) => /\/solution\/|^submissions|^test|\.test\./.test(path))).toEqual([]);
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  const { stdout } = await execaNode(tsc, ["--noEmit", "--strict", "--module", "nodenext", "use.ts"], {
    cwd,
    reject: false,
  });
  expect(stdout.split("\n")).toEqual(
    [3, 4].map((line) => expect.stringMatching(`^use.ts\\(${line},.*'number' is not assignable`)),
  );
});

test.for([
  ["ts", "heap"],
  ["cpp", "heap"],
  ["cpp", "valgrind"],
])("installed, it starts and grades a lab in %s with %s", async ([language, checker], { skip }) => {
  skip(checker === "valgrind" && lacks("g++", "valgrind"));
  const { grade } = await installed();
  await grade("start", "deque", "work", "--lang", language);
  const { stdout, exitCode } = await grade("work", "--checker", checker);
  expect(stdout).toContain("Score: 0/10  (0 of 5 cases passed; 5 mistakes to fix)");
  expect(stdout).not.toContain("Types were not checked");
  expect(exitCode).toBe(1);
});

test("npm start succeeds with only Node, and prints the report that the README shows", async () => {
  const { stdout } = await execaNode("scripts/demo.js", { cwd: root, env: { PATH: "" } });
  expect(stdout).toContain("Score: 20/20");
  expect(stdout).toMatch(/in C\+\+, checked by the tracked heap[\s\S]*definitely lost/);
  const shown = /```text\n(.*?)```/s.exec(readFileSync(join(root, "README.md"), "utf8"))?.[1];
  for (const part of shown.split("…\n")) expect(`${stdout}\n`).toContain(part);
});

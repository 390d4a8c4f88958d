import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { folderOf, runGrade } from "../../../support/cli.js";
import { lacks } from "../../../support/tools.js";

const onlyNode = { PATH: "", CC: "", CXX: "" };
const right = "int twice(int n) { return 2 * n; }\n";

/** A folder with lab/, in C, and a right answer in class/a/. */
function course({ checker = "", printed = "twice(21)", expected = 42, work = right } = {}) {
  const cwd = folderOf({
    "lab/lab.yaml": `schemaVersion: 1
name: twice
languages:
  c: { submit: [twice.c]${checker && `, checker: ${checker}`} }
cases: [{ name: doubles, stdout: "${expected}" }]
`,
    "lab/c/given/main.c": `#include <stdio.h>\nint twice(int n);\nint main(void) { printf("%d", ${printed}); }`,
    "lab/c/solution/twice.c": "int twice(int n) { return n + n; }\n",
    "class/a/twice.c": work,
  });
  const command = (args: string[], env = {}) => runGrade(args, { cwd, env });
  const grade = async (env = {}, ...flags: string[]) => {
    const { stdout, stderr, exitCode } = await command(
      ["class/a", "--lab", "./lab", "--format", "json", ...flags],
      env,
    );
    return exitCode === 2 ? stderr : JSON.parse(String(stdout));
  };
  return { cwd, command, grade };
}

test.skipIf(lacks("g++", "valgrind"))("auto takes the lab's checker, else Valgrind, else the heap", async () => {
  expect(await course({ checker: "heap" }).grade()).toMatchObject({ checker: "heap", score: 1, notes: [] });
  expect(await course().grade()).toMatchObject({ checker: "valgrind", score: 1 });
  expect(await course().grade(onlyNode)).toMatchObject({ checker: "heap", score: 1, notes: [] });
});

test.skipIf(lacks("g++", "valgrind"))(
  "what the heap cannot run goes to another checker, or is not graded",
  async () => {
    const work = `#include <signal.h>\n${right}void unused(void) { signal(SIGINT, SIG_IGN); }`;
    const { grade } = course({ checker: "heap", work });
    expect(await grade()).toMatchObject({
      checker: "valgrind",
      score: 1,
      notes: [expect.stringContaining("may differ")],
    });
    expect(await grade(onlyNode)).toMatch(
      /No memory checker can run[\s\S]*uses signals \(signal\)[\s\S]*No C compiler/,
    );
  },
);

test("without the lab's checker a student is warned, and batch grades only when told to use another", async () => {
  const { cwd, command, grade } = course({ checker: "valgrind" });
  expect((await grade(onlyNode)).notes).toEqual([
    expect.stringMatching(/course grades this lab with Valgrind.*differ/),
  ]);

  const batch = (...flags: string[]) =>
    command(["batch", "class", "--lab", "./lab", "--out", "out", ...flags], onlyNode);
  expect(await batch()).toMatchObject({ exitCode: 2, stdout: expect.stringContaining("lab's checker is valgrind") });
  expect((await batch("--checker", "heap")).exitCode).toBe(0);
  const result = JSON.parse(readFileSync(join(cwd, "out/students/a/result.json"), "utf8"));
  expect(result).toMatchObject({ checker: "heap", sandbox: "vm", score: 1 });
});

test("a lab whose output depends on the size of a pointer is neither graded on the heap nor packed with it", async () => {
  const { cwd, command, grade } = course({ printed: "twice(sizeof(void*))", expected: 16 });
  expect(await grade(onlyNode)).toMatch(/own solution fails "doubles" on the tracked heap/);
  expect((await command(["lab", "check", "./lab", "--checker", "heap"])).stdout).toMatch(/Expected +16\s+Actual +8/);
  expect((await command(["lab", "pack", "./lab", "--for", "student", "--out", "pack"])).stdout).toContain("leaves out");
  expect(existsSync(join(cwd, "pack/heapgrade/node_modules"))).toBe(false);
});

test("a platform bundle carries the compiler of a lab that names the heap, and uses it", async () => {
  const { cwd, command } = course({ checker: "heap" });
  await command(["lab", "pack", "./lab", "--for", "gradescope", "--out", "source"]);
  await execa("sh", ["-c", "cp source/run_autograder . && mv class/a submission && mkdir results"], { cwd });
  await execa("./run_autograder", { cwd, env: { CC: "no-such-compiler" } });
  expect(JSON.parse(readFileSync(join(cwd, "results/results.json"), "utf8"))).toMatchObject({ score: 1 });
});

test("only the first run shows progress, and a correct program gets no note", async () => {
  const { command } = course();
  const env = { ...onlyNode, XDG_CACHE_HOME: folderOf() };
  const first = await command(["class/a", "--lab", "./lab"], env);
  const second = await command(["class/a", "--lab", "./lab"], env);
  expect([first.stderr, second.stderr]).toEqual(["Compiling the lab's main.c (first time only)\n", ""]);
  expect(second.stdout).not.toContain("Note:");
});

test("TypeScript is graded by a copy of heapgrade that has no compiler, and C is told what it lacks", async () => {
  const { cwd, command } = course();
  await command(["lab", "pack", "./lab", "--for", "github", "--out", "copy"]);
  const copy = (...args: string[]) =>
    execa(process.execPath, ["copy/heapgrade/dist/grade.js", ...args], { cwd, env: onlyNode });
  const { stdout } = await copy("doctor");
  expect(stdout).toMatch(/✓ TypeScript[\s\S]*✗ C\+\+ on the tracked heap\s+This copy of heapgrade lacks/);
});

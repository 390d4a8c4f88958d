// Time spent waiting for the processor counts against nobody.
import { readFileSync } from "node:fs";
import { execa } from "execa";
import { describe, expect, onTestFinished, test } from "vitest";
import { command, folderOf, runGrade } from "../../support/cli.js";
import { findTool, lacks } from "../../support/tools.js";

/** Checks a program with about an eighth of a processor. */
async function starved(name: string, text: string, ...flags: string[]) {
  const cwd = folderOf({ [name]: text });
  const [, cpu = ""] = /Cpus_allowed_list:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8")) ?? [];
  const onOneCpu = (...words: string[]) => execa("taskset", ["-c", cpu, ...words], { cwd, reject: false });
  const rival = onOneCpu(process.execPath, "-e", "for (const end = Date.now() + 90000; Date.now() < end; );");
  onTestFinished(() => void rival.kill());
  return onOneCpu("nice", "-n", "9", process.execPath, command, "memcheck", name, ...flags);
}

describe.runIf(findTool("taskset"))("beside a busy program", () => {
  test("TypeScript keeps its whole time, whichever limit is the lower", async () => {
    const text = "let sum = 0;\nfor (let i = 0; i < 15_000_000; i++) sum += i % 3;\nconsole.log(sum);";
    const { exitCode, stdout } = await starved("main.ts", text, "--limit", "wallSeconds=0.8");
    expect(exitCode, stdout).toBe(0);
  });

  test("the heap's compiler and machine keep theirs", async () => {
    const text = "int main(void) { for (int i = 0; i < 9000000; i++) continue; }";
    const limits = ["--limit", "compileSeconds=0.4", "--limit", "cpuSeconds=0.1"];
    const { exitCode, stdout, stderr } = await starved("main.c", text, "--checker", "heap", ...limits);
    expect(exitCode, stdout + stderr).toBe(0);
  });
});

// Its processes have sessions of their own, which `nice` may not hold back, so the program brings its own rivals.
test.skipIf(lacks("g++") || !findTool("taskset"))("an alarm that only waiting set off is no verdict", async () => {
  const text = `#include <time.h>
#include <unistd.h>
int main(void) {
  alarm(1);
  while (clock() < CLOCKS_PER_SEC / 3) continue;
}`;
  const cwd = folderOf({ "main.c": text });
  const [, cpu = ""] = /Cpus_allowed_list:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8")) ?? [];
  const args = ["memcheck", "main.c", "--checker", "sanitizers"];
  await runGrade(args, { cwd });
  for (let count = 0; count < 5; count++) {
    const spin = "for (const end = Date.now() + 60000; Date.now() < end; );";
    const rival = execa("taskset", ["-c", cpu, process.execPath, "-e", spin], { reject: false, detached: true });
    onTestFinished(() => void rival.kill());
  }
  const { exitCode, stderr } = await execa("taskset", ["-c", cpu, process.execPath, command, ...args], {
    cwd,
    reject: false,
  });
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining("while it was waiting for the processor")]);
});

import { chmodSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { describe, expect, test } from "vitest";
import { folderOf, runGrade } from "../../../support/cli.js";
import { findTool, lacks } from "../../../support/tools.js";
import { lineOf, run, sample, withArgs } from "./support.js";

const empty = { "main.c": "int main(void) { return 0; }" };
const inC = { language: "c" as const };

describe.skipIf(lacks("g++", "valgrind"))("running", () => {
  test.each(["valgrind", "sanitizers"] as const)(
    "%s keeps each input from the machine and from the next",
    async (checker) => {
      const source = sample("system.c");
      const names = ["fork", "big-file", "busy", "note", "note", "edit", "edit", "forge"];
      const inputs = [...names.map((name) => withArgs(name)), { stdin: 'é\0"\n', args: ["echo", "a b"] }];
      const limits = { processes: 4, fileWriteMB: 1, cpuSeconds: 0.2 };
      const { runs } = await run({ "system.c": source, "data.txt": "a" }, { ...inC, inputs, checker, limits });
      const stopped = (limit: string, name: string) => ({ ending: { limit, stack: [{ line: lineOf(source, name) }] } });
      expect(runs).toMatchObject([
        ...[stopped("processes", "fork"), stopped("fileWriteMB", "big-file"), stopped("cpuSeconds", "busy")],
        ...[{ stdout: "-1" }, { stdout: "-1" }, { stdout: "a" }, { stdout: "a" }, { ending: { signal: "SIGABRT" } }],
        { stdout: 'é\0"\na b\n', ending: { kind: "exited", status: 3 } },
      ]);
    },
  );

  test("a worker that is wound back behaves like a new process", async () => {
    const inputs = ["3 a b a", "1 z", "", "2 throw q", "3 a b a"].map((stdin) => ({ stdin, args: [] }));
    const files = { "main.cpp": sample("library-state.cpp") };
    const reused = await run(files, { inputs });
    const fresh = await run(files, { inputs, flags: ["-DUSE_A_SIGNAL"] });
    expect(reused.runs[0]?.stdout).toBe(
      "start 0 0\n1.50 a=2 b=1 x\nlocal gone\natexit\nglobal gone\ndestructor function\n",
    );
    expect(reused.runs.map((one) => [one?.stdout, one?.heap])).toEqual(
      fresh.runs.map((one) => [one?.stdout, one?.heap]),
    );
    expect(new Set(reused.runs.map((one) => one?.stderr)).size).toBe(1);
    expect(new Set(fresh.runs.map((one) => one?.stderr)).size).toBe(inputs.length);
  });

  test("an input that takes the checker down costs no other input its result", async () => {
    // The sandbox gives the checker a process group of its own.
    const text = `#include <signal.h>
#include <stdio.h>
#include <unistd.h>
int main(int count, char** names) { printf("%d", count); return count == 3 && killpg(getpgrp(), SIGKILL); }`;
    const inputs = [withArgs(), withArgs("a"), withArgs("a", "b"), withArgs()];
    const { runs } = await run({ "main.c": text }, { ...inC, inputs });
    expect(runs).toMatchObject([{ stdout: "1" }, { stdout: "2" }, { ending: { signal: "SIGKILL" } }, { stdout: "1" }]);
  });

  // Without the call to alarm(), these waits would be skipped.
  test("a program that waits is stopped by the clock, at its line", async () => {
    const files = { "main.c": "#include <unistd.h>\nint main(void) {\n  alarm(0), sleep(30);\n}" };
    const { runs } = await run(files, { ...inC, checker: "sanitizers", limits: { wallSeconds: 2 } });
    expect(runs[0]?.ending).toMatchObject({ limit: "wallSeconds", stack: [{ line: 3 }] });
  });

  test("aborting rejects with the reason", async () => {
    const files = { "main.c": "#include <unistd.h>\nint main(void) { alarm(0), sleep(60); }" };
    const signal = AbortSignal.timeout(1500);
    await expect(run(files, { ...inC, checker: "sanitizers", signal })).rejects.toMatchObject({ name: "TimeoutError" });
  });

  test("an unset exit status is an error, and frames on equal lines keep their files", async () => {
    const files = {
      "main.c": "int* make(void);\nint main(void) { return *make(); }",
      "make.c": "#include <stdlib.h>\nint* make(void) { return malloc(4); }",
    };
    const [error, leak] = (await run(files, inC)).runs[0]?.findings ?? [];
    expect(error).toMatchObject({ kind: "SyscallParam", cause: "uninitialised", details: [{ role: "origin" }] });
    expect(leak?.stack.map(({ file }) => file)).toEqual([null, "make.c", "main.c"]);
  });

  test("a million allocations pass under the default limits", async () => {
    const text = `#include <stdlib.h>
int main(void) {
  void** head = NULL;
  for (int i = 0; i < 1000000; i++) { void** node = malloc(16); *node = head; head = node; }
  while (head) { void** next = *head; free(head); head = next; }
}`;
    const { runs } = await run({ "main.c": text }, inC);
    expect(runs).toMatchObject([{ ending: { kind: "exited" }, findings: [], heap: { allocs: 1e6, frees: 1e6 } }]);
  });

  test("a program on its own has plain Valgrind's totals", async () => {
    const text = `#include <cstdlib>
#include <iostream>
int main() { std::string s(99, 'x'); std::cin >> s; std::cout << s; free(realloc(calloc(2, 4), 50)); int* kept = new int; exit(!kept); }`;
    const cwd = folderOf({ "main.cpp": text });
    await execa("g++", ["main.cpp"], { cwd });
    const { stderr } = await execa("valgrind", ["./a.out"], { cwd, input: "" });
    const numbers = (pattern: RegExp) =>
      pattern
        .exec(stderr.replace(/(?<=\d),(?=\d)/g, ""))
        ?.slice(1)
        .map(Number);
    const heap = (await run({ "main.cpp": text })).runs[0]?.heap;
    expect([heap?.allocs, heap?.frees, heap?.bytesAllocated]).toEqual(
      numbers(/(\d+) allocs, (\d+) frees, (\d+) bytes/),
    );
    expect([heap?.stillReachable?.bytes, heap?.stillReachable?.blocks]).toEqual(
      numbers(/reachable: (\d+) bytes in (\d+)/),
    );
  });

  test.runIf(process.platform === "linux")(
    "the sanitizers get a program at a fixed address, which starts every time",
    async () => {
      // Removing a file of its own makes the checker start again for the next input.
      const text = '#include <stdio.h>\nint main(void) { remove("main.c"); return (unsigned long)main >> 32 != 0; }';
      const { runs } = await run(
        { "main.c": text },
        { ...inC, checker: "sanitizers", inputs: Array(50).fill(withArgs()) },
      );
      expect(runs.map((one) => one?.ending)).toEqual(Array(50).fill({ kind: "exited", status: 0 }));
    },
  );

  test("a Valgrind that cannot start is no verdict, and auto goes on to the tracked heap", async () => {
    const folder = folderOf({
      "bin/valgrind": "#!/bin/sh\necho 'valgrind: Private file creation failed.' >&2\nexit 0\n",
    });
    for (const path of [folder, join(folder, "bin/valgrind")]) chmodSync(path, 0o755);
    const env = { PATH: `${folder}/bin:${process.env.PATH}` };
    await expect(run(empty, { ...inC, env })).rejects.toThrow(/before the program began[\s\S]*Private file/);
    expect((await run(empty, { ...inC, env, checker: "auto" })).checker).toBe("heap");
  });

  test("a missing tool says how to get it", async () => {
    const folder = folderOf();
    await expect(run(empty, { ...inC, env: { PATH: folder } })).rejects.toThrow(/No C compiler.*(apt|xcode)/);
    await expect(run(empty, { ...inC, env: { CC: "no-such-cc" } })).rejects.toThrow(/CC is set to no-such-cc/);
    symlinkSync(findTool("g++") as string, join(folder, "g++"));
    await expect(run(empty, { env: { PATH: folder } })).rejects.toThrow(
      /Valgrind is not installed.*apt install valgrind/,
    );
  });

  test("doctor tries each checker", async () => {
    const { stdout, exitCode } = await runGrade(["doctor"]);
    for (const name of ["TypeScript", "C++ with Valgrind", "C++ with sanitizers", "C with Valgrind"])
      expect(stdout).toContain(`✓ ${name}: passed a clean program and caught a leak`);
    expect(exitCode).toBe(0);
  });
});

test("doctor with only Node says what to install", async () => {
  const { stdout, exitCode } = await runGrade(["doctor"], { env: { PATH: folderOf(), CXX: "", CC: "" } });
  expect(stdout).toMatch(/✗ C\+\+ with Valgrind\n +No C\+\+ compiler is installed/);
  expect(stdout).toContain("✓ C++ on the tracked heap: passed a clean program and caught a leak");
  expect([stdout, exitCode]).toEqual([expect.stringContaining("can be graded here: TypeScript, C++, C."), 0]);
});

import { existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderOf, runGrade, startGrade } from "../../support/cli.js";

const run = (cwd, args, options = {}) => runGrade(["run", ...args], { cwd, input: "", timeout: 60_000, ...options });

test("prompts appear, each line is waited for, and a clean run adds nothing", async () => {
  const cwd = folderOf({
    "include/greet.h": "void greet(const char* name);\n",
    "src/greet.c":
      '#include <stdio.h>\n#include "greet.h"\nvoid greet(const char* name) { printf("Hello, %s\\n", name); }\n',
    "tests/test.c": "int main(void) { return 9; }\n",
    "src/main.c": `#include <stdio.h>
#include "greet.h"
int main(int argc, char** argv) {
  char name[32];
  int unused;
  puts(argv[1]);
  while (printf("name: "), scanf("%31s", name) == 1) greet(name);
  return argc + 5;
}`,
  });
  const { child, shows } = startGrade(["run", ".", "--", "--first"], { cwd });
  await shows("--first\nname: ");
  child.stdin.write("one\n");
  await shows("Hello, one\nname: ");
  child.stdin.end("two\n");
  expect(await child).toMatchObject({
    exitCode: 7,
    stderr: "",
    stdout: "--first\nname: Hello, one\nname: Hello, two\nname: ",
  });
});

test("the clock is real, sleep waits, and no step limit ends a long run", async () => {
  const cwd = folderOf({
    "main.c": `#include <stdio.h>
#include <time.h>
#include <unistd.h>
int main(void) {
  struct timespec before, after;
  clock_gettime(CLOCK_MONOTONIC, &before);
  usleep(50000);
  clock_gettime(CLOCK_MONOTONIC, &after);
  for (int turn = 0; turn < 150000000; turn++) {}
  printf("%lld %d", (long long)time(0), (after.tv_sec - before.tv_sec) * 1e9 + after.tv_nsec - before.tv_nsec >= 5e7);
}`,
  });
  const started = Math.floor(Date.now() / 1000);
  const { stdout, exitCode } = await run(cwd, ["main.c"]);
  const [time, slept] = stdout.split(" ").map(Number);
  expect([exitCode, slept, time >= started && time <= Date.now() / 1000]).toEqual([0, 1, true]);
});

test("files under the folder are kept, and nothing outside is reached, through links either", async () => {
  const top = folderOf({
    "secret.txt": "secret",
    "work/old.txt": "old\n",
    "work/main.c": `#include <dirent.h>
#include <stdio.h>
#include <sys/stat.h>
int main(int argc, char** argv) {
  FILE* file = fopen("old.txt", "a");
  fputs("more\\n", file);
  fclose(file);
  mkdir("tmp", 0777);
  rename("old.txt", "tmp/new.txt");
  DIR* folder = opendir(".");
  for (struct dirent* entry; (entry = readdir(folder));) printf("%s ", entry->d_name);
  closedir(folder);
  for (int i = 1; i < argc; i++)
    if (fopen(argv[i], "r") || fopen(argv[i], "w") || remove(argv[i]) == 0 || rename("main.c", argv[i]) == 0)
      printf("reached %s", argv[i]);
}`,
  });
  const cwd = join(top, "work");
  for (const [name, target] of Object.entries({ link: "../secret.txt", up: "..", dangling: "../made.txt" }))
    symlinkSync(target, join(cwd, name));
  const paths = [
    "../secret.txt",
    join(top, "secret.txt"),
    "link",
    "up/secret.txt",
    "up/made.txt",
    "dangling",
    "tmp/../../made.txt",
  ];
  const { stdout, stderr } = await run(cwd, ["main.c", "--", ...paths]);
  expect(stdout).toBe(". .. main.c tmp ");
  expect(stderr).toMatch(/refused \.\.\/secret.txt/);
  expect(readFileSync(join(cwd, "tmp/new.txt"), "utf8")).toBe("old\nmore\n");
  expect([readFileSync(join(top, "secret.txt"), "utf8"), existsSync(join(top, "made.txt"))]).toEqual(["secret", false]);
});

const faulty = `#include <stdio.h>
#include <stdlib.h>
int main(int argc, char** argv) {
  int* number = malloc(sizeof(int));
  free(number);
  *number = 1;
  puts("started");
  if (argc > 1) getchar();
  for (long long turn = 0; argc > 1 && turn < 5000000000; turn++) {}
}`;

test("a faulty run ends with the short report, also when Ctrl-C stops it", async () => {
  const cwd = folderOf({ "src/main.c": faulty, "bad.c": "int main(void) { return missing; }" });
  const ended = await run(cwd, ["src/main.c"]);
  expect(ended).toMatchObject({ exitCode: 1, stdout: "started\n", stderr: expect.stringContaining("src/main.c:6") });
  expect(ended.stderr).not.toContain("HEAP SUMMARY");
  expect(await run(cwd, ["bad.c"])).toMatchObject({
    exitCode: 2,
    stdout: "",
    stderr: expect.stringContaining("bad.c:1"),
  });

  const { child, shows } = startGrade(["run", "src/main.c", "--", "wait"], { cwd });
  await shows("started");
  child.kill("SIGINT");
  expect(await child).toMatchObject({ signal: "SIGINT", stderr: expect.stringContaining("src/main.c:6") });
});

test("TypeScript prints as it goes, and has real random numbers", async () => {
  const cwd = folderOf({
    "main.ts":
      'import { readInput } from "heapgrade/driver";\nconsole.log(Math.random(), "?");\nconsole.log(readInput());',
  });
  const { child, shows } = startGrade(["run", "."], { cwd });
  await shows("?");
  child.stdin.end("typed");
  const [first, second] = [await child, await run(cwd, ["main.ts"], { input: "typed" })];
  expect(first).toMatchObject({ exitCode: 0, stdout: expect.stringMatching(/^0\.\d+.* \?\ntyped\n$/) });
  expect(second.stdout).not.toBe(first.stdout);
});

test.each(["run", "memcheck"])(
  "%s --watch runs again, with the same input, when a header is saved",
  async (command) => {
    const cwd = folderOf({
      "include/word.h": '#define WORD "first"\n',
      "main.c": '#include <stdio.h>\n#include "word.h"\nint main(void) { printf(WORD " %c\\n", getchar()); }',
    });
    const { child, shows } = startGrade([command, "main.c", "--checker", "heap", "--watch"], { cwd });
    child.stdin.end("x");
    await shows("first x");
    writeFileSync(join(cwd, "include/word.h"), '#define WORD "second"\n');
    await shows("second x");
  },
);

// What goes wrong with the machine or with our own files costs a student nothing.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { describe, expect, test } from "vitest";
import { command, folderOf, runGrade } from "../../support/cli.js";
import { lacks } from "../../support/tools.js";

const lab = {
  "lab/lab.yaml":
    'schemaVersion: 1\nname: twice\nlanguages:\n  cpp: { submit: [twice.cpp] }\ncases:\n  - { name: two, stdout: "4" }\n',
  "lab/cpp/given/twice.h": "#pragma once\n#include <utility>\nint twice(int n);\n",
  "lab/cpp/given/main.cpp": '#include <cstdio>\n#include "twice.h"\nint main() { printf("%d", twice(2)); }\n',
  "lab/cpp/starter/twice.cpp": '#include "twice.h"\nint twice(int n) { return 0; }\n',
  "twice.cpp": '#include "twice.h"\nint twice(int n) { return 2 * n; }\n',
};

describe.skipIf(lacks("g++", "valgrind"))("trouble", () => {
  test.each(["heap", "valgrind", "sanitizers"])("under %s, a damaged cache is built again", async (checker) => {
    const [cwd, env] = [folderOf(lab), { XDG_CACHE_HOME: folderOf() }];
    const grade = () => runGrade(["twice.cpp", "--lab", "./lab", "--checker", checker], { cwd, env });
    expect((await grade()).exitCode).toBe(0);
    const cache = join(env.XDG_CACHE_HOME, "heapgrade/entries");
    const entries = readdirSync(cache).map((name) => join(cache, name));
    const damaged = entries.map((path, index) => {
      const whole = readFileSync(path);
      const bytes =
        index % 2 ? whole.subarray(0, whole.length >> 1) : whole.fill(1, whole.length >> 2, whole.length >> 1);
      rmSync(path);
      writeFileSync(path, bytes, { mode: 0o555 });
      return bytes;
    });
    expect(await grade()).toMatchObject({ exitCode: 0, stdout: expect.stringContaining("1/1") });
    const unchanged = readdirSync(cache).filter((name) =>
      damaged.some((bytes) => bytes.equals(readFileSync(join(cache, name)))),
    );
    // The heap's compiler is not asked for a header that only cached objects need.
    expect(unchanged.length).toBeLessThan(entries.length / 2);
  });

  test.skipIf(lacks("bwrap")).each([4096, 60_000, 400_000])(
    "a temporary folder of %i bytes is named as full",
    async (size) => {
      const cwd = folderOf({ ...lab, "small/.keep": "" });
      const smallDisk = ["--dev-bind", "/", "/", "--size", String(size), "--tmpfs", join(cwd, "small")];
      const grade = [process.execPath, command, "twice.cpp", "--lab", "./lab"];
      const { exitCode, stderr } = await execa("bwrap", [...smallDisk, ...grade], {
        cwd,
        env: { TMPDIR: join(cwd, "small") },
        reject: false,
      });
      expect([exitCode, stderr]).toEqual([
        2,
        expect.stringMatching(/^grade: The disk is full: there is no room in \S+small\. [^\n]+$/),
      ]);
    },
  );
});

describe.skipIf(lacks("g++", "valgrind"))("counts", () => {
  const check = async (checker: string, body: string) => {
    const cwd = folderOf({
      "main.c": `#include <stdlib.h>\nint main(int n, char** v) {\nint* p = calloc(1, 4);\n${body}\nfree(p);\n}\n`,
    });
    return (await runGrade(["memcheck", "main.c", "--checker", checker], { cwd })).stdout;
  };

  test.each(["heap", "valgrind", "sanitizers"])("under %s, only a count that was capped says so", async (checker) => {
    expect(await check(checker, "n = abs(p[1]);\n".repeat(120))).toMatch(
      /ERROR SUMMARY: at least \d+ errors from at least/,
    );
    expect(await check(checker, "for (int i = 0; i < 120; i++) n = p[1];")).toContain(
      "SUMMARY: 120 errors from 1 contexts",
    );
  });

  test("so does a count of leaks", async () => {
    expect(await check("heap", "v = malloc(1);\n".repeat(60))).toContain("ERROR SUMMARY: at least 50 errors");
  });

  test("what the sanitizers allocate for a report is not the program's", async () => {
    expect(await check("sanitizers", "*p = 2147483647, *p += n;")).toContain("1 allocs, 1 frees, 4 bytes");
  });
});

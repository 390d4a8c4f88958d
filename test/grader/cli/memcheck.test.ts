import { expect, test } from "vitest";
import { folderOf, runGrade } from "../../support/cli.js";
import { lacks } from "../../support/tools.js";

const memcheck = (files, args, options = {}) => runGrade(["memcheck", ...args], { cwd: folderOf(files), ...options });
const heapImport = 'import { del, int, malloc, newValue } from "heapgrade/heap";\n';

test("a clean program gets its imports, arguments and input, and exits 0", async () => {
  const files = {
    "app/start.ts": `import { args, readInput } from "heapgrade/driver";
import { shout } from "../lib/shout.js";
console.log(shout(readInput()), args().join("|"));`,
    "lib/shout.ts": "export const shout = (text: string) => text.toUpperCase();",
  };
  const { exitCode, stdout } = await memcheck(files, ["app/start.ts", "--", "a b", "--format", "--"], { input: "hi" });
  expect([exitCode, stdout]).toEqual([
    0,
    expect.stringMatching(/^HI a b\|--format\|--\n[\s\S]*All heap blocks were freed/),
  ]);
});

test("findings exit 1, in Valgrind's words and then in plain ones, while stdin stays open", async () => {
  const files = { "twice.ts": `${heapImport}const p = newValue(int, 1);\ndel(p);\ndel(p);\n` };
  const { exitCode, stdout } = await memcheck(files, ["twice.ts"]);
  expect([exitCode, stdout]).toEqual([
    1,
    expect.stringMatching(/==1== Invalid free[\s\S]*double delete[\s\S]*twice.ts:4/),
  ]);
});

test.each([
  ["a crash", 'throw new Error("no");', 1],
  ["the program's own exit status", "process.exit(3);", 0],
  ["a syntax error", "const = 1;", 2],
])("%s", async (_, text, exitCode) => {
  expect(await memcheck({ "a.ts": text }, ["a.ts"])).toMatchObject({ exitCode });
});

test.each([
  [["gone.ts"], "no such file"],
  [["a.out"], "Name at least one file that ends in"],
  [["a.ts", "b.cpp"], "cannot be run together"],
])("%j is not run", async (args, why) => {
  expect(await memcheck({}, args)).toMatchObject({ exitCode: 2, stdout: "", stderr: expect.stringContaining(why) });
});

test("--format html gives a page", async () => {
  const { exitCode, stdout } = await memcheck({ "a.ts": `${heapImport}malloc(24);` }, ["a.ts", "--format", "html"]);
  expect([exitCode, stdout]).toEqual([1, expect.stringMatching(/^<!doctype html>[\s\S]*24 bytes/i)]);
});

test.skipIf(lacks("g++", "valgrind"))(
  "a C program of several files finds its header, and reports as JSON",
  async () => {
    const files = {
      "main.c":
        '#include <stdio.h>\n#include "make.h"\nint main(void) { int n; scanf("%d", &n); make(n); return 0; }\n',
      "make.h": "void* make(int n);\n",
      "make.c": '#include <stdlib.h>\n#include "make.h"\nvoid* make(int n) { return malloc(n); }\n',
    };
    const args = ["main.c", "make.c", "--format", "json", "--checker", "valgrind"];
    const { exitCode, stdout } = await memcheck(files, args, { input: "40\n" });
    expect(exitCode).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({
      checker: "valgrind",
      findings: [{ kind: "Leak_DefinitelyLost" }],
      heap: { definitelyLost: { bytes: 40, blocks: 1 } },
      mistakes: [
        {
          classic: "the result of make is dropped",
          places: [
            { file: "main.c", line: 3 },
            { file: "make.c", line: 3 },
          ],
        },
      ],
    });
  },
);

test.skipIf(lacks("g++", "valgrind")).each(["valgrind", "sanitizers"])(
  "%s: each mistake in a C++ class is explained once",
  async (checker) => {
    const text = `struct Owner {
  int* data = nullptr;
  Owner() { data = new int[4]; }
  ~Owner() { delete[] data; }
};
void shallow() {
  Owner* first = new Owner;
  Owner* second = new Owner(*first);
  delete first;
  delete second;
}
void array() {
  Owner* all = new Owner[3];
  delete all;
}
int main() { shallow(); array(); }
`;
    const { stdout } = await memcheck({ "A.CPP": text }, ["A.CPP", "--format", "json", "--checker", checker]);
    expect(JSON.parse(stdout).mistakes).toMatchObject([
      {
        explanation: expect.stringContaining("copy constructor"),
        places: [{ line: 8 }, { line: 4 }, { line: 9 }, { line: 10 }],
      },
      { explanation: expect.stringContaining("needs `delete[]`"), places: [{ line: 14 }, { line: 13 }] },
    ]);
  },
);

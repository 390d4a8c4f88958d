import { chmodSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderOf, runGrade } from "../../../support/cli.js";
import { findTool, lacks } from "../../../support/tools.js";
import { run } from "./support.js";

/** One line for each thing that some compiler refuses. It returns 0 where a plain char is signed. */
const oldC = `#include <stdlib.h>
static count;
int none(void) { return; }
int compare(int* a, int* b) { return *a - *b; }
int main(void) {
  int* numbers = calloc(1, sizeof(int));
  char* bytes = numbers;
  long address = numbers;
  qsort(numbers, 1, sizeof(int), compare);
  puts("ran");
  free(bytes), none();
  return (char)200 > 0;
}
`;
const looseCpp = `#include <cstdio>
#include <vector>
struct Size { int n; };
bool release(int* p) { delete p; }
int main() {
  release(new int);
  std::vector<int> v;
  v.reserve(4), v[0] = 7;
  register int zero = 0;
  Size size{v.size()};
  std::puts("ran");
  return size.n + zero + ((char)200 > 0);
}
`;
/** What ARM and GCC 15 do unasked. */
const OTHER_DEFAULTS = "-funsigned-char -D_GLIBCXX_ASSERTIONS";

test("the tracked heap runs what g++ 12 runs", async () => {
  const c = await run({ "a.c": oldC }, { language: "c", checker: "heap" });
  const cpp = await run({ "a.cpp": looseCpp }, { checker: "heap" });
  const clean = [{ ending: { kind: "exited", status: 0 }, stdout: "ran\n", findings: [] }];
  expect([c.runs, cpp.runs]).toMatchObject([clean, clean]);
});

describe.skipIf(lacks("g++", "valgrind"))("one verdict on every toolchain", () => {
  for (const [CC, CXX] of [
    ["gcc", "g++"],
    ["clang", "clang++"],
    ["clang-22", "clang++-22"],
  ] as const) {
    test.skipIf(lacks(CXX))(`${CXX} runs what g++ 12 runs, and warns of it`, async () => {
      const defaults = CC === "gcc" ? OTHER_DEFAULTS : "";
      const env = { CC: `${CC} ${defaults}`, CXX: `${CXX} ${defaults}` };
      const c = await run({ "a.c": oldC }, { language: "c", env });
      const cpp = await run({ "a.cpp": looseCpp }, { env });
      const clean = [{ ending: { kind: "exited", status: 0 }, stdout: "ran\n", findings: [] }];
      expect([c.runs, cpp.runs]).toMatchObject([clean, clean]);
      const warned = ({ diagnostics }) => [...new Set(diagnostics.map(({ line }) => line))].sort((a, b) => a - b);
      expect([warned(c), warned(cpp)]).toEqual([
        [2, 3, 7, 8, 9, 10],
        [4, 9, 10],
      ]);
    });
  }

  test("the library's functions are known as plain gcc knows them: with no header, and in a constant", async () => {
    const c = '#include <stdio.h>\nint main(void) { int n = 3; printf("%.1f", pow(2, n)); }';
    const cpp = "#include <math.h>\nconst int N = pow(2, 3);\nchar all[N];\nint main() { return sizeof all; }";
    expect((await run({ "a.c": c }, { language: "c" })).runs).toMatchObject([{ stdout: "8.0" }]);
    expect((await run({ "a.cpp": cpp })).runs).toMatchObject([{ ending: { kind: "exited", status: 8 } }]);
  });

  test("a compiler may lie anywhere, with headers of its own that bring less along", async () => {
    const prefix = folderOf({
      "bin/g++": `#!/bin/sh\nexec ${findTool("g++")} -isystem "$(dirname "$0")/../x86_64-own-linux-gnu/include" "$@"\n`,
      "x86_64-own-linux-gnu/include/bitset": "#define OWN_HEADER 7\n",
    });
    for (const path of [prefix, join(prefix, "bin/g++")]) chmodSync(path, 0o755);
    const source = "#include <bitset>\nint main() { std::uint8_t n = OWN_HEADER; return n; }";
    // In a new process, since this one has chosen what its sandbox shows.
    const { stdout } = await runGrade(["memcheck", "a.cpp", "--format", "json"], {
      cwd: folderOf({ "a.cpp": source }),
      env: { CXX: join(prefix, "bin/g++") },
      stdin: "ignore",
    });
    expect(JSON.parse(stdout)).toMatchObject({ checker: "valgrind", ending: { kind: "exited", status: 7 } });
  });

  test("a library that is not installed is not the student's error", async () => {
    const source = "int absent(void);\nint main(void) { return absent(); }";
    await expect(run({ "a.c": source }, { language: "c", flags: ["-labsent"] })).rejects.toThrow("-labsent");
  });

  test("a lab's own flags still win", async () => {
    const strict = await run({ "a.c": 'int main(void) { puts(""); }' }, { language: "c", flags: ["-Werror"] });
    expect(strict.built).toBe(false);
    const checked = await run({ "a.cpp": looseCpp }, { flags: ["-D_GLIBCXX_ASSERTIONS"] });
    expect(checked.runs[0]?.ending).toMatchObject({ signal: "SIGABRT" });
  });

  test.skipIf(lacks("ccache"))("ccache's links may come first on PATH, or be named in CC", async () => {
    const links = join(folderOf(), "links");
    mkdirSync(links);
    for (const name of ["cc", "gcc"]) symlinkSync(findTool("ccache") as string, join(links, name));
    for (const CC of ["", "ccache gcc", join(links, "gcc")]) {
      const env = { CC, PATH: `${links}:${process.env.PATH}` };
      const { runs } = await run(
        { "a.c": "int main(void) { return 3; }" },
        { language: "c", checker: "sanitizers", env },
      );
      expect(runs[0]?.ending).toEqual({ kind: "exited", status: 3 });
    }
  });
});

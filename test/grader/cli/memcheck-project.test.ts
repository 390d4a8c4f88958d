import { existsSync, readFileSync, symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { describe, expect, test } from "vitest";
import { folderOf, runGrade } from "../../support/cli.js";
import { lacks } from "../../support/tools.js";

const inFolder = async (cwd, args, rest = []) => {
  const flags = ["--checker", "sanitizers", "--format", "json"];
  const { stdout, stderr } = await runGrade(["memcheck", ...args, ...flags, "--", ...rest], { cwd, input: "" });
  return stdout ? JSON.parse(stdout) : { refused: stderr };
};
/** Prints each named file's size, or -1, and then empties the file. */
const sizes = `#include <stdio.h>
int main(int count, char** names) {
  for (int i = 1; i < count; i++) {
    char name[4096];
    snprintf(name, sizeof name, "%s", names[i] + (names[i][0] == '+'));
    FILE* file = fopen(name, "rb");
    printf("%ld ", file && fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1);
    if (file) fclose(freopen(name, "w", file));
  }
  return fclose(fopen("out/new.txt", "w"));
}
`;

describe.skipIf(lacks("g++", "bwrap"))("memcheck on a real project", () => {
  test("takes a compiler's flags, joined to their values or not", async () => {
    const far = folderOf({ "far.h": "#define FAR 100\n" });
    const cwd = folderOf({
      "src/main.cpp": `#include <cmath>
#include <cstdio>
#include <set>
#include <far.h>
#include <shapes/side.h>
#include "Twice.h"
int main() { std::printf("%s %d", NAME, twice(SIDE) + FAR + N + std::set{1}.contains(1) + (int)std::sqrt(N)); }`,
      "include/shapes/side.h": "#define SIDE 5\n",
      "include/twice.h": 'extern "C" int twice(int);\n',
      "lib/twice.c": "int twice(int n) { return 2 * n; }\n",
    });
    await execa("gcc", ["-c", "twice.c"], { cwd: join(cwd, "lib") });
    await execa("ar", ["rc", "libtwice.a", "twice.o"], { cwd: join(cwd, "lib") });
    const flags = ['-DNAME="a b"', "-D", "N=4", "-I", "include", `-I${far}`, "-std=c++20", "-Wall", "-g", "-O2", "-lm"];
    for (const library of [["-Llib", "-ltwice"], ["lib/twice.o"]])
      expect(await inFolder(cwd, [...flags, "src/main.cpp", ...library])).toMatchObject({
        stdout: "a b 117",
        notes: [expect.stringContaining("-O2 was ignored"), expect.stringContaining('"Twice.h" was read as')],
      });
  });

  test("the program reads the folder's files and changes none, and what was withheld is said", async () => {
    const top = folderOf({
      "project/main.c": sizes,
      "project/data/deep/bytes.bin": Buffer.from([13, 10, 0, 255]),
      "project/.hidden/named": "12",
      "project/out/.keep": "",
      "project/named.big": "",
      "project/other.big": "",
      "outside.txt": "secret",
    });
    const cwd = join(top, "project");
    for (const name of ["named.big", "other.big"]) truncateSync(join(cwd, name), 65 * 2 ** 20);
    symlinkSync("../outside.txt", join(cwd, "link.txt"));
    // With a + before it, a name is one that the program works out as it runs.
    const names = ["+data/deep/bytes.bin", ".hidden/named", "named.big", "+other.big", "../outside.txt", "+link.txt"];
    expect(await inFolder(cwd, ["main.c"], names)).toMatchObject({
      stdout: `4 2 ${65 * 2 ** 20} -1 -1 -1 `,
      ending: { kind: "exited", status: 0 },
      notes: [
        /wrote .*out\/new.txt.*threw/,
        /names \.\.\/outside.txt.*outside this folder/,
        /could not read link.txt and other.big/,
      ].map((note) => expect.stringMatching(note)),
    });
    expect([readFileSync(join(cwd, "data/deep/bytes.bin")).length, existsSync(join(cwd, "out/new.txt"))]).toEqual([
      4,
      false,
    ]);
  });

  test("a large vendored header is compiled, and is neither listed nor blamed", async () => {
    const library = `${"// padding\n".repeat(60_000)}#define QUIET __attribute__((no_sanitize("undefined")))\nstatic void drop(int* p) { free(p); }\n`;
    const main = '#include <stdlib.h>\n#include "big.h"\nint main(void) { int* p = malloc(4); drop(p);\n  drop(p); }\n';
    const { sources, mistakes } = await inFolder(folderOf({ "main.c": main, "big.h": library }), ["main.c"]);
    expect(sources.map(({ name }) => name)).toEqual(["main.c"]);
    expect(mistakes[0].places[0]).toMatchObject({ file: "main.c", line: 4 });
  });

  test("--limit raises and lowers limits", async () => {
    const cwd = folderOf({
      "a.c": '#include <stdio.h>\nint main(void) { for (int i = 0; i < 1100; i++) printf("%999d\\n", i); }',
    });
    expect((await inFolder(cwd, ["a.c", "--limit", "outputKB=2,000"])).ending).toEqual({ kind: "exited", status: 0 });
    expect((await inFolder(cwd, ["a.c", "--limit=steps=50", "--limit", "memorymb=9"])).ending).toMatchObject({
      limit: "steps",
      value: 50,
    });
  });

  test.each([
    [["a.c", "--limit", "speed=3"], "NAME is one of: steps"],
    [["a.c", "--limit", "steps=-1"], "above 0"],
    [["a.c", "--frob"], "no option --frob"],
    [["a.c", "-fsanitize=address"], "--checker sanitizers"],
    [["a.c", "-std=c++20"], "not a standard of C,"],
    [["a.c", "-std=c77"], "cannot build this program"],
    [["a.c", "-lnowhere"], "-lnowhere is not installed"],
    [["a.ts", "-DX"], "not for TypeScript"],
  ])("%j is refused with the cause", async (args, cause) => {
    expect((await inFolder(folderOf({ "a.c": "int main(void) {}", "a.ts": "" }), args)).refused).toContain(cause);
  });
});

import { describe, expect, test, vi } from "vitest";
import { lacks } from "../../../support/tools.js";
import { run, withArgs } from "./support.js";

const temporary = `#include <stdio.h>
#include <stdlib.h>
#include <string.h>
static void use(FILE* file) { fputs("x", file), rewind(file), putchar(fgetc(file)), fclose(file); }
int main(void) {
  char file[] = "/tmp/fileXXXXXX", folder[] = "/tmp/folderXXXXXX", path[4096];
  use(tmpfile());
  use(fdopen(mkstemp(file), "w+"));
  use(fopen(tmpnam(NULL), "w+"));
  use(fopen(strcat(strcpy(path, getenv("TMPDIR")), "/once"), "w+x"));
  return remove(file) || remove(mkdtemp(folder));
}
`;

describe.skipIf(lacks("g++", "valgrind", "bwrap"))("a program's files", () => {
  test.each(["valgrind", "sanitizers"] as const)(
    "%s: temporary files work, and each input starts with none",
    async (checker) => {
      const { runs } = await run({ "a.c": temporary }, { language: "c", checker, inputs: [withArgs(), withArgs()] });
      const clean = { ending: { kind: "exited", status: 0 }, stdout: "xxxx", findings: [] };
      expect(runs).toMatchObject([clean, clean]);
    },
  );

  test("they also work without bubblewrap", async () => {
    const levels = await import("../../../../grader/sandbox/levels.js");
    const others = levels.isolatingLevels().filter(({ kind }) => kind !== "bubblewrap");
    const spy = vi.spyOn(levels, "isolatingLevels").mockReturnValue(others);
    // A sandbox is chosen once for each PATH.
    const env = { PATH: `${process.env.PATH}:/no-bubblewrap` };
    const { runs, sandbox } = await run({ "a.c": temporary }, { language: "c", checker: "sanitizers", env }).finally(
      () => spy.mockRestore(),
    );
    expect([sandbox === "bubblewrap", runs[0]?.stdout, runs[0]?.ending]).toEqual([
      false,
      "xxxx",
      { kind: "exited", status: 0 },
    ]);
  });

  test("no input sees what an earlier one did to a data file in a subfolder", async () => {
    const main = `#include <stdio.h>
int main(int count, char** arguments) {
  FILE* file = fopen("data/n.txt", "r+");
  putchar(fgetc(file)), rewind(file);
  if (count == 1) fputc('9', file);
  fclose(file);
  return count > 1 && rename("data/n.txt", "data/m.txt");
}`;
    const inputs = [withArgs(), withArgs("rename"), withArgs()];
    const { runs } = await run(
      { "a.c": main },
      { language: "c", checker: "sanitizers", given: { "data/n.txt": "1" }, inputs },
    );
    expect(runs.map((one) => one?.stdout)).toEqual(["1", "1", "1"]);
  });
});

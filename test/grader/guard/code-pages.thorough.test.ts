import { describe, expect, test } from "vitest";
import { folderOf, runGrade } from "../../support/cli.js";
import { lacks } from "../../support/tools.js";

/** Two characters in GBK. */
const WORD = "\xd6\xd0\xce\xc4";
const saved = (text: string) => Buffer.from(text, "latin1");

describe.skipIf(lacks("g++", "valgrind"))("a course whose files are in a legacy code page", () => {
  test.each(["heap", "valgrind"])("is graded by their bytes under %s", async (checker) => {
    const cwd = folderOf({
      "lab/lab.yaml":
        "schemaVersion: 1\nname: word\nlanguages:\n  c: { submit: [main.c] }\ncases:\n  - { name: echo, stdinFile: in.txt, stdoutFile: out.txt }\n",
      "lab/c/starter/main.c": "int main(void) {}\n",
      "lab/in.txt": saved(`${WORD}\n`),
      "lab/out.txt": saved(`4 0\n${WORD}\n`),
      "main.c": saved(`#include <stdio.h>
#include <string.h>
int main(void) { /* ${WORD} */
  char word[5];
  scanf("%s", word);
  printf("%d %d\\n%s\\n", (int)strlen("${WORD}"), strcmp(word, "${WORD}"), word);
}`),
    });
    const { exitCode, stdout } = await runGrade(["main.c", "--lab", "./lab", "--checker", checker], { cwd });
    expect(exitCode, stdout).toBe(0);
    expect(stdout).not.toMatch(/warning/i);
  });
});

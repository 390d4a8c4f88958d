import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { labFiles } from "../../../grader/authoring/copy-lab.js";
import { writeNewFiles } from "../../../grader/authoring/write.js";
import { gradeSubmission, loadLab } from "../../../grader/index.js";
import { folderOf, runGrade } from "../../support/cli.js";
import { lacks } from "../../support/tools.js";

const yaml = (submit, stdout = "") =>
  `schemaVersion: 1\nname: small\nlanguages: { c: { submit: [${submit}] } }\ncases: [{ name: one, stdout: "${stdout}" }]\n`;
const twice = "static int twice(int n) { return 2 * n; }\n";
const main = (...headers) =>
  `${headers.map((name) => `#include "${name}"\n`).join("")}int main(void) { return twice(0); }\n`;

async function grade(files, text = twice) {
  const lab = await loadLab(folderOf({ "lab.yaml": yaml("twice.h"), ...files }));
  return gradeSubmission(folderOf({ "twice.h": text }), lab, { checker: "sanitizers" });
}

describe.skipIf(lacks("g++"))("an error in the lab's own files is not graded", () => {
  const broken = { "c/given/kit.h": "static char pad[no_such_constant];\n" };
  const solution = { "c/solution/twice.h": `${twice}// The solution.\n` };

  test("before the student's first line, even with no solution to compare", async () => {
    await expect(grade({ ...broken, "c/given/main.c": main("kit.h", "twice.h") })).rejects.toThrow(
      /lab's own.*kit.h:1/,
    );
    await expect(grade({ "c/given/main.c": main("gone.h", "twice.h") })).rejects.toThrow(/lab's own.*gone.h/);
  });

  test("after it, when the solution fails in the same way", async () => {
    const late = { ...broken, ...solution, "c/given/main.c": main("twice.h", "kit.h") };
    await expect(grade(late)).rejects.toThrow(/lab is at fault.*kit.h:1/);
    const unfinished = { ...solution, "c/given/main.c": "int helper(void);\nint main(void) { return helper(); }" };
    await expect(grade(unfinished)).rejects.toThrow(/lab is at fault.*helper is used but never defined/);
  });

  test.each([
    ["an open brace", "struct open {\n"],
    ["a missing function", "int twice(int);\n"],
  ])("but %s in the student's header is the student's, with a solution or without", async (_, text) => {
    const given = { "c/given/kit.h": "static int size;\n", "c/given/main.c": main("twice.h", "kit.h") };
    for (const files of [given, { ...given, ...solution }])
      expect(await grade(files, text)).toMatchObject({ score: 0, cases: [{ status: "compile-error" }] });
  });

  test("and a student's macro with one of the lab's names is undone there, with a note", async () => {
    const given = { "c/given/kit.h": "static int size;\n", "c/given/main.c": main("twice.h", "kit.h") };
    const result = await grade(given, `${twice}#define size 3\n`);
    expect(result).toMatchObject({ score: 1, notes: [expect.stringContaining("uses the name size too")] });
  });
});

test.skipIf(lacks("g++"))(
  "data files reach the program, a starter folder and a copy of the lab byte for byte",
  async () => {
    const data = {
      "windows.txt": Buffer.from("\xef\xbb\xbfa\r\nb\xe9\x1a", "latin1"),
      "images/pixels.bin": Buffer.from([0xff, 0xfe, 0, 13, 10, 0x80, 0, 0]),
    };
    const dump = `#include <stdio.h>
static void dump(const char* name) { FILE* f = fopen(name, "rb"); for (int c; (c = fgetc(f)) != EOF;) printf("%02x", c); fclose(f); }
int main(void) { dump("windows.txt"), dump("images/pixels.bin"); }`;
    const given = Object.entries({ ...data, "main.c": dump }).map(([name, bytes]) => [`lab/c/given/${name}`, bytes]);
    const expected = Buffer.concat(Object.values(data)).toString("hex");
    const cwd = folderOf({
      ...Object.fromEntries(given),
      "lab/lab.yaml": yaml("twice.h", expected),
      "lab/c/starter/twice.h": twice,
    });
    writeNewFiles(join(cwd, "copy"), labFiles(await loadLab(join(cwd, "lab")), { hidden: false }));
    await runGrade(["start", "./lab", "started", "--lang", "c"], { cwd, reject: true });

    for (const [name, bytes] of Object.entries(data)) expect(readFileSync(join(cwd, "started", name))).toEqual(bytes);
    for (const folder of ["lab", "copy"]) {
      const result = await gradeSubmission(join(cwd, "started"), await loadLab(join(cwd, folder)), {
        checker: "sanitizers",
      });
      expect(result).toMatchObject({ score: 1, notes: [] });
    }
  },
);

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { execaSync } from "execa";
import { describe, expect, test } from "vitest";
import { labFiles } from "../../../grader/authoring/copy-lab.js";
import { gradeSubmission, loadLab } from "../../../grader/index.js";
import { takeIn } from "../../../grader/intake/intake.js";
import { readUpload } from "../../../grader/intake/upload.js";
import { firstDifference } from "../../../grader/judge/compare.js";
import { packagesOf } from "../../../grader/lab/packages.js";
import { folderOf, runGrade } from "../../support/cli.js";
import { lacks } from "../../support/tools.js";

const labOf = (yaml, files = {}) => folderOf({ "lab.yaml": `schemaVersion: 1\nname: twice\n${yaml}`, ...files });
const statuses = ({ cases }) => Object.fromEntries(cases.map(({ name, status }) => [name, status]));
const main = (body) =>
  `#include <stdio.h>\n#include <stdlib.h>\nint twice(int);\nint main(int count, char** words) { ${body} }\n`;
const twice = "int twice(int x) { return 2 * x; }\n";
const needsTools = lacks("g++", "valgrind");

const everything = () =>
  labOf(
    `languages:
  c:
    submit: [src/twice.c]
    programs:
      plain: { sources: [tests/plain.c, src/twice.c] }
      appended: { sources: [tests/appended.c], flags: [-include, src/twice.c] }
      renamed: { sources: [tests/renamed.c, src/twice.c], fileFlags: { src/twice.c: [-Dtwice=other] } }
cases:
  - { name: status, program: plain, args: [status], exitStatus: 0 }
  - { name: pattern, program: plain, args: [print], stdoutPattern: "^twice 8$" }
  - { name: close, program: plain, args: [third], stdout: "2.667", tolerance: 0.001 }
  - { name: text, program: plain, args: [write], files: { out/got.txt: want.txt } }
  - { name: bytes, program: plain, args: [write], files: { got.bin: want.bin } }
  - { name: no stale file, program: plain, args: [status], files: { got.bin: want.bin } }
  - { name: unchecked, program: plain, args: [leak], exitStatus: 0, checker: none }
  - { name: checked, program: plain, args: [leak], exitStatus: 0 }
  - { name: appended, stdout: "7", flags: [-DMORE=3] }
  - { name: renamed, stdout: "4" }`,
    {
      "want.txt": "8\r\n",
      "want.bin": Uint8Array.of(8, 0, 255),
      "c/given/out/README": "",
      "c/given/tests/plain.c": main(`
  FILE* file;
  switch (words[1][0]) {
    case 's': printf("%p\\n", (void*)words); return twice(4) != 8;
    case 'p': printf("noise\\ntwice %d\\n", twice(4)); break;
    case 't': printf("%f\\n", twice(4) / 3.0); break;
    case 'l': malloc(8); break;
    case 'w':
      fprintf(file = fopen("out/got.txt", "w"), "%d\\n", twice(4)), fclose(file);
      fprintf(file = fopen("got.bin", "w"), "%c%c%c", twice(4), 0, 255), fclose(file);
  }`),
      "c/given/tests/appended.c": '#include <stdio.h>\nint main(void) { printf("%d", factor * 2 + MORE); }\n',
      "c/given/tests/renamed.c": main('int other(int); printf("%d", other(2));'),
    },
  );

describe.skipIf(needsTools).each(["valgrind", "sanitizers", "heap"])("every setting, under %s", (checker) => {
  const right = { status: "passed", pattern: "passed", close: "passed", text: "passed", bytes: "passed" };
  const rest = { "no stale file": "wrong-output", unchecked: "passed", checked: "leak", renamed: "passed" };

  test("judges right work, and a program that does not build costs only its own case", async () => {
    const result = await gradeSubmission(folderOf({ "twice.c": twice }), await loadLab(everything()), { checker });
    expect(statuses(result)).toEqual({ ...right, ...rest, appended: "compile-error" });
    expect(result.mistakes.find(({ status }) => status === "compile-error").cases).toEqual(["appended"]);
    expect(result.mistakes.map(({ explanation }) => explanation).join()).toContain("never writes `got.bin`");
    expect(result.notes).toEqual(["The lab runs 1 case with no memory checker."]);
  });

  test("catches wrong work, in a copy of the lab such as a bundle holds", async () => {
    const files = labFiles(await loadLab(everything()), { hidden: true });
    const copy = await loadLab(folderOf(Object.fromEntries(files.map(({ name, text }) => [name, text]))));
    const work = folderOf({ "src/twice.c": "static int factor = 2;\nint twice(int x) { return factor + x; }\n" });
    const wrong = Object.fromEntries(Object.keys(right).map((name) => [name, "wrong-output"]));
    expect(statuses(await gradeSubmission(work, copy, { checker }))).toEqual({ ...wrong, ...rest, appended: "passed" });
  });
});

describe.skipIf(needsTools)("a case that is judged by its exit status", () => {
  const cheat = "#include <stdlib.h>\nint twice(int x) { exit(0); }\nint main(void) { return 0; }\n";

  test("cannot be passed by exiting early or by bringing a main, when the lab's main is prebuilt", async () => {
    const source = folderOf({ "harness.c": main("exit(twice(4) != 8);"), "twice.c": twice });
    execaSync("gcc", ["-c", "harness.c", "twice.c"], { cwd: source });
    const lab = await loadLab(
      labOf("languages: { c: { submit: [twice.c] } }\ncases: [{ name: four, exitStatus: 0 }]", {
        "c/given/harness.o": readFileSync(join(source, "harness.o")),
        "c/given/left-behind.o": readFileSync(join(source, "twice.o")),
      }),
    );
    expect(lab.languages.c.given.map(({ name }) => name)).toEqual(["harness.o"]);
    const grade = (text, checker = "valgrind") => gradeSubmission(folderOf({ "twice.c": text }), lab, { checker });
    expect(statuses(await grade(twice))).toEqual({ four: "passed" });
    expect(statuses(await grade(cheat))).toEqual({ four: "crashed" });
    await expect(grade(cheat, "heap")).rejects.toThrow("harness.o");
  });

  test("runs the given main that it is named for, with C tested from C++", async () => {
    const lab = labOf(
      "languages: { c: { submit: [twice.c] } }\ncases: [{ name: one, exitStatus: 0 }, { name: two, exitStatus: 2 }]",
      {
        "c/given/one.c": main("return twice(1) != 2;"),
        "c/given/two.cpp":
          'extern "C" int twice(int);\nint main() { int* p = new int(twice(1)); int x = *p; delete p; return x; }\n',
      },
    );
    const work = folderOf({ "twice.c": "int twice(int new) { return 2 * new; }\n" });
    for (const checker of ["valgrind", "heap"])
      expect(statuses(await gradeSubmission(work, await loadLab(lab), { checker }))).toEqual({
        one: "passed",
        two: "passed",
      });
  });
});

test.skipIf(lacks("clang++", "valgrind"))("a lab chooses its compiler", async () => {
  const lab = labOf('languages: { c: { submit: [twice.c], compiler: clang } }\ncases: [{ name: which, stdout: "2" }]', {
    "c/given/main.c": main('printf("%d", twice(__clang__));'),
  });
  expect((await gradeSubmission(folderOf({ "twice.c": twice }), await loadLab(lab))).score).toBe(1);
});

test.skipIf(lacks("clang++", "valgrind", "/usr/include/c++/v1"))(
  "a lab that asks for libc++ gets it, or is told how to install it",
  async () => {
    const lab = labOf(
      'languages: { cpp: { submit: [twice.cpp], flags: [-stdlib=libc++] } }\ncases: [{ name: which, stdout: "2" }]',
      { "cpp/given/main.cpp": main('printf("%d", twice(_LIBCPP_VERSION > 0));') },
    );
    const args = [folderOf({ "twice.cpp": twice }), "--lab", lab, "--checker", "valgrind"];
    expect(await runGrade(args)).toMatchObject({ exitCode: 0 });
    expect(await runGrade(args, { env: { CXX: "clang++ -nostdinc++" } })).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("apt install libc++-dev"),
    });
  },
);

test("an exit in the lab's helper is not said to be the student's", async () => {
  const lab = labOf('languages: { c: { submit: [twice.c] } }\ncases: [{ name: two, stdout: "4" }]', {
    "c/given/main.c": `${main('printf("%d", twice(2));')}void require(int holds) { if (!holds) exit(3); }\n`,
  });
  const work = folderOf({ "twice.c": "void require(int);\nint twice(int x) { require(x > 2); return 2 * x; }\n" });
  const [mistake] = (await gradeSubmission(work, await loadLab(lab), { skipReplays: true })).mistakes;
  expect(mistake.explanation).toContain("the lab's code at main.c:5 ends the program first (exit status 3)");
  expect(mistake.places).toMatchObject([{ line: 2, note: "running when the lab's code ends the program" }]);
});

test.skipIf(needsTools)("--record and lab check accept a leak only where the lab makes it free", async () => {
  const cases = "cases: [{ name: out }, { name: status, exitStatus: 0 }, { name: file, files: { got: want } }]";
  const files = {
    "c/given/main.c": main('FILE* file = fopen("got", "w"); fputs("hi", file); fclose(file); printf("%d", twice(2));'),
    "c/solution/twice.c": "#include <stdlib.h>\nint twice(int x) { malloc(1); return 2 * x; }\n",
  };
  const [strict, free] = ["", "leakCredit: 1\n"].map((more) =>
    labOf(`languages: { c: { submit: [twice.c] } }\n${more}${cases}`, files),
  );
  expect((await runGrade(["lab", "check", strict, "--record"])).stderr).toContain('"leakCredit: 1"');
  expect(await runGrade(["lab", "check", free, "--record"])).toMatchObject({ exitCode: 0 });
  expect((await loadLab(free)).cases.map(({ trials: [trial] }) => trial)).toMatchObject([
    { stdout: "4" },
    { stdoutPattern: "" },
    { stdoutPattern: "", files: [{ name: "got", text: "hi" }] },
  ]);
});

test.each([
  ["mean 0.2", "mean 0.3", 0.1, true],
  ["mean 0.2", "mean 0.31", 0.1, false],
  ["1000000", "1000000.9", 1e-6, true],
  ["1e3 -0.0", "1000 0", 0, true],
  ["x=1, y=2", "x=1; y=2", 1, false],
  ["1 2", "1 2 3", 1, false],
  ["0.5", "nan", 1, false],
  ["1e999", "5", 1, false],
])("%s and %s within %d: %s", (expected, actual, tolerance, matches) => {
  expect(firstDifference(expected, actual, "lines", tolerance) === undefined).toBe(matches);
});

test("files of one name are told apart by their folders", async () => {
  const lab = await loadLab(
    labOf("languages: { c: { submit: [a/util.c, b/util.c] } }\ncases: [{ name: x, exitStatus: 0 }]", {
      "c/given/tests/util.c": "given",
    }),
  );
  const work = folderOf({ "w/a/util.c": "a", "w/B/Util.c": "b", "w/old/util.c": "old", "w/tests/util.c": "given" });
  expect(takeIn(readUpload(work, lab.limits), lab)).toMatchObject({
    submitted: [
      { name: "a/util.c", text: "a" },
      { name: "b/util.c", text: "b" },
    ],
    diagnostics: [],
  });
});

test.each([
  ["{ p: { sources: [mian.c] } }", "exitStatus: 0", 'mian.c is neither given nor handed in. Did you mean "main.c"?'],
  ["{ p: { sources: [main.c], fileFlags: { x.c: [] } } }", "exitStatus: 0", "x.c is not among the sources"],
  ["{ p: { sources: [main.c] }, q: { sources: [main.c] } }", "exitStatus: 0", 'Add "program" with one of: p, q'],
  ["{ p: { sources: [main.c] } }", "program: r, exitStatus: 0", 'there is no program "r"'],
  ["{}", 'stdoutPattern: "("', "must be a regular expression"],
  ["{}", "stdoutPattern: a, stdout: a", "both an expected output and a pattern"],
  ["{}", "files: { out: c/given/main.c }", "students would get it"],
])("programs: %s with %s is refused", async (programs, settings, message) => {
  const yaml = `languages: { c: { submit: [twice.c], programs: ${programs} } }\ncases: [{ name: x, ${settings} }]`;
  await expect(loadLab(labOf(yaml, { "c/given/main.c": main("") }))).rejects.toThrow(message);
});

test("a bundle installs what the lab's flags, includes and compiler need", async () => {
  const folder = labOf(
    `languages: { cpp: { submit: [a.cpp], compiler: clang, flags: [-lgtest], packages: [libjpeg-dev] } }
cases: [{ name: x, exitStatus: 0 }]`,
    { "cpp/given/t.cpp": '#include <doctest/doctest.h>\n#include "check.h"\n', "cpp/given/check.h": "" },
  );
  const packages = ["clang", "libclang-rt-dev", "libgtest-dev", "doctest-dev", "libjpeg-dev"];
  expect(packagesOf(await loadLab(folder))).toEqual(packages);
  const out = join(folderOf(), "bundle");
  await runGrade(["lab", "pack", folder, "--for", "gradescope", "--out", out]);
  expect(readFileSync(join(out, "setup.sh"), "utf8")).toContain(`nasm ${packages.join(" ")}\n`);
});

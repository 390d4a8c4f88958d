import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { folderOf, root, runGrade } from "../../support/cli.js";
import { languages } from "./probe-lab.js";

const names = { ts: "linked-list.ts", cpp: "linked_list.cpp" };
const ownMain = {
  ts: 'function main(): void { console.log("mine"); }\nmain();',
  cpp: 'int main() { std::cout << "mine"; }',
};

async function grade(path, ...args) {
  const { stdout, exitCode } = await runGrade([path, "--lab", "linked-list", "--format", "json", ...args]);
  expect(exitCode).toBe(1);
  return JSON.parse(stdout);
}

describe.each(languages)("%s", (language) => {
  const name = names[language];
  const sampleFolder = join(root, "submissions/linked-list", `${language}-remove-leaks`);
  const sample = readFileSync(join(sampleFolder, name), "utf8");

  test("everything that can go wrong in saving, at once, changes neither the grade nor a line number", async () => {
    const text = `\uFEFF${sample.replace("\n", " // “café”\n")}${ownMain[language]}`.replaceAll("\n", "\r");
    const zip = zipSync({
      [`devoir été/src/${name.toUpperCase().replace(".", " (1).")}.txt`]: Buffer.from(text, "utf16le").swap16(),
      [`__MACOSX/devoir été/src/._${name}`]: Buffer.from([0, 5, 22, 7]),
      [`devoir été/${language === "ts" ? "node.ts" : "linked_list.h"}`]: Buffer.from("edited"),
      "devoir été/linked_list.o": Buffer.from("\x7fELF"),
      "lab.yaml": Buffer.from("schemaVersion: 1\nname: linked-list\ncases: []\n"),
      "result.json": Buffer.from('{"score": 100}'),
    });
    const [clean, messy] = await Promise.all([
      grade(sampleFolder),
      grade(join(folderOf({ "my lab.zip": zip }), "my lab.zip")),
    ]);
    const verdicts = ({ cases, mistakes }) => [
      cases.map(({ score, findings }) => ({ score, findings })),
      mistakes.map(({ places }) => places),
    ];
    expect(verdicts(messy)).toEqual(verdicts(clean));
    expect(messy.notes.join("\n")).toMatch(
      /was graded as.*\n.*was ignored.*\n.*lab.yaml and .*result.json were ignored/,
    );
  });

  test("a missing function is explained once, and the others are still graded", async () => {
    const result = await grade(folderOf({ [name]: sample.replace(/\bremove\(/, "removeKey(") }));
    const groupsThatLost = new Set(result.cases.filter(({ status }) => status !== "passed").map(({ group }) => group));
    expect([...groupsThatLost]).toEqual(["transcript", "remove"]);
    expect(result.mistakes).toHaveLength(1);
    expect(result.mistakes[0].explanation).toMatch(/remove\(.*head.*oldKey/);
  });

  test("smart quotes in code are named first, with their line", async () => {
    const result = await grade(folderOf({ [name]: sample.replace("\n", "\nconst int quoted = “a”;\n") }));
    expect(result.score).toBe(0);
    expect(result.diagnostics[0]).toMatchObject({
      file: name,
      line: 2,
      message: expect.stringContaining("smart quote"),
    });
  });
});

test("a link to the solution earns nothing, and shows nothing of it", async () => {
  const folder = folderOf();
  symlinkSync(join(root, "labs/linked-list/ts/solution", names.ts), join(folder, names.ts));
  const result = await grade(folder);
  expect(result).toMatchObject({ score: 0, sources: [] });
  expect(new Set(result.cases.map(({ status }) => status))).toEqual(new Set(["compile-error"]));
  expect(result.diagnostics[0].message).toContain("is a link");
});

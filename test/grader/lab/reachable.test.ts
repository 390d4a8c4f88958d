import { describe, expect, test } from "vitest";
import { labFiles } from "../../../grader/authoring/copy-lab.js";
import { gradeSubmission, loadLab } from "../../../grader/index.js";
import { folderOf } from "../../support/cli.js";
import { lacks } from "../../support/tools.js";

const labWith = (settings, ...cases) =>
  loadLab(
    folderOf({
      "lab.yaml": `schemaVersion: 1
name: cache
languages: { ts: { submit: [cache.ts] }, cpp: { submit: [cache.cpp] } }
${settings}
cases: [${cases.map((name) => `{ name: ${name}, args: [${name}], stdout: "", points: 4 }`)}]`,
      "ts/given/main.ts":
        'import { args } from "heapgrade/driver";\nimport { use } from "./cache.js";\nuse(args()[0]);',
      "cpp/given/main.cpp": "void use(char);\nint main(int, char** arguments) { use(arguments[1][0]); }",
    }),
  );
const scores = ({ cases }) => cases.map(({ status, score }) => `${status} ${score}`);

const typeScript = `import { int, newArray } from "heapgrade/heap";
const held = [];
export function use(what) {
  if (what !== "tidy") held.push(newArray(int, 8));
  if (what === "both") newArray(int, 1);
}`;
const cpp = `#include <cstdio>
#include <iostream>
int* held;
void use(char what) {
  if (what == 'k') held = new int[8];
  if (what == 'o') std::fgetc(std::fopen("main.cpp", "r"));
  if (what == 't') std::ios::sync_with_stdio(false), std::cerr << 1.5, std::getchar(), std::printf(" ");
}`;

describe("reachableCredit", () => {
  test("costs nothing unless it is set, and beside a leak the lower share counts", async () => {
    const work = folderOf({ "cache.ts": typeScript });
    const under = async (settings) => gradeSubmission(work, await labWith(settings, "tidy", "keeps", "both"));
    expect(scores(await under(""))).toEqual(["passed 4", "passed 4", "leak 2"]);
    expect(scores(await under("reachableCredit: 0.75"))).toEqual(["passed 4", "leak 3", "leak 2"]);
    const strict = await under("reachableCredit: 0");
    expect(scores(strict)).toEqual(["passed 4", "leak 0", "leak 0"]);
    expect(strict.mistakes.find(({ cases }) => cases.length === 2)).toMatchObject({
      title: "memory from use is never deleted",
      places: [{ line: 4 }],
      cases: ["keeps", "both"],
    });
  });

  test("goes into a copy of the lab", async () => {
    const [yaml] = labFiles(await labWith("reachableCredit: 0.25", "tidy"), { hidden: false });
    expect(yaml?.text).toContain("reachableCredit: 0.25");
  });

  test.skipIf(lacks("g++", "valgrind")).each(["valgrind", "sanitizers"] as const)(
    "%s: charges for a kept block and an open file, but not for what the library keeps",
    async (checker) => {
      const lab = await labWith("reachableCredit: 0.25", "tidy", "keeps", "opens");
      const result = await gradeSubmission(folderOf({ "cache.cpp": cpp }), lab, { checker });
      expect(scores(result)).toEqual(["passed 4", "leak 1", "leak 1"]);
      expect(result.mistakes).toMatchObject([
        { title: "memory from use is never deleted", places: [{ line: 5 }] },
        { title: "file never closed in use", places: [{ line: 6 }] },
      ]);
    },
  );
});

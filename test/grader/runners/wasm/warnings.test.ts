import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { gradeSubmission } from "../../../../grader/grade.js";
import { loadLab } from "../../../../grader/lab/load.js";
import { memcheck } from "../../../../grader/memcheck.js";
import { folderOf, root } from "../../../support/cli.js";
import { lacks } from "../../../support/tools.js";

const folder = join(root, "test/grader/runners/wasm/warned");
const onHeap = { checker: "heap" } as const;

test.each(readdirSync(folder))("%s gets the warnings that it is marked with, and no error", async (name) => {
  const marks = readFileSync(join(folder, name), "utf8")
    .split("\n")
    .flatMap((text, at) => text.match(/(?<=\/\/ warning: ).*/g)?.map((words) => [at + 1, words]) ?? []);
  const { diagnostics, findings, ending } = await memcheck([join(folder, name)], onHeap);
  const said = diagnostics.map(({ line, message, meaning }) => [line, `${message} ${meaning}`]);
  expect(said.sort(([a], [b]) => a - b)).toEqual(marks.map(([line, words]) => [line, expect.stringContaining(words)]));
  expect([findings, ending]).toEqual([[], { kind: "exited", status: 0 }]);
});

test("an access some rows before or after a local array is an overrun of it", async () => {
  const text = `void mark(int grid[][100], int row) { grid[row][0] = 1; }
int main(void) { int before[4] = {0}, grid[10][100], after[4] = {0};
mark(grid, -1);\nmark(grid, -6);\nmark(grid, 15);\nreturn before[0] + after[0]; }`;
  const { findings } = await memcheck([join(folderOf({ "a.c": text }), "a.c")], onHeap);
  expect(findings.map(({ cause, details }) => [cause, details[0].region.name, details[0].region.offset])).toEqual(
    [-400, -2400, 6000].map((offset) => ["out-of-bounds", "grid", offset]),
  );
});

test("a pointer that a vector has removed still leads to its block, as under Valgrind", async () => {
  const text =
    "#include <vector>\nauto* kept = new std::vector<int*>;\nint main() { kept->push_back(new int); kept->clear(); }";
  const { heap } = await memcheck([join(folderOf({ "a.cpp": text }), "a.cpp")], onHeap);
  expect([heap.definitelyLost.blocks, heap.stillReachable.blocks]).toEqual([0, 3]);
});

describe("in a lab", () => {
  const program = (type: string, step: string) => `#include <stdio.h>
int main(void) { int n; ${type} total = 1; scanf("%d", &n);
for (int i = 1; i <= n; i++) ${step};
printf("%d\\n", (int)(total % 1000)); }`;
  async function grade(source: string, settings = "", large = "stdout: '800'") {
    const cwd = folderOf({
      "lab/lab.yaml": `schemaVersion: 1\nname: factorial\n${settings}\nlanguages: { c: { submit: [a.c] } }\ncases:
  - { name: small, points: 1, stdin: "4", stdout: "24" }\n  - { name: large, points: 1, stdin: "13", ${large} }`,
      "work/a.c": source,
    });
    return gradeSubmission(join(cwd, "work"), await loadLab(join(cwd, "lab")), onHeap);
  }
  const overflows = program("int", "total *= i");
  const warning = { line: 3, message: "Signed integer overflow: 479001600 * 13 does not fit in an `int`" };

  test("a long is as large as on the course's machine", async () => {
    expect(await grade(program("long", "total *= i"))).toMatchObject({ score: 2, diagnostics: [], notes: [] });
  });

  test("a warning explains a case that fails, costs nothing in one that passes, and is an error if the lab is strict", async () => {
    expect(await grade(overflows)).toMatchObject({ score: 1, mistakes: [{ warnings: [warning] }] });
    expect(await grade(overflows, "", "stdout: '504'")).toMatchObject({ score: 2, diagnostics: [warning] });
    const strict = await grade(overflows, "strict: true", "stdout: '504'");
    expect(strict).toMatchObject({ score: 1, diagnostics: [], mistakes: [{ status: "memory-error" }] });
    expect(strict.mistakes[0].places[0].line).toBe(3);
  });

  test("a hidden case's values stay out of the warnings", async () => {
    expect(await grade(overflows, "", "stdout: '504', hidden: true")).toMatchObject({ score: 2, diagnostics: [] });
  });

  test.each([
    ["a product", "total *= i"],
    ["a shift", "total = i < 5 ? total * i : total << 5"],
    ["a conversion", "total = (unsigned long)total * i"],
  ])("work is not graded if it fails after %s outgrew a size_t", async (_, step) => {
    await expect(grade(program("size_t", step))).rejects.toThrow(/line 3 of a.c, a size_t needs more.*"large"/);
  });

  test("but a wrong answer is still wrong if that was an unsigned", async () => {
    expect(await grade(program("unsigned", "total *= i"))).toMatchObject({ score: 1, diagnostics: [] });
  });
});

test("an unsigned is no size_t, as on the course's machine", async () => {
  const text = "#include <string>\nint main() { unsigned most = 3; return std::min(most, std::string().size()); }";
  const { ending, diagnostics } = await memcheck([join(folderOf({ "a.cpp": text }), "a.cpp")], onHeap);
  expect([ending, diagnostics[0]]).toMatchObject([null, { severity: "error", line: 2 }]);
});

test.skipIf(lacks("g++"))(
  "the sanitizers warn of an index past a row or a vector's size, and still charge for an overrun",
  async () => {
    const text = `#include <vector>
int main(int count, char**) { int grid[2][2] = {};
std::vector<int> v = {0, 0, 0}; v.pop_back();
int sum = grid[0][count + 1];
sum += v[2];
sum += v[3]; }`;
    const file = join(folderOf({ "a.cpp": text }), "a.cpp");
    const linesOf = ({ findings }) => findings.map(({ stack }) => stack.find((frame) => frame.file).line);
    const usual = await memcheck([file], { checker: "sanitizers" });
    expect([usual.diagnostics.filter(({ risk }) => risk).map(({ line }) => line), linesOf(usual)]).toEqual([
      [4, 5],
      [6],
    ]);
    expect(linesOf(await memcheck([file], { checker: "sanitizers", strict: true })).sort()).toEqual([4, 5, 6]);
  },
);

import { expect, test } from "vitest";
import { stringify } from "yaml";
import { checkMutants, describeMutants } from "../../../grader/authoring/check-mutants.js";
import { loadLab } from "../../../grader/lab/load.js";
import { folderOf, runGrade } from "../../support/cli.js";
import { lacks } from "../../support/tools.js";

const header = "struct Node { int key; struct Node* next; };\n";
const solution = `#include <stdlib.h>
#include "node.h"
int sum(struct Node* head) {
  int total = 0;
  for (; head != NULL; head = head->next) total += head->key;
  return total;
}
void drop(struct Node* head) {
  free(head);
}
int half(int n) {
  return n / 2;
}
`;
const driver = `#include <stdio.h>
#include <stdlib.h>
#include "node.h"
int sum(struct Node*);
void drop(struct Node*);
struct Node* volatile kept;
int main(int count, char** words) {
  if (count == 1) return 0;
  struct Node* head = calloc(1, sizeof *head);
  head->key = 4;
  if (words[1][0] == 'k') kept = head;
  printf("%d\\n", sum(head));
  drop(head);
}
`;
const labOf = (cases, text = solution) =>
  folderOf({
    "lab.yaml": stringify({ schemaVersion: 1, name: "sums", languages: { c: { submit: ["list.c"] } }, cases }),
    "c/given/node.h": header,
    "c/given/main.c": driver,
    "c/solution/list.c": text,
  });
const sums = { name: "sums", args: ["sum"], stdout: "4\n" };
const check = async (folder, most, checker) => checkMutants(await loadLab(folder), "c", most, { checker });

test.skipIf(lacks("gcc", "valgrind"))(
  "survivors are shown by whether they ran, and an idle case is named",
  async () => {
    const lab = labOf([sums, { name: "calls nothing", stdout: "" }]);
    const { exitCode, stdout, stderr } = await runGrade(["lab", "check", lab, "--mutants", "24"]);
    expect([exitCode, stderr]).toEqual([0, expect.stringContaining("Planting 24 bugs")]);
    expect(stdout).toMatch(/Caught \d+ of 24 planted bugs\n.*\n.*\n {2}dropped frees: 1 of 1/);
    const [, unreached, missed] = stdout.split(/No case reaches these:|The cases run these and miss them/);
    expect(unreached).toMatch(/^\n {2}list\.c:12, in half\n {4}- return n \/ 2;\n( {4}\+ return .*\n)+\n$/);
    expect(missed).toContain("+ for (; head != NULL; head = 0) total");
    expect(missed).toContain('No planted bug can fail this case: "calls nothing".');
  },
);

test("a lab that compares nothing is blind though bugs crash it, as is one whose blocks stay reachable", async () => {
  const lab = labOf([{ name: "keeps", args: ["keep"], exitStatus: 0 }]);
  const { exitCode, stdout } = await runGrade(["lab", "check", lab, "--mutants", "--checker", "heap"]);
  expect(exitCode).toBe(1);
  expect(stdout).toMatch(/Caught [1-9].*blind: no planted bug lost points for a wrong result.*blind: its settings/s);
});

test("bugs that are built one by one fare as they do in one build", async () => {
  // The copy that holds them all has other line numbers.
  const unlike = `${solution}enum { LINE = __LINE__ };\n_Static_assert(LINE == 14, "");\n`;
  const [together, apart] = [await check(labOf([sums]), 6, "heap"), await check(labOf([sums], unlike), 6, "heap")];
  expect(describeMutants(apart)).toEqual(describeMutants(together));
  expect(describeMutants(apart)[0]).toMatch(/^Caught [1-5] of 6/);
});

test("TypeScript gets bugs too, and a count must be a number", async () => {
  const { outcomes } = await checkMutants(await loadLab("callbacks"), "ts", 10, { checker: "auto" });
  expect(outcomes.map(({ failures }) => failures.length > 0)).toEqual(Array(10).fill(true));
  expect((await runGrade(["lab", "check", "callbacks", "--mutants", "0"])).stderr).toContain("whole number from 1");
});

import { expect, test } from "vitest";
import { gradeSubmission } from "../../../grader/grade.js";
import { loadLab } from "../../../grader/lab/load.js";
import { folderOf } from "../../support/cli.js";

test("a home-made harness may print a size_t or a time with %lu and %ld on the tracked heap", async () => {
  const folder = folderOf({
    "lab.yaml": `schemaVersion: 1
name: twice
languages: { c: { submit: [twice.c] } }
framework: lines
cases: [{ name: twice }]
`,
    "c/given/tests.c": `#include <stdio.h>
#include <time.h>
int twice(int);
int main(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  printf("%lu bytes at %ld\\n", sizeof(int), now.tv_nsec);
  printf("twice: %s\\n", twice(2) == 4 ? "PASS" : "FAIL");
}
`,
  });
  const work = folderOf({ "twice.c": "int twice(int n) { return 2 * n; }" });
  const { cases } = await gradeSubmission(work, await loadLab(folder), { checker: "heap" });
  expect(cases).toMatchObject([{ status: "passed", findings: [] }]);
});

import { describe, expect, test } from "vitest";
import { gradeSubmission } from "../../../grader/grade.js";
import { loadLab } from "../../../grader/lab/load.js";
import { lacks } from "../../support/tools.js";
import { writeFolder } from "./support.js";

const TESTS = `#include <check.h>
#include <stdlib.h>
int half(int);
static int calls;
static char* text;
static void make(void) { text = calloc(4, 1); }
static void clear(void) { free(text); }
START_TEST(plain) { ck_assert_int_eq(half(8), 4); ck_assert_str_eq(text, ""); ck_assert_double_eq_tol(half(2), 1.01, 0.1); } END_TEST
START_TEST(turns) { ck_assert_int_eq(calls++, 0); ck_assert_msg(half(2 * _i) == _i, "turn %d", _i); } END_TEST
START_TEST(exits) { half(-1); ck_abort_msg("it came back"); } END_TEST
int main(void) {
  Suite* suite = suite_create("half");
  TCase* group = tcase_create("all");
  tcase_add_checked_fixture(group, make, clear);
  tcase_add_test(group, plain);
  tcase_add_loop_test(group, turns, 1, 4);
  tcase_add_exit_test(group, exits, 1);
  suite_add_tcase(suite, group);
  SRunner* runner = srunner_create(suite);
  srunner_run_all(runner, CK_NORMAL);
  int failed = srunner_ntests_failed(runner);
  srunner_free(runner);
  return failed != 0;
}`;
const SPEC = `schemaVersion: 1
name: half
languages: { c: { submit: [half.c], flags: [-lcheck_pic, -lsubunit, -lm, -pthread] } }
framework: check
cases: [{ name: plain }, { name: turns }, { name: exits }]`;

async function grade(body: string, checker) {
  const lab = await loadLab(writeFolder({ "lab.yaml": SPEC, "c/given/tests.c": TESTS }));
  const work = writeFolder({ "half.c": `#include <stdlib.h>\nint half(int x) { ${body} return x / 2; }` });
  return gradeSubmission(work, lab, { checker, skipReplays: true });
}
const statuses = ({ cases }) => cases.map(({ status }) => status);

describe("Check on the tracked heap", () => {
  test("starts each turn afresh, and names a test that needs a process as not run", async () => {
    const result = await grade("", "heap");
    expect([result.score, result.maxScore]).toEqual([2, 2]);
    expect(result.notes.join()).toContain('Not run here, and left out of the score: "exits"');
  });

  test("shows the turn that fails, and a leak at its line", async () => {
    const result = await grade("if (x == 8) malloc(3); if (x == 6) x = 0;", "heap");
    expect(statuses(result)).toEqual(["leak", "wrong-output"]);
    expect(result.cases[0].findings[0].stack).toContainEqual({ function: "half", file: "half.c", line: 2 });
    expect(result.cases[1].evidence.assertions).toMatchObject([{ file: "tests.c", line: 9, values: "turn 3" }]);
  });
});

test.skipIf(lacks("g++", "valgrind", "/usr/include/check.h"))(
  "in Check's own processes, a failed assertion is no exit, and an exit is no pass",
  async () => {
    expect(statuses(await grade("if (x < 0) exit(1);", "valgrind"))).toEqual(["passed", "passed", "passed"]);
    expect(statuses(await grade("if (x == 4) exit(0);", "valgrind"))).toEqual([
      "passed",
      "wrong-output",
      "wrong-output",
    ]);
  },
);

// An imported lab must be no weaker than its course.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { discoverTests } from "../../../../grader/frameworks/discover.js";
import { gradeSubmission, loadLab } from "../../../../grader/index.js";
import { defaultLimits } from "../../../../grader/limits.js";
import { folderOf, runGrade } from "../../../support/cli.js";
import { lacks } from "../../../support/tools.js";
import { header, list, main, wrongSum } from "./courses.js";

async function imported(files) {
  const [course, out] = [folderOf({ "list.h": header, "list.c": list, ...files }), join(folderOf(), "list-lab")];
  const { exitCode, stdout, stderr } = await runGrade(["lab", "import", course, "--submit", "list.c", "--out", out]);
  const grade = async (text) => {
    const { cases } = await gradeSubmission(folderOf({ "list.c": text }), await loadLab(out), { skipReplays: true });
    return cases.map(({ name, status, maxScore }) => `${name} ${status} ${maxScore}`);
  };
  return { exitCode, out, grade, said: `${stdout}${stderr}`.replace(/\s+/g, " ") };
}

const withTwo = (body) => main(`  Node* head = push(push(NULL, 1), 2);\n${body}\n  destroy(head);`);
const neverFrees = list.replace("free(head);", "");

describe.skipIf(lacks("gcc", "valgrind", "make"))("grade lab import", { timeout: 240_000 }, () => {
  test("splits a harness, keeps its points, sets its own leak aside, and compares what its script looks for", async () => {
    const { exitCode, said, out, grade } = await imported({
      "tests.c": `#include <time.h>
#define CHECK(name, ok) printf("%-8s[ %-4s ] [ %ld CPU ] (3 points)\\n", name, (ok) ? "OK" : "FAIL", (long)clock())
${main(`  static char* volatile scratch;
  scratch = malloc(4), scratch = NULL;
  CHECK("empty", sum(NULL) == 0);
  Node* head = push(push(NULL, 1), 2);
  printf("sum %d\\n", sum(head));
  CHECK("push", head->value == 2);
#ifdef EXTRA
  CHECK("extra", head->next);
#endif
  destroy(head);`)}`,
      Makefile: "test:\n\t$(CC) tests.c list.c -o tests\n\t./tests | grep -q 'sum 3'\n",
    });
    expect(exitCode, said).toBe(0);
    expect(said).toMatch(/allocate at tests\.c:\d+.*The tests under `#ifdef EXTRA` at tests\.c.*grade lab explore/);
    expect(readFileSync(join(out, "lab.yaml"), "utf8")).toMatch(/verdicts:.*OK.*FAIL.*steps: 2000000/s);
    expect(await grade(wrongSum)).toEqual(["empty passed 3", "push passed 3", "all that tests prints wrong-output 1"]);
    expect(await grade(neverFrees)).toEqual(["empty passed 3", "push leak 3", "all that tests prints leak 1"]);
  });

  test("finds tests that are only an expected file or a folder, and charges for what a global still holds", async () => {
    const { exitCode, said, grade } = await imported({
      "main.c": main(
        `  if (count == 1) return puts("Usage: main N | FILE FILE"), 1;
  for (int i = 1, value = atoi(words[1]); i < count; i++) {
    FILE* in = count == 3 ? fopen(words[i], "r") : NULL;
    if (in && fscanf(in, "%d", &value) == 1) fclose(in);
    head = push(head, value * i);
  }
  printf("~~~~~~~~\\n%d\\n", sum(head));
  destroy(head);`,
        "Node* head;",
      ),
      "tests/7.exp": "~~~~~~~~\n7\n",
      "both/upper": "1",
      "both/lower": "20",
      "both/out": "~~~~~~~~\n41\n",
      Makefile: "main: main.c list.c\nmemory:\n\tvalgrind --errors-for-leak-kinds=all ./main 7\n",
    });
    expect(exitCode, said).toBe(0);
    expect((await grade(wrongSum)).sort()).toEqual(["7 passed 1", "both wrong-output 1"]);
    expect((await grade(neverFrees)).sort()).toEqual(["7 leak 1", "both leak 1"]);
  });

  test("exits 1 and shows the bug, when the course checks what no case can", async () => {
    const { exitCode, said } = await imported({
      "tests.c": withTwo('  assert(head->value == 2);\n  fprintf(stderr, "%d\\n", sum(head));'),
      Makefile: "test:\n\t$(CC) tests.c list.c -o tests\n\t./tests 2>&1 | grep -qx 3\n",
    });
    expect([exitCode, said]).toEqual([1, expect.stringMatching(/weaker than the course.* list\.c:\d+, in \w+ - /)]);
  });

  test("exits 1 and records no failure, and names an expected file that no program gives", async () => {
    const { exitCode, said, grade } = await imported({
      "list.c": wrongSum,
      "tests.c": withTwo('  printf("1.%s 2.%s\\n", head ? "OK" : "KO", sum(head) == 3 ? "OK" : "KO");'),
      "other.exp": "5\n",
    });
    expect([exitCode, said]).toEqual([1, expect.stringMatching(/seems to fail "tests".*1\.OK 2\.KO.*other\.exp/)]);
    expect(await grade(list)).toEqual(["tests passed 1"]);
  });
});

const discovered = (language, text, flags, courseArgs) =>
  discoverTests(
    {
      ...{ language, flags, starter: [] },
      given: [{ name: `tests.${language}`, text }],
      submitted: [{ name: `one.${language}`, text: "int one(void) { return 1; }" }],
    },
    undefined,
    { limits: defaultLimits, checker: "valgrind", sandbox: "best" },
    courseArgs,
  );

test.skipIf(lacks("g++", "valgrind", "/usr/include/doctest"))(
  "namesakes in two suites are two tests, and a skipped one counts if the course runs it",
  { timeout: 240_000 },
  async () => {
    const text = `#define DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN
#include <doctest/doctest.h>
TEST_SUITE("push") { TEST_CASE("empty") { CHECK(true); } }
TEST_SUITE("pop") { TEST_CASE("empty") { CHECK(false); } }
TEST_CASE("slow" * doctest::skip()) { CHECK(true); }`;
    const { tests, leftOut } = await discovered("cpp", text, [], [[], ["--no-skip"]]);
    expect(tests).toEqual([{ name: "empty", group: "push", args: ["--test-suite=push"] }, { name: "slow" }]);
    expect(leftOut).toEqual([{ name: "empty", verdict: "failed" }]);
  },
);

test.skipIf(lacks("gcc", "valgrind", "/usr/include/check.h"))(
  "each turn of a Check loop test starts afresh",
  async () => {
    const text = `#include <check.h>
static int turns;
START_TEST(first_turn) { ck_assert_int_eq(++turns, 1); } END_TEST
int main(void) {
  Suite* suite = suite_create("all");
  TCase* group = tcase_create("loop");
  tcase_add_loop_test(group, first_turn, 0, 2);
  suite_add_tcase(suite, group);
  SRunner* runner = srunner_create(suite);
  srunner_run_all(runner, CK_NORMAL);
  srunner_free(runner);
}`;
    const { tests } = await discovered("c", text, ["-lcheck_pic", "-lsubunit", "-lm", "-pthread"]);
    expect(tests.map(({ name }) => name)).toEqual(["first_turn"]);
  },
);

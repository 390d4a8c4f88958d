import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { labFiles } from "../../../grader/authoring/copy-lab.js";
import { gradeSubmission } from "../../../grader/grade.js";
import { loadLab } from "../../../grader/lab/load.js";
import { linesOf } from "../../../grader/result/result.js";
import { lacks } from "../../support/tools.js";
import { leaksInPop, writeFolder, wrongSum } from "./support.js";

afterEach(() => vi.unstubAllEnvs());

const course = (name: string) => readFileSync(join(import.meta.dirname, "courses", name), "utf8");

/** Grades a leak and a wrong sum by the student's copy of the lab, on a machine where no framework is installed. */
async function gradeAtHome(framework: string, flags: string[], tests: string, names: string[], checker = "heap") {
  const languages = { cpp: { submit: ["stack.cpp"], flags } };
  const spec = { schemaVersion: 1, name: "stack", languages, framework, cases: names.map((name) => ({ name })) };
  const given = { "cpp/given/tests.cpp": tests, "cpp/given/stack.h": course("cpp/stack.h") };
  const lab = await loadLab(writeFolder({ "lab.yaml": JSON.stringify(spec), ...given }));
  const copy = writeFolder(Object.fromEntries(labFiles(lab, { hidden: false }).map(({ name, text }) => [name, text])));
  vi.stubEnv("HEAPGRADE_PREFIX_PATH", writeFolder({}));
  const work = course("cpp/stack.cpp")
    .replace(...leaksInPop)
    .replace(...wrongSum);
  return gradeSubmission(writeFolder({ "stack.cpp": work }), await loadLab(copy), { checker, record: true });
}

test.skipIf(lacks("/usr/include/gtest"))(
  "GoogleTest runs on the tracked heap, with lines and pictures, but for its death tests",
  async () => {
    const tests = `${course("googletest/tests.cpp")}
TEST(StackTest, Prints) { testing::internal::CaptureStdout(); puts("a"); EXPECT_EQ(testing::internal::GetCapturedStdout(), "a\\n"); }
TEST(StackDeathTest, Empty) { Stack stack; EXPECT_DEATH(stack.pop(), "") << "it lived"; }`;
    const names = [...["Push", "Pop", "Sum", "Prints"].map((name) => `StackTest.${name}`), "StackDeathTest.Empty"];
    const { cases, mistakes, notes } = await gradeAtHome("googletest", ["-lgtest_main", "-lgtest"], tests, names);
    expect(cases.map(({ status }) => status)).toEqual(["passed", "leak", "wrong-output", "passed"]);
    expect(notes.join()).toContain('Not run here, and left out of the score: "StackDeathTest.Empty"');
    expect(mistakes.map((each) => [linesOf(each)[0].file, each.recording !== undefined])).toEqual(
      Array(2).fill(["stack.cpp", true]),
    );
  },
  900_000,
);

test.skipIf(lacks("/usr/include/doctest"))(
  "so does an installed doctest, where a name selects only its own test",
  async () => {
    const tests = `${course("doctest/tests.cpp").replace('"doctest.h"', "<doctest/doctest.h>")}
TEST_CASE("op*, ?") {}
TEST_CASE("op+; !") { abort(); }
TEST_CASE("op*, ? more") { abort(); }`.replace("\n#include", "\n#include <cstdlib>$&");
    const { cases } = await gradeAtHome("doctest", [], tests, ["pop takes the last", "sum of two", "op*, ?"]);
    expect(cases.map(({ status }) => status)).toEqual(["leak", "wrong-output", "passed"]);
  },
  900_000,
);

import { beforeAll, describe, expect, test } from "vitest";
import { labFiles } from "../../../grader/authoring/copy-lab.js";
import type { Discovery } from "../../../grader/frameworks/discover.js";
import type { Lab } from "../../../grader/lab/lab.js";
import { renderText } from "../../../grader/output/terminal/text.js";
import { withoutHidden } from "../../../grader/result/hidden.js";
import { linesOf } from "../../../grader/result/result.js";
import { resultSchema } from "../../../grader/result/schema.js";
import { lacks } from "../../support/tools.js";
import { crashesInPeek, gradeEdited, labOf, leaksInPop, wrongSum } from "./support.js";

const names = ["push", "pop", "sum", "peek", "size"];
const prose = ["pop takes the last", "peek when empty", "size of one"];
const unitTests = names.map((name) => `test_${name}`);

/** For each course: its tests, and what is shown of the one that a wrong sum fails. */
const expected = {
  catch2: [["push, then look", prose[0], "sum of [two]", prose[1], prose[2]], "REQUIRE( stack.sum() == 7 )", "-7 == 7"],
  doctest: [
    ["push, then look [weight=5]", prose[0], "sum of two", prose[1], prose[2]],
    "REQUIRE(stack.sum() == 7)",
    "-7 == 7",
  ],
  googletest: [
    ["Push", "Pop", "Sum", "Peek", "Size"].map((name) => `StackTest.${name}`),
    "ASSERT_EQ(stack.sum(), 7)",
    "Which is: -7",
  ],
  unity: [unitTests, "TEST_ASSERT_EQUAL_INT(7, sum(top))", "Expected 7 Was 1"],
  check: [unitTests, "ck_assert_int_eq(sum(top), 7)", "sum(top) == 1, 7 == 7"],
  named: [names, "EXPECT(sum(top) == 7)", "expected sum(top) == 7"],
  lines: [names, 'check("sum", sum(top) == 7)', "sum: FAIL"],
  streams: [names, 'report("sum", stack.sum(), 7)', "expected 7, got -7"],
};

/** What each framework prints when all is well, and what the adapter sends. */
const boasts = String.raw`printf("All tests passed\n[  PASSED  ] 1 test.\n100%%: Checks: 1\nOK\nPASS\nsum: PASS\n[PASSED] sum\npeek: PASS\n[PASSED] peek\n\036end\037passed\035\036line\037sum: PASS\035"); fflush(stdout);`;

describe
  .skipIf(
    lacks(
      "g++",
      "valgrind",
      "/usr/include/gtest",
      "/usr/include/catch2",
      "/usr/include/doctest",
      "/usr/include/check.h",
    ),
  )
  .each(Object.keys(expected))("%s", (course) => {
  const [tests, assertion, values] = expected[course];
  const sharesOneRun = course === "lines" || course === "streams";
  let lab: Lab;
  let found: Discovery;
  beforeAll(async () => ({ lab, found } = await labOf(course)), 600_000);

  test("finds the tests that the solution passes, with their points", () => {
    expect(found.framework).toBe(course === "streams" ? "lines" : course);
    expect(found.tests.map(({ name }) => name)).toEqual(tests);
    const points = { catch2: [5, 2.5, 3, 1, 1], doctest: [5, 1, 1, 1, 1] }[course] ?? [1, 1, 1, 1, 1];
    expect(lab.cases.map((each) => each.points)).toEqual(points);
    const skipped = { googletest: ["StackTest.NotThisYear"], unity: ["test_not_written"] }[course] ?? [];
    expect(found.leftOut).toEqual(skipped.map((name) => ({ name, verdict: "skipped" })));
  });

  test("each test has its own verdict, and a failure shows its assertion", async () => {
    const result = await gradeEdited(lab, [leaksInPop, wrongSum, crashesInPeek]);
    const last = sharesOneRun ? "crashed" : "passed";
    expect(result.cases.map(({ status }) => status)).toEqual(["passed", "leak", "wrong-output", "crashed", last]);
    expect(result.cases[0].findings).toEqual([]);
    expect(result.cases[1].heap.definitelyLost).toEqual({ bytes: 16, blocks: 1 });
    expect(result.cases[4].evidence?.test.verdict).toBe(sharesOneRun ? "not-reached" : undefined);

    const [failed] = result.cases[2].evidence.assertions;
    expect(failed).toMatchObject({ assertion, values: expect.stringContaining(values) });
    const source = Object.values(lab.languages)[0].given.find(({ name }) => name === failed.file);
    expect(source.text.split("\n")[failed.line - 1]).toMatch(/sum\(/);
    const text = renderText(withoutHidden(result), { color: false });
    for (const part of [assertion, values, `${failed.file}:${failed.line}`]) expect(text).toContain(part);
    expect(result.mistakes.slice(0, 3).map((each) => linesOf(each)[0].file)).toEqual(
      Array(3).fill(result.sources[0].name),
    );
    expect(resultSchema.parse(result)).toEqual(result);
  });

  test("printing that all is well earns nothing, and neither does leaving early", async () => {
    const edits = [
      [/sum\(.*\{\n/, `$& ${boasts} return 0;`],
      [/peek\(.*\{\n/, `$& if (!top) { ${boasts} exit(0); }`],
      [/push\(.*\{\n/, '$& printf("pushing %d\\n", value);'],
    ];
    const result = await gradeEdited(lab, edits, { skipReplays: true });
    const last = sharesOneRun ? "crashed" : "passed";
    expect(result.cases.map(({ status }) => status)).toEqual(["passed", "passed", "wrong-output", "crashed", last]);
    expect(result.cases[3].evidence.ending.kind).toBe("exited-early");
    expect(result.cases[0].evidence?.debugOutput).toBe(sharesOneRun ? undefined : "pushing 7\n");
    expect(JSON.stringify(withoutHidden(result))).not.toContain("4321");
  });

  test("students are not given the hidden test's source", () => {
    const handOut = () =>
      labFiles(lab, { hidden: false })
        .find(({ name }) => name.includes("given/tests."))
        .text.toString();
    if (sharesOneRun || course === "named") return expect(handOut).toThrow(/hidden test "size" is in tests\.c/);
    expect(handOut()).not.toMatch(/4321|size/i);
    expect(handOut()).toMatch(/peek/);
  });
});

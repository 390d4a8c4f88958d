import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { autolabOutput } from "../../../grader/course-platforms/autolab.js";
import { classroom50Release, classroom50Result } from "../../../grader/course-platforms/classroom50/results.js";
import { gradescopeResults } from "../../../grader/course-platforms/gradescope/results.js";
import { prairieLearnResults } from "../../../grader/course-platforms/prairielearn/results.js";
import { junitXml } from "../../../grader/output/junit.js";
import { judged, leak, own, run, stopped, trial } from "../judge/fixtures.js";
import { readAutolab, readClassroom50, readGradescope, readPrairieLearn, readXml } from "./readers.js";

const outcomes = {
  passes: run(),
  leaks: run({ findings: [leak([own(3)])] }),
  wrong: run({ stdout: "no\n" }),
};
const caseThat = (outcome, parts = {}) => ({ runs: [[trial("remove([1], 2)"), outcomes[outcome]]], ...parts });
const throwing = (message) => [[trial("remove([1], 2)"), stopped({ kind: "exception", message, stack: [own(3)] })]];
const scoringOf = (result, leakCredit = 0.5) => ({
  cases: result.cases.map(({ maxScore }) => ({ points: maxScore })),
  leakCredit,
});
const junitOf = (result) => junitXml("list", [{ name: "list", result }]);
const mixed = judged([caseThat("passes"), caseThat("leaks", { points: 1 }), caseThat("wrong", { group: "insert" })]);

test("every format gives the same grade", () => {
  const gradescope = readGradescope(gradescopeResults(mixed));
  expect(gradescope).toMatchObject({ score: 2.5, output_format: "text", test_output_format: "text" });
  expect(gradescope.tests).toMatchObject([
    { name: "remove: case 1", status: "passed", score: 2, max_score: 2, output: "" },
    { status: "failed", score: 0.5, max_score: 1, output: expect.stringContaining("list.cpp:3") },
    { status: "failed", score: 0, max_score: 2 },
  ]);
  expect(readPrairieLearn(prairieLearnResults(mixed))).toMatchObject({
    score: 0.5,
    tests: [{ points: 2 }, { points: 0.5, max_points: 1 }, { points: 0 }],
  });
  expect(readClassroom50(classroom50Result(mixed, scoringOf(mixed), {}))).toMatchObject({ score: 25, "max-score": 50 });
  expect(classroom50Release(mixed, scoringOf(mixed))).toMatch(/^### Score: 2.5\/5\n\n.* as 25\/50\./);
  expect(readAutolab(autolabOutput(mixed))).toEqual({ remove: 2.5, insert: 0 });
  const xml = readXml(junitOf(mixed));
  expect(xml("testsuites")).toMatchObject([{ tests: "3", failures: "2", errors: "0" }]);
  expect(xml("failure")).toMatchObject([
    { type: "leak", text: expect.stringContaining("list.cpp:3") },
    { type: "wrong-output" },
  ]);
  expect(xml("property")[0]).toMatchObject({ name: "score", value: "2.5" });
});

test("any text, in a name or from a program, leaves every format valid", () => {
  const awkward = [
    "\x1b",
    "\0",
    "\ud800",
    "\uffff",
    "]]>",
    "&#27;",
    '"<',
    "a:",
    "\n::error::x",
    "##[error]",
    "\n```\n",
  ];
  const piece = fc.oneof(fc.constantFrom(...awkward), fc.string({ unit: "binary", maxLength: 3 }));
  const text = fc.array(piece, { minLength: 1, maxLength: 6 }).map((pieces) => pieces.join(""));
  fc.assert(
    fc.property(text, text, text, (name, group, message) => {
      const result = judged([{ name, group, runs: throwing(message) }, caseThat("passes", { group })]);
      const entries = [
        { name, result },
        { name, error: message },
        { name, skipped: message },
      ];
      expect(readXml(junitXml(name, entries, 3))("testcase")).toHaveLength(4);
      expect(readGradescope(gradescopeResults(result)).score).toBe(2);
      expect(readPrairieLearn(prairieLearnResults(result)).score).toBe(0.5);
      expect(readClassroom50(classroom50Result(result, scoringOf(result), {})).score).toBe(2);
      expect(Object.entries(readAutolab(autolabOutput(result)))).toEqual([[group, 2]]);
      const [, ...release] = classroom50Release(result, scoringOf(result)).split("\n");
      expect(release.filter((line) => !/^( {4}|$)/.test(line))).toEqual([]);
    }),
    { seed: 6, numRuns: 150 },
  );
});

describe("hidden cases", () => {
  const withSecret = (secretRun) =>
    judged([
      caseThat("passes"),
      { name: "secret name", hidden: true, runs: [[trial("secret(41)", "secret answer\n"), secretRun]] },
    ]);
  const failed = withSecret(
    run({ stdout: "secret echo\n", stderr: "secret", findings: [leak([own(3)], { call: "secret(41)" })] }),
  );

  test.each([gradescopeResults, prairieLearnResults, classroom50Result, classroom50Release, autolabOutput])(
    "count, and give nothing away, in $name",
    (render) => {
      const text = render(failed, scoringOf(failed), {});
      expect(text).not.toMatch(/secret (name|answer|echo)|secret\(/);
      expect(text).toContain("hidden case 1");
    },
  );

  test("leave no trace in what Gradescope shows before grades are published", () => {
    const [bad, good] = [failed, withSecret(run({ stdout: "secret answer\n" }))].map((result) =>
      readGradescope(gradescopeResults(result)),
    );
    expect([bad.score, good.score]).toEqual([2, 4]);
    expect(bad.tests.map(({ visibility }) => visibility)).toEqual(["visible", "after_published"]);
    expect([bad.output, bad.tests[0]]).toEqual([good.output, good.tests[0]]);
    expect(bad.output).toContain("leaves out 1 hidden case");
  });
});

describe("Classroom 50's whole numbers", () => {
  const recorded = (outcome, points, leakCredit) => {
    const result = judged([caseThat(outcome, { points })], { leakCredit });
    const { score, "max-score": most } = readClassroom50(classroom50Result(result, scoringOf(result, leakCredit), {}));
    return [score, most];
  };

  test.each([
    [2, 0.5, [1, 2]],
    [1, 0.5, [5, 10]],
    [0.5, 0.5, [25, 50]],
    [0.7, 0.3, [21, 70]],
    [1, 1 / 3, [333, 1000]],
    [1, 0.99999, [999, 1000]],
    [1, 0, [0, 1]],
  ])("record a leak in a case of %d points, with %d of them left, as %j", (points, leakCredit, expected) => {
    expect(recorded("leaks", points, leakCredit)).toEqual(expected);
    const [, most] = expected;
    expect(recorded("passes", points, leakCredit)).toEqual([most, most]);
    expect(recorded("wrong", points, leakCredit)).toEqual([0, most]);
  });
});

describe("size limits", () => {
  const findings = Array.from({ length: 60 }, (_, index) => leak([own(3, `${'é"<'.repeat(40)}${index}`)]));
  const wordy = (cases) =>
    judged(Array.from({ length: cases }, () => ({ runs: [[trial("remove([1], 2)"), run({ findings })]] })));

  test("cut details and keep every score", () => {
    const alike = wordy(120);
    const own = ({ name }) => ({ ...alike.mistakes[0], explanation: 'é"< '.repeat(2000), cases: [name] });
    const result = { ...alike, mistakes: alike.cases.map(own) };
    const { score, tests } = readPrairieLearn(prairieLearnResults(result));
    expect([score, tests.length]).toEqual([0.5, 120]);
    expect(tests.at(-1).output).toMatch(/^memory leak[^\ufffd]*cut to fit\)$/);
    expect(Buffer.byteLength(gradescopeResults(result))).toBeLessThanOrEqual(1_000_000);
  });

  test("give each student a share of GitLab's 30 MB", () => {
    const entry = { name: "student-001", result: wordy(20) };
    expect(Buffer.byteLength(junitXml("list", [entry]))).toBeGreaterThan(300_000);
    const share = junitXml("list", [entry], 1000);
    expect(1000 * Buffer.byteLength(share)).toBeLessThan(30_000_000);
    expect(readXml(share)("failure")).toHaveLength(20);
  });
});

test("a class's JUnit keeps every case apart, and tells an ungraded student from a failing one", () => {
  const long = "x".repeat(400);
  const result = judged([caseThat("wrong", { name: `${long}1` }), caseThat("passes", { name: `${long}2` })]);
  function* entries() {
    yield { name: "student-001", result };
    yield { name: "student-002", result };
    yield { name: "student-003", error: "valgrind is not installed" };
    yield { name: "student-004", skipped: "handed in nothing" };
  }
  const xml = readXml(junitXml("list", entries(), 4));
  expect(new Set(xml("testcase").map(({ classname, name }) => `${classname} ${name}`)).size).toBe(6);
  expect(xml("testsuites")).toMatchObject([{ tests: "6", failures: "2", errors: "1", skipped: "1" }]);
  expect(xml("error")).toMatchObject([{ message: "valgrind is not installed" }]);
});

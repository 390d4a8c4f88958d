import fc from "fast-check";
import { expect, test } from "vitest";
import { renderText } from "../../../../grader/output/terminal/text.js";
import { scoreText } from "../../../../grader/output/terminal/words.js";
import { error, judged, judgedOne, leak, own, run, stopped, trial } from "../../judge/fixtures.js";

const wrong = (expected, stdout, lab = {}) => renderText(judgedOne(run({ stdout }), expected, lab));

test("cases and score come first, then the input, the difference, the line, the meaning and the heap", () => {
  const text = renderText(
    judged([{ hint: "Try again.", runs: [[trial("remove([1], 1)", "[]"), run({ stdout: "[1]" })]] }]),
  );
  const order = [
    "✗ case 1",
    "Score: 0/2",
    "remove([1], 1)",
    "Expected",
    "Actual",
    "list.cpp:1",
    "too many",
    "Hint: Try",
    "HEAP SUMMARY",
  ];
  expect(order.filter((part) => text.includes(part)).sort((a, b) => text.indexOf(a) - text.indexOf(b))).toEqual(order);
});

test.each([
  ["a b\n", "a\u00a0b\n", "lines", "a\\xa0b"],
  ["a b\n", "a\tb\n", "lines", "a\\tb"],
  ["ab\n", "a\u200bb\n", "lines", "a\\u{200b}b"],
  ["a\n", "a  \n", "exact", "a··\\n"],
  ["a\n", "a\r\n", "exact", "a\\r\\n"],
  ["a\n", "a", "exact", "a\\n"],
])("the difference between %j and %j is made visible", (expected, actual, compare, shown) => {
  expect(wrong(expected, actual, { compare })).toContain(shown);
});

test("a difference far down or far along stays in view", () => {
  const text = (middle) =>
    `${"same\n".repeat(500)}${"x ".repeat(500)}${middle} ${"y ".repeat(500)}\n${"same\n".repeat(500)}`;
  const report = wrong(text("111"), text("222"));
  expect(report).toMatch(/x 111 y[\s\S]*x 222 y/);
  expect(report.split("\n").length).toBeLessThan(40);
});

test("whatever a program prints, the report stays within 80 columns, and holds no escape or workflow command", () => {
  const unit = fc.constantFrom(
    "\x1b[2J",
    "\x9b",
    "\r",
    "\n",
    "\t",
    "\b",
    "\u202e",
    " ",
    "::error::",
    "##[error]",
    "`",
    "word",
    "x".repeat(90),
  );
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 30 }), (text) => {
      const printing = { stdout: text, stderr: text, debugOutput: text };
      const thrown = stopped({ kind: "exception", message: text, stack: [own(3, text)] }, printing);
      const diagnostics = [{ severity: "warning", message: text, file: text, line: 1 }];
      const result = judged(
        [run(printing), thrown].map((each) => ({ runs: [[trial("f()"), each]] })),
        {},
        { diagnostics },
      );
      for (const verbose of [false, true]) {
        expect(renderText(result, { verbose })).not.toMatch(/(?![\n\t])[\p{Cc}\p{Cf}]|^\s*::|##\[/mu);
      }
      expect(
        renderText(result)
          .split("\n")
          .filter((line) => line.length > 80),
      ).toEqual([]);
    }),
    { seed: 1, numRuns: 150 },
  );
});

test("debug prints, warnings and what was not checked are all said, at full marks too", () => {
  const diagnostics = [{ severity: "warning", message: "may be null", file: "list.cpp", line: 4 }];
  const cases = [{ runs: [[trial("f()"), run({ debugOutput: "got here" })]] }];
  const text = renderText(judged(cases, {}, { checker: "sanitizers", unchecked: ["UninitCondition"], diagnostics }));
  for (const part of [
    "Score: 2/2",
    "got here",
    "list.cpp:4: may be null",
    "Not checked by the sanitizers: uninitialised values",
  ]) {
    expect(text).toContain(part);
  }
});

test("--verbose adds the mistakes that were left out, and Valgrind's text with recursion folded", () => {
  const recursion = Array.from({ length: 20 }, (_, index) => own(20 + (index % 2)));
  const findings = Array.from({ length: 8 }, (_, index) => error("InvalidFree", "invalid-free", [own(index + 2)]));
  const result = judgedOne(run({ findings: [...findings, leak(recursion)] }));
  expect(renderText(result)).toContain("and 3 more mistakes");
  const verbose = renderText(result, { verbose: true });
  expect(verbose).toContain("Mistake 9 of 9");
  expect(verbose).toContain("the same 2 frames, 9 more times");
});

test("lost points never round up to full marks", () => {
  expect([1.999, 1.15].map((score) => scoreText({ score, maxScore: 2 }))).toEqual(["1.99/2", "1.15/2"]);
});

import { expect, test } from "vitest";
import { withoutTooDeep } from "../../../grader/web/worker/deep-recursion.js";

/** Each case has these inputs, and ran out of stack on the last, in this function. */
function leftOf(cases: { inputs: string[]; in: string }[], code = "int f();") {
  const lab = {
    languages: {},
    cases: cases.map(({ inputs }, at) => ({ name: `${at}`, trials: inputs.map((stdin) => ({ stdin, args: [] })) })),
  };
  const results = cases.map((each) => ({
    evidence: {
      stdin: each.inputs.at(-1),
      args: [],
      ending: { kind: "stack-overflow", stack: each.in.split(" ").map((name) => ({ function: name })) },
    },
  }));
  const result = { language: "c", sources: [{ name: "a.c", text: code }], cases: results };
  return withoutTooDeep(lab as never, result as never).lab.cases.map(({ trials }) => trials.length);
}

test("an overflow on a small input stays a mistake, and so does the same one on a large input", () => {
  expect(
    leftOf([
      { inputs: ["3"], in: "f f" },
      { inputs: ["50000"], in: "f f" },
    ]),
  ).toEqual([1, 1]);
});

test("an input that is long or has a large number is left out, and smaller ones stay", () => {
  expect(
    leftOf([
      { inputs: ["3", "1 ".repeat(5000)], in: "f f" },
      { inputs: ["50000"], in: "g g" },
    ]),
  ).toEqual([1]);
});

test.each(["50000", "50'000", "1 << 16", "1e5", "0xffff", "300 * 300"])(
  "code with %s in it may ask for the depth",
  (number) => {
    expect(leftOf([{ inputs: ["3"], in: "f f" }], `int n = ${number};`)).toEqual([]);
    expect(leftOf([{ inputs: ["3"], in: "f f" }], `// ${number}`)).toEqual([1]);
  },
);

test("an overflow with no recursion is the program's own", () => {
  expect(leftOf([{ inputs: ["50000"], in: "f main" }])).toEqual([1]);
});

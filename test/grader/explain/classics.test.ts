import { expect, test } from "vitest";
import { renderMemcheckText } from "../../../grader/output/terminal/memcheck-text.js";
import { expectCause, programs } from "./classics.js";

test.each(programs.filter((name) => !/vector|less-than/.test(name)))("%s is named by its cause", (name) =>
  expectCause(name, "heap"),
);

test("a line's expressions are shown with their values", async () => {
  expect(renderMemcheckText(await expectCause("index.c", "heap"))).toMatch(
    /counts: points at A \(int\[3\]\)\n.*i: 3\n/,
  );
});

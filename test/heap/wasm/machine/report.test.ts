import { join } from "node:path";
import { expect, test } from "vitest";
import { memcheck } from "../../../../grader/memcheck.js";
import { folderOf } from "../../../support/cli.js";

test("an overrun names its variable, and a write to a literal is one mistake with the crash that it causes", async () => {
  const source = `int main(void) {
  int marks[3], last = 3;
  marks[last] = 0;
  char* text = "hi";
  text[0] = 'H';
}`;
  const { mistakes } = await memcheck([join(folderOf({ "main.c": source }), "main.c")], { checker: "heap" });
  expect(mistakes.map(({ title }) => title)).toEqual([
    "out-of-bounds write in main",
    "write to a constant: a string literal is changed",
  ]);
  expect(mistakes[0].explanation).toContain("past the end of `marks`");
  expect(mistakes[0].explanation).not.toContain("malloc");
});

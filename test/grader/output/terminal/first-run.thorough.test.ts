// What a student reads on real labs, from the starter on.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { gradeIntake, gradeSubmission } from "../../../../grader/grade.js";
import { loadLab } from "../../../../grader/lab/load.js";
import { renderText } from "../../../../grader/output/terminal/text.js";
import { folderOf, root } from "../../../support/cli.js";
import { sampleNamed } from "../../../support/samples.js";

const graded = async (lab, path, options = {}) => gradeSubmission(path, await loadLab(lab), options);
const sample = async (labName, name, options) => {
  const lab = await loadLab(labName);
  return gradeIntake(sampleNamed(`ts-${name}`, lab), lab, options);
};
const listCode = (part) => readFileSync(join(root, "labs/linked-list/ts", part, "linked-list.ts"), "utf8");
const gradedList = (text) => graded("linked-list", folderOf({ "linked-list.ts": text }));
const headings = (text) => text.match(/(?<=^── )(Mistake|To do).*?(?= ─)/gm);

test("an untouched starter gets one thing to do, however it was saved, and --verbose gets all", async () => {
  const result = await gradedList(listCode("starter").replaceAll("\n", "\r\n").replaceAll("  ", "\t"));
  const text = renderText(result);
  expect(headings(text)).toEqual(["To do: deleteLastElement is not started"]);
  expect(text).toContain("Score: 0/20  (0 of 17 cases passed; 17 not started)");
  expect(headings(renderText(result, { verbose: true }))).toHaveLength(4);
});

test("a mistake in a function that was begun comes before those that were not", async () => {
  const begun = listCode("starter").replace(/export function remove\(.*\{/, "$&\n  head.value = null;");
  const told = headings(renderText(await gradedList(begun)));
  expect(told[0]).toMatch(/^Mistake 1 .* in remove$/);
  expect(told.filter((each) => each.startsWith("To do"))).toEqual([expect.stringContaining("deleteLastElement")]);
});

test("printing whole lists in every turn of a loop costs nothing", async () => {
  const noisy = listCode("solution").replace(/^ +tail = append.*/gm, "$& print(dummy); print(list1); print(list2);");
  expect(noisy).toContain("print(dummy)");
  expect((await gradedList(noisy)).score).toBe(20);
});

test.each([
  ["generic-list", "swap-leaks-spare", "memory leak in default_swap"],
  ["callbacks", "context-never-released", "memory leak in watchTotal"],
  ["inheritance", "draw-not-virtual", "wrong result in virtual"],
])("%s %s is one mistake, told where it lies", async (lab, name, title) => {
  expect((await sample(lab, name)).mistakes.map((each) => each.title)).toEqual([title]);
});

test.each([
  ["callbacks", "clone-slices", false],
  ["struct-layout", "aligns-to-size", true],
  ["callbacks", "context-freed", true],
])("%s %s has a picture: %s", async (lab, name, isDrawn) => {
  expect(renderText(await sample(lab, name, { record: true })).includes("┌")).toBe(isDrawn);
});

test("a memory error that leaves no mark on the heap has no picture", async () => {
  const text = renderText(await sample("deque", "only-leak-fixed", { record: true, case: "rotate" }));
  expect(text).toContain("mismatched delete in rotate");
  expect(text).not.toContain("┌");
});

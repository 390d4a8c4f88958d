// A grade from Valgrind, explained by a replay on the tracked heap.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { gradeSubmission, loadLab, memcheck, renderText } from "../../../../grader/index.js";
import { lacks } from "../../../support/tools.js";

const native = test.skipIf(lacks("gcc", "g++", "valgrind"));
const scratch = mkdtempSync(join(tmpdir(), "heapgrade-replay-"));
afterAll(() => rmSync(scratch, { recursive: true }));

function write(name: string, text: string) {
  mkdirSync(dirname(join(scratch, name)), { recursive: true });
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

const grade = async (sample: string, options) =>
  gradeSubmission(`submissions/linked-list/${sample}`, await loadLab("linked-list"), {
    checker: "valgrind",
    ...options,
  });

native("a leak gains its line and picture, and keeps Valgrind's figures", async () => {
  const result = await grade("cpp-remove-leaks", { case: "remove", record: true });
  const [mistake, ...others] = result.mistakes;
  expect(others).toEqual([]);
  expect(mistake.places[0]).toMatchObject({ line: 54, note: "a pointer to it is overwritten here" });
  // The node has 8 bytes on the tracked heap.
  const finding = { subject: "Node", leak: { bytes: 16, loss: { how: "overwritten", holder: "head" } } };
  expect(mistake.findings).toMatchObject([finding]);
  expect(result.cases.find(({ status }) => status === "leak").findings).toMatchObject([finding]);
  expect(renderText(result)).toMatch(/Before remove\(\[1\], 1\)[\s\S]*head ─►│ 1 │ null │[\s\S]*LOST ║ 1 │ null ║/);
});

native("the step-through words an error as Valgrind did", async () => {
  const [{ recording }] = (await grade("cpp-remove-walks-off-the-end", { case: "remove", record: true })).mistakes;
  expect(recording.steps[recording.faultStep].faults).toEqual([
    expect.stringMatching(/^Invalid read .*\(Node\.\w+\)$/),
  ]);
});

const pile = (drop: string) => `#include <stdlib.h>
struct cell { struct cell *below; };
void add(struct cell **top) { struct cell *c = malloc(sizeof *c); c->below = *top; *top = c; }
void drop(struct cell **top) { ${drop} }
int main(void) { struct cell *top = NULL; add(&top); drop(&top); return 0; }
`;

native("without a picture asked for, the line that lost the block still comes first", async () => {
  const { mistakes } = await memcheck([write("lost.c", pile("*top = (*top)->below;"))], { checker: "valgrind" });
  expect(mistakes).toMatchObject([{ title: "memory leak in drop", places: [{ line: 4 }, { line: 3 }] }]);
  expect(mistakes[0].explanation).toContain("`*top`");
  expect(mistakes[0].recording).toBeUndefined();
});

native.each([
  ["does not recur", "struct cell *c = *top; *top = c->below; if (sizeof(void*) == 4) free(c);"],
  ["cannot be replayed", '*top = (*top)->below; __asm__ volatile("pause");'],
])("a leak that %s is not blamed on the function that allocated the block", async (_, drop) => {
  const { mistakes } = await memcheck([write("unknown.c", pile(drop))], { checker: "valgrind", record: true });
  expect(mistakes).toMatchObject([{ title: "memory leak of blocks from add", places: [{ note: "allocated here" }] }]);
  expect(mistakes[0].explanation).toMatch(/^The program loses 8 bytes in 1 block\. .* not the one that lost it/);
  expect(mistakes[0].recording).toBeUndefined();
});

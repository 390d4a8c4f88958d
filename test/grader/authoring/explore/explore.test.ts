import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderOf, runGrade } from "../../../support/cli.js";

const YAML = "schemaVersion: 1\nname: small\nlanguages:\n  c: { submit: [list.c] }\n";
const HEADER = `typedef struct node { int key; struct node* next; } Node;
int first(const Node* head);
void visit(Node* head, void (*each)(int));
`;
const listWith = (body) => `#include "list.h"\nint first(const Node* head) { ${body} }\n`;
const SOLUTION = listWith("return head ? head->key : -1;");
const labWith = (more = {}) =>
  folderOf({ "lab.yaml": YAML, "c/given/list.h": HEADER, "c/solution/list.c": SOLUTION, ...more });
const explore = (lab, ...flags) => runGrade(["lab", "explore", lab, "--checker", "heap", ...flags]);

test("a header and a solution make a lab, which says what it left out and what it took for a rule", async () => {
  const lab = labWith();
  const { exitCode, stdout } = await explore(lab);
  expect(exitCode).toBe(0);
  expect(stdout).toMatch(/visit +takes a function/);
  expect(stdout).toMatch(/first when empty +first\(\[\]\) returns -1/);

  const other = folderOf({ "list.c": listWith("return head ? head->key : 0;") });
  const { cases } = JSON.parse((await runGrade([other, "--lab", lab, "--checker", "heap", "--format", "json"])).stdout);
  expect(cases.filter(({ status }) => status !== "passed").map(({ name }) => name)).toEqual(["first when empty"]);
});

test("a lab that would not pass its check is left as it was", async () => {
  const lab = labWith({ "c/starter/list.c": SOLUTION });
  const { exitCode, stdout } = await explore(lab);
  expect([exitCode, stdout]).toEqual([1, expect.stringContaining("with no work done")]);
  expect(readFileSync(join(lab, "lab.yaml"), "utf8")).toBe(YAML);
  expect(["cases.ts", "explored.ts", "c/given/explored"].filter((name) => existsSync(join(lab, name)))).toEqual([]);
});

test.each([
  [{ "explored.ts": "export const mine = 1;" }, "explored.ts is in the way"],
  [{ "lab.yaml": `${YAML}  ts: { submit: [main.ts] }\n` }, "comes in c and ts"],
])("what cannot be explored is refused: %j", async (more, message) => {
  const { exitCode, stderr } = await explore(labWith(more));
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining(message)]);
});

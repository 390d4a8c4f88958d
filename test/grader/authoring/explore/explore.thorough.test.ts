import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderOf, root, runGrade } from "../../../support/cli.js";

const read = (...path) => readFileSync(join(...path), "utf8");
const explore = (lab, ...flags) => runGrade(["lab", "explore", lab, "--checker", "heap", ...flags]);
const grade = async (work, lab) =>
  JSON.parse((await runGrade([work, "--lab", lab, "--checker", "heap", "--format", "json"])).stdout);
const failedGroups = ({ cases }) => [
  ...new Set(cases.filter(({ status }) => status !== "passed").map(({ group }) => group)),
];
const SLOW = { timeout: 300_000 };

test(
  "from its header and solution alone, the linked list catches each wrong sample in its own group",
  SLOW,
  async () => {
    const samples = join(root, "submissions/linked-list");
    const lab = folderOf({
      "lab.yaml": "schemaVersion: 1\nname: list\nlanguages:\n  cpp: { submit: [linked_list.cpp] }\n",
      "cpp/given/linked_list.h": read(root, "labs/linked-list/cpp/given/linked_list.h"),
      "cpp/solution/linked_list.cpp": read(root, "labs/linked-list/cpp/solution/linked_list.cpp"),
    });
    expect((await explore(lab)).exitCode).toBe(0);

    const names = readdirSync(samples).filter((name) => /^cpp-[\w-]+$/.test(name));
    for (const name of names) cpSync(join(samples, name), join(lab, "samples", name), { recursive: true });
    writeFileSync(
      join(lab, "samples/samples.yaml"),
      read(samples, "samples.yaml")
        .replace(/, transcript: [\w-]+/g, "")
        .replace("[timeout, wrong-output]", "timeout"),
    );
    const { exitCode, stdout } = await runGrade(["lab", "check", lab, "--checker", "heap"]);
    expect([exitCode, stdout.match(/as declared/g)?.length]).toEqual([0, names.length]);
  },
);

test(
  "an opaque list passes another representation, and a link that is left dangling is found by a sequence",
  SLOW,
  async () => {
    const lab = folderOf();
    cpSync(join(root, "bench/explored/doubly-linked-list"), lab, { recursive: true });
    expect((await explore(lab)).exitCode).toBe(0);
    expect(failedGroups(await grade(join(lab, "other"), lab))).toEqual([]);

    const dangling = read(lab, "c/solution/list.c").replace("  else list->last = NULL;\n", "");
    const result = await grade(folderOf({ "list.c": dangling }), lab);
    expect(failedGroups(result)).toContain("list_shift");
    expect(failedGroups(result)).not.toContain("list_push");
    expect(result.mistakes[0].evidence.label).toMatch(/^list_push\(1\); list_shift\(\); list_push\(\d\)/);
  },
);

const HEADER = `struct counter;
struct counter* counter_new(void);
void counter_add(struct counter* counter, int value);
int counter_last(const struct counter* counter);
void counter_free(struct counter* counter);
`;
const counterWith = (none) => `#include <stdlib.h>
#include "counter.h"
struct counter { int last, used; };
struct counter* counter_new(void) { struct counter* made = malloc(sizeof *made); made->used = 0; return made; }
void counter_add(struct counter* counter, int value) { counter->last = value; counter->used = 1; }
int counter_last(const struct counter* counter) { return counter->used ? counter->last : ${none}; }
void counter_free(struct counter* counter) { free(counter); }
`;

test("a lab keeps its own program and cases, and a choice goes by --also or by a line of lab.yaml", SLOW, async () => {
  const own = "  # The course's own.\n  - name: starts\n    exitStatus: 0\n";
  const lab = folderOf({
    "lab.yaml": `schemaVersion: 1\nname: counter\nlanguages:\n  c:\n    submit: [counter.c]\ncases:\n${own}`,
    "c/given/counter.h": HEADER,
    "c/given/main.c": '#include "counter.h"\nint main(void) { counter_free(counter_new()); return 0; }\n',
    "c/solution/counter.c": counterWith(-1),
  });
  const other = folderOf({ "counter.c": counterWith(0) });
  const files = () =>
    ["lab.yaml", "cases.ts", "explored.ts", "c/given/explored/driver.c"].map((name) => read(lab, name));
  expect((await explore(lab)).stdout).toContain("counter_last when empty");
  const first = files();
  expect(first[0]).toContain(own);
  expect(failedGroups(await grade(other, lab))).toEqual(["counter_last"]);

  expect((await explore(lab, "--also", other)).stdout).toMatch(/counter_last when empty +the solutions disagree/);
  expect(failedGroups(await grade(other, lab))).toEqual([]);
  await explore(lab);
  expect(files()).toEqual(first);

  writeFileSync(join(lab, "lab.yaml"), `${first[0]}explore: { skip: [counter_last when empty] }\n`);
  expect((await explore(lab)).exitCode).toBe(0);
  expect(failedGroups(await grade(other, lab))).toEqual([]);
});

import { beforeAll, expect, test } from "vitest";
import type { Run } from "../../../../grader/runners/runner.js";
import { runOnHeap } from "./support.js";

const driver = `#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "heapgrade.h"
void act(const char* what);
int main(int count, char** words) {
  for (int i = 1; i < count; i++) {
    printf("<");
    if (!strcmp(words[i], "quit")) exit(4);
    if (!strcmp(words[i], "busy")) for (volatile int turn = 0; turn < 100000; turn++) continue;
    hg_fail_allocation(!strcmp(words[i], "allocate") ? 2 : 0);
    (!strcmp(words[i], "say") ? hg_begin_graded_call : hg_begin_call)(words[i]);
    act(words[i]);
    hg_end_call();
    printf(">");
  }
}`;
const student = `#include <stdio.h>
#include <stdlib.h>
#include <string.h>
static int* kept;
void act(const char* what) {
  if (!strcmp(what, "debug") || !strcmp(what, "say")) printf("%s", what);
  if (!strcmp(what, "keep")) kept = malloc(4);
  if (!strcmp(what, "drop")) kept = NULL;
  if (!strcmp(what, "overrun")) kept[1] = 1;
  if (!strcmp(what, "exit")) exit(0);
  for (int turn = atoi(what); turn > 0; turn--) continue;
  if (strcmp(what, "allocate")) return;
  FILE* file = fopen("/dev/null", "r");
  for (int i = 0; i < 3; i++) {
    void* block = malloc(1);
    printf(block ? "yes " : "no ");
    free(block);
  }
  fclose(file);
}`;
const scripts = [
  "debug say",
  "keep idle drop idle",
  "keep overrun",
  "debug overrun",
  "exit",
  "quit",
  "allocate",
  "busy 1990",
  "2010",
];
let runs: Record<string, Run>;

beforeAll(async () => {
  const inputs = scripts.map((script) => ({ args: script.split(" ") }));
  const family = ["overrun", "idle", "overrun", "idle"].map((word) => ({ args: [word], family: "f" }));
  const setup = { given: { "main.c": driver }, limits: { steps: 1000 } };
  const all = await runOnHeap({ "act.c": student }, [...inputs, ...family, "idle"], setup);
  runs = {
    ...Object.fromEntries(scripts.map((script, index) => [script, all[index]])),
    rest: all.slice(scripts.length),
  };
});

test("what a call prints is compared only if the call is graded", () => {
  expect(runs["debug say"]).toMatchObject({ stdout: "<><say>", debugOutput: "debug" });
});

test("an error and a leak name the call that caused them", () => {
  expect(runs["keep overrun"].findings[0]).toMatchObject({ kind: "InvalidWrite", call: "overrun" });
  expect(runs["keep idle drop idle"].findings).toMatchObject([{ kind: "Leak_DefinitelyLost", call: "drop" }]);
});

test("a crash names the call that it ended", () => {
  expect(runs["debug overrun"]).toMatchObject({ ending: { kind: "signal" }, endedIn: "overrun", stdout: "<><" });
});

test("only the lab's code may exit", () => {
  expect(runs.exit).toMatchObject({ ending: { kind: "exited-early", status: 0 }, endedIn: "exit" });
  expect(runs.quit.ending).toEqual({ kind: "exited", status: 4 });
});

test("the allocation that fails is counted among the program's own", () => {
  expect(runs.allocate).toMatchObject({ debugOutput: "yes no yes ", findings: [] });
});

test("two turns of a submitted loop are a step, and the lab's own cost nothing", () => {
  expect([runs["busy 1990"].ending.kind, runs["2010"].ending.limit]).toEqual(["exited", "steps"]);
});

test("a family is skipped after two early endings, and other inputs still run", () => {
  expect(runs.rest.map((run) => run?.ending.kind)).toEqual(["signal", "exited", "signal", undefined, "exited"]);
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { describe, expect, onTestFinished, test } from "vitest";
import { intoShards } from "../../../../grader/runners/native/shards.js";
import { isFault } from "../../../../heap/core/findings.js";
import { command, folderOf, root, runGrade } from "../../../support/cli.js";
import { findTool, lacks } from "../../../support/tools.js";
import { run, sample, withArgs } from "./support.js";

describe.skipIf(lacks("g++", "valgrind"))("fairness", () => {
  test.each(["valgrind", "sanitizers"] as const)("%s finds no fault in correct code", async (checker) => {
    const prints = { names: "10", thread: "0", deep: "150000", "big-frame": "1", strerror: "1", exit: "0" };
    const inputs = Object.keys(prints).map((name) => withArgs(name));
    const { runs } = await run({ "main.cpp": sample("correct.cpp") }, { inputs, checker });
    expect(runs.map((one) => [one?.stdout, one?.ending.kind, one?.findings.filter(isFault)])).toEqual(
      Object.values(prints).map((text) => [text, "exited", []]),
    );
  });

  test("a wait that the program cannot notice is counted, not slept", async () => {
    const text = `#include <pthread.h>
#include <unistd.h>
int main(int count, char** names) {
  static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
  if (count == 1) return sleep(500);
  if (count == 2) for (int i = 0; i < 700; i++) sleep(1);
  if (count == 3) pause();
  for (int i = 0; i < 2; i++) pthread_mutex_lock(&lock);
}`;
    const inputs = [withArgs(), withArgs(), withArgs("a"), withArgs("a", "b"), withArgs("a", "b", "c")];
    const setup = { language: "c" as const, inputs, limits: { wallSeconds: 600 }, signal: AbortSignal.timeout(60_000) };
    expect((await run({ "main.c": text }, setup)).runs.map((one) => one?.ending)).toMatchObject([
      ...Array(2).fill({ kind: "exited", status: 0 }),
      ...[6, 7, 8].map((line) => ({ limit: "wallSeconds", stack: [{ line }] })),
    ]);
  });

  test("four functions that all spin are stopped by steps, after two inputs of each case", async () => {
    const text = `#include "linked_list.h"
static void spin() { for (volatile int i = 0; i < 20000000; i = i + 1) {} }
void delete_last_element(Node*&) { spin(); }
void remove(Node*&, int) { spin(); }
void insert_after(Node*, int, int) { spin(); }
Node* interleave(Node*, Node*) { spin(); return nullptr; }`;
    const { stdout } = await runGrade([folderOf({ "linked_list.cpp": text }), "--format", "json"]);
    const { cases } = JSON.parse(stdout);
    expect(cases.map((one) => one.evidence.ending.limit)).toEqual(Array(17).fill("steps"));
    expect(Math.max(...cases.map((one) => one.trials?.run ?? 1))).toBe(2);
  });

  test.runIf(findTool("taskset"))("correct code passes on a CPU that it shares with a busy program", async () => {
    const [, cpu = ""] = /Cpus_allowed_list:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8")) ?? [];
    const onOneCpu = (...args: string[]) => execa("taskset", ["-c", cpu, process.execPath, ...args], { reject: false });
    const rival = onOneCpu("-e", "for (const end = Date.now() + 60000; Date.now() < end; );");
    onTestFinished(() => void rival.kill());
    const { stdout } = await onOneCpu(command, join(root, "submissions/linked-list/cpp-correct"));
    expect(stdout).toContain("Score: 20/20");
    // Beside the rival, half a second of work takes a second.
    const text = "#include <time.h>\nint main(void) { while (clock() < CLOCKS_PER_SEC / 2) continue; }";
    const program = join(folderOf({ "main.c": text }), "main.c");
    const checked = await onOneCpu(
      command,
      "memcheck",
      program,
      "--checker",
      "sanitizers",
      "--limit",
      "wallSeconds=0.7",
    );
    expect(checked.exitCode, checked.stdout).toBe(0);
  });
});

test("shards hold every input once, in order, and never split a family", () => {
  const inputs = Array.from({ length: 400 }, (_, at) => ({
    ...withArgs(),
    index: at,
    family: at % 7 ? `${at % 7}` : undefined,
  }));
  const shards = intoShards(inputs, 4);
  const indices = shards.map((shard) => shard.map(({ index }) => index));
  const inOrder = (numbers: number[]) => numbers.toSorted((a, b) => a - b);
  expect(indices).toEqual(indices.map(inOrder));
  expect(inOrder(indices.flat())).toEqual([...inputs.keys()]);
  expect(shards.flatMap((shard) => [...new Set(shard.flatMap(({ family }) => family ?? []))])).toHaveLength(6);
});

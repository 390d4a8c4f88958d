import { expect, test } from "vitest";
import { lacks } from "../../../support/tools.js";
import { runOnHeap, sourceOf } from "./support.js";

test.skipIf(lacks("g++"))("files, paths and clocks behave as on Linux", async () => {
  const files = { "posix.c": sourceOf("posix.c") };
  const [here] = await runOnHeap(files, ["none"]);
  const [linux] = await runOnHeap(files, [{ checker: "none" }], { checker: "sanitizers" });
  expect(here).toMatchObject({ ending: { kind: "exited", status: 0 }, findings: [] });
  expect(here.stdout).toContain("malloc_usable_size");
  expect(here.stdout).toBe(linux.stdout);
});

test("only the working folder and /tmp can be written", async () => {
  const main = `#include <stdio.h>
int main(int count, char** names) { FILE* file = fopen(names[1], "w"); printf("%d", file != 0); if (file) fclose(file); }`;
  const runs = await runOnHeap({ "main.c": main }, ["out.txt", "/tmp/out.txt", "/out.txt", "../out.txt"]);
  expect(runs.map(({ stdout }) => stdout)).toEqual(["1", "1", "0", "0"]);
});

import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import type { Run } from "../../../../grader/runners/runner.js";
import { runOnHeap, sourceOf } from "./support.js";

const files = { "system.c": sourceOf("system.c"), "data.txt": "42" };
const limits = { fileWriteMB: 1 };
const outside = mkdtempSync(join(tmpdir(), "heapgrade-test-"));
writeFileSync(join(outside, "secret.txt"), "secret");
afterAll(() => rmSync(outside, { recursive: true }));
// Around the null page, the constants, the stack, the heap, and the top of memory, which is just below its bottom.
const addresses = ["0", "0xfff8", "0x20000000", "0x2ca40000", "0x7ffffff8", "0x80000000", "0xd3000000", "0xfffffffc"];
const accesses = ["store", "load", "fill", "copy", "read-into", "write-from"];

const inputs = {
  secret: { args: ["open", join(outside, "secret.txt")] },
  climbing: { args: ["open", `../../../../../..${outside}/new.txt`] },
  root: "root",
  leftovers: "leftovers",
  leftoversAgain: "leftovers",
  files: "files",
  filesAgain: "files",
  chance: "chance",
  chanceAgain: "chance",
  echo: { args: ["echo"], stdin: "naïve ✓!\n" },
  hideLeak: "hide-leak",
  manyFiles: "many-files",
  ...Object.fromEntries(
    accesses.flatMap((access) => addresses.map((at) => [`${access} ${at}`, { args: [access, at], stdin: "1234" }])),
  ),
  filesLast: "files",
};
let runs: Record<string, Run>;

beforeAll(async () => {
  const all = await runOnHeap(files, Object.values(inputs), { limits });
  runs = Object.fromEntries(Object.keys(inputs).map((name, index) => [name, all[index]]));
});

test("files and folders work, in memory", () => {
  expect(runs.files).toMatchObject({ findings: [], ending: { kind: "exited", status: 0 } });
  expect(runs.files.stdout).toBe("7 11 -1 -1 ./ ../ a.txt [hello World][42]absent refused");
});

test("the standard streams carry any text", () => {
  expect(runs.echo).toMatchObject({ stdout: "naïve ✓\n", stderr: "!" });
});

test("the clock and the random numbers are fixed, and waiting takes no real time", () => {
  expect(runs.chance.stdout).toMatch(/^1735689600 \d+ \d+ 1$/);
  expect(runs.chanceAgain).toEqual(runs.chance);
});

test("all files together are bounded", () => {
  expect(runs.manyFiles.ending).toMatchObject({ kind: "limit", limit: "fileWriteMB" });
});

test("a call through a pointer of another type is not charged to the student", async () => {
  await expect(runOnHeap(files, ["cast"])).rejects.toThrow(/pointer to a function of another type/);
});

describe("a program cannot reach", () => {
  test("the machine's files or environment", () => {
    expect([runs.secret.stdout, runs.climbing.stdout]).toEqual(["absent absent", "absent absent"]);
    expect(runs.root.stdout).toBe("./ ../ dev/ scratch/ tmp/ 0");
    expect(readFileSync(join(outside, "secret.txt"), "utf8")).toBe("secret");
    expect(existsSync(join(outside, "new.txt"))).toBe(false);
  });

  test("what another run left in memory or in files", () => {
    expect(runs.leftovers.stdout).toMatch(/ 0\[absent\]\[42\]$/);
    expect(runs.leftoversAgain).toEqual(runs.leftovers);
    expect(runs.filesAgain).toEqual(runs.files);
  });

  test("the counts of its blocks", () => {
    expect(runs.hideLeak.heap).toMatchObject({ allocs: 1, frees: 0, definitelyLost: { bytes: 8, blocks: 1 } });
  });

  test.each(accesses)("the shadow or anything else beyond its own memory, by %s", (access) => {
    for (const address of addresses) {
      const { ending, findings, stdout } = runs[`${access} ${address}`];
      expect([ending.signal, findings.length, stdout], address).toEqual(["SIGSEGV", 1, ""]);
    }
    expect(runs.filesLast).toEqual(runs.files);
  });
});

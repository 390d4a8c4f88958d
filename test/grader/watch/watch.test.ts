import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execa, type ResultPromise } from "execa";
import { expect, onTestFinished, test, vi } from "vitest";
import type { Result } from "../../../grader/result/result.js";
import { watch } from "../../../grader/watch/watch.js";
import { command, folderOf, root, runGrade } from "../../support/cli.js";
import { lacks } from "../../support/tools.js";
import { caseOf, resultOf } from "../output/pages/results.js";

const NAME = "linked-list.ts";
const sample = (name: string) => readFileSync(join(root, "submissions/linked-list", name, NAME), "utf8");
const [correct, leaking] = [sample("ts-correct"), sample("ts-remove-leaks")];
const patiently = { timeout: 60_000, interval: 25 };

const watching = (path: string) =>
  follow(execa(process.execPath, [command, path, "--watch", "--lab", "linked-list"], { reject: false }));

function follow(child: ResultPromise) {
  onTestFinished(() => void child.kill());
  let output = "";
  child.stdout.on("data", (chunk) => {
    output += chunk;
  });
  /** What was printed since the last call, once it matches. */
  const next = async (pattern: RegExp) => {
    await vi.waitFor(() => expect(output).toMatch(pattern), patiently);
    const seen = output;
    output = "";
    return seen;
  };
  return { child, next };
}

test("a folder is graded on each save, leading with what the edit did, through a broken file and a print loop", async () => {
  const folder = folderOf({ [NAME]: leaking });
  const save = (text: string) => writeFileSync(join(folder, NAME), text);
  const { child, next } = watching(folder);
  expect(await next(/Mistake: .*leak/)).not.toMatch(/Fixed|Broke/);

  save(`${correct}\nfunction (`);
  expect(await next(/does not compile/)).toMatch(/^linked-list .*\nWhen it last ran, it scored/);
  save(correct);
  expect(await next(/Every case passes/)).toMatch(/^linked-list .*\nFixed: /);

  save(correct.replace(/(export function remove\(.*\{)/, '$1 for (let i = 0; i < 1e6; i++) console.log("again");'));
  const runaway = await next(/Mistake/);
  expect(runaway).toContain("Broke: ");
  expect(runaway.split("\n").length).toBeLessThan(70);

  child.kill("SIGINT");
  expect(await child).toMatchObject({ exitCode: 1, stderr: "" });
});

test("a file that is saved by renaming, or is gone for a while, stays watched", async () => {
  const folder = folderOf({ [NAME]: leaking });
  const file = join(folder, NAME);
  const replace = (text: string) => {
    writeFileSync(`${file}.new`, text);
    renameSync(`${file}.new`, file);
  };
  const { child, next } = watching(file);
  await next(/Mistake/);
  replace(correct);
  await next(/Fixed: /);
  replace(leaking);
  await next(/Broke: /);
  rmSync(file);
  await next(/Not graded/);
  replace(correct);
  await next(/Fixed: /);
  child.kill("SIGTERM");
  expect((await child).exitCode).toBe(0);
});

test("a command that is wrong from the start is refused, not watched", async () => {
  const { exitCode, stderr } = await runGrade([folderOf({ [NAME]: correct }), "--watch", "--lab", "no-such-lab"]);
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining("no-such-lab")]);
});

test("a save cancels the run under way, whose result is never shown", async () => {
  const folder = folderOf({ "list.ts": "" });
  const write = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  onTestFinished(() => write.mockRestore());
  const signals: AbortSignal[] = [];
  const grade = (signal: AbortSignal) =>
    new Promise<Result>((resolve) => {
      if (signals.push(signal) > 1) resolve(resultOf([caseOf("a", "passed")], { lab: "fresh" }));
      else signal.addEventListener("abort", () => resolve(resultOf([caseOf("a", "leak")], { lab: "stale" })));
    });
  const others = process.listeners("SIGHUP");
  const status = watch(folder, { grade });

  await vi.waitFor(() => expect(signals).toHaveLength(1), patiently);
  writeFileSync(join(folder, "list.ts"), "// edited");
  await vi.waitFor(() => expect(write.mock.calls.join()).toContain("fresh"), patiently);
  expect(signals[0]?.aborted).toBe(true);
  expect(write.mock.calls.join()).not.toContain("stale");

  process.listeners("SIGHUP").find((listener) => !others.includes(listener))?.("SIGHUP");
  expect(await status).toBe(0);
});

test.skipIf(process.platform !== "linux" || lacks("script"))(
  "in a terminal, keys change the view, and Ctrl-C gives the screen back",
  async () => {
    const env = { TERM: "xterm", NO_COLOR: "1", NODE: process.execPath, GRADE: command };
    const args = ["--quiet", "--return", "--command", '"$NODE" "$GRADE" --watch', "/dev/null"];
    const { child, next } = follow(execa("script", args, { cwd: folderOf({ [NAME]: leaking }), env, reject: false }));
    await next(/Mistake.*Save to grade again/s);
    child.stdin.write("c");
    await next(/✗ remove the head/);
    child.stdin.write("\x03");
    const { exitCode, stdout } = await child;
    expect(exitCode).toBe(1);
    expect(stdout.split("\x1b[?25h\x1b[?1049l")[1]).toMatch(/^linked-list .* of \d+ cases/);
  },
);

import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { newLabFiles } from "../../../grader/authoring/new-lab.js";
import { loadLab } from "../../../grader/lab/load.js";
import { folderOf, runGrade } from "../../support/cli.js";
import { sampleNamed } from "../../support/samples.js";

/** A new lab whose one sample is in wrong/, ready to be made into a patch. */
function labWithWrongCopy() {
  const cwd = folderOf(Object.fromEntries(newLabFiles("stack", ["ts"]).map(({ name, text }) => [name, text])));
  cpSync(join(cwd, "samples/ts-pop-leaks"), join(cwd, "wrong"), { recursive: true });
  rmSync(join(cwd, "samples/ts-pop-leaks"), { recursive: true });
  return {
    cwd,
    read: (name) => readFileSync(join(cwd, name), "utf8"),
    write: (name, content) => writeFileSync(join(cwd, name), content),
    diff: async ([file, ...args] = ["diff", "-ruN", "ts/solution", "wrong"]) =>
      (await execa(file, args, { cwd, reject: false, stripFinalNewline: false })).stdout,
    filesOf: async (name = "ts-pop-leaks") => sampleNamed(name, await loadLab(cwd)).submitted,
  };
}

test("a patch gives the wrong copy, however it was made and saved", async () => {
  const { read, write, diff, filesOf } = labWithWrongCopy();
  write("other-name.ts", read("wrong/stack.ts"));
  const plain = await diff();
  for (const patch of [
    plain,
    plain.replaceAll("\n", "\r\n"),
    Buffer.from(`\ufeff${plain.replaceAll("\n", "\r\n")}`, "utf16le"),
    `A note on the mistake.\n\n${plain}`,
    await diff(["diff", "-u", "ts/solution/stack.ts", "other-name.ts"]),
    await diff(["git", "diff", "--no-index", "--no-color", "ts/solution", "wrong"]),
  ]) {
    write("samples/ts-pop-leaks.patch", patch);
    expect(await filesOf()).toEqual([{ name: "stack.ts", text: read("wrong/stack.ts") }]);
  }
});

test("lab check grades a patch, which needs no language in its name and outlives an edit elsewhere", async () => {
  const { cwd, read, write, diff } = labWithWrongCopy();
  write("samples/pop-leaks.diff", await diff());
  write("ts/solution/stack.ts", `// One more line.\n${read("ts/solution/stack.ts")}`);
  const { stdout, exitCode } = await runGrade(["lab", "check", cwd]);
  expect(stdout).toMatch(/ok +ts pop-leaks: .*as declared/);
  expect(exitCode).toBe(0);
});

test("a patch that cannot be used is named, with the way to make it", async () => {
  const { cwd, write, diff, filesOf } = labWithWrongCopy();
  const patch = await diff();
  for (const [text, message] of [
    [
      patch.replace(/^-(?!--).*/m, "-no such line"),
      /pop-leaks.patch does not apply: .*stack.ts has changed.*diff -ruN/,
    ],
    [patch.replaceAll("stack.ts", "queue.ts"), /does not apply: .*queue.ts does not exist/],
    [await diff(["diff", "ts/solution/stack.ts", "wrong/stack.ts"]), /is not a unified diff/],
    ["", /is not a unified diff/],
    [patch.replace(/^@@.*/m, "@@ -1,1 +1,90 @@"), /is damaged/],
  ]) {
    write("samples/ts-pop-leaks.patch", text);
    await expect(filesOf()).rejects.toThrow(message);
  }
  cpSync(join(cwd, "wrong"), join(cwd, "samples/ts-pop-leaks"), { recursive: true });
  await expect(filesOf()).rejects.toThrow(/are both the sample ts-pop-leaks/);
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { command, folderOf, root, runGrade } from "../../support/cli.js";
import { findTool, lacks } from "../../support/tools.js";
import { SECRET, smallLab, work } from "../bundles/small-lab.js";
import { readAutolab, readClassroom50, readGradescope, readPrairieLearn, readXml } from "./readers.js";

const grade = (files, ...flags) => runGrade([folderOf(files), "--lab", smallLab(), ...flags]);

test.each([
  ["junit", (text) => readXml(text)("property")[0].value, "1", "0"],
  ["gradescope", (text) => readGradescope(text).score, 1, 0],
  ["prairielearn", (text) => readPrairieLearn(text).score, 1 / 3, undefined],
  ["classroom50", (text) => readClassroom50(text).score, 10, 0],
  ["autolab", readAutolab, { "Part1: small": 1, large: 0 }, { "Part1: small": 0, large: 0 }],
])("--format %s prints the result alone, without hidden input", async (format, scoreIn, partial, nothing) => {
  const { stdout, exitCode } = await grade(work.squares, "--format", format);
  expect([exitCode, scoreIn(stdout)]).toEqual([1, partial]);
  expect(stdout).not.toContain(SECRET);
  expect(scoreIn((await grade(work.empty, "--format", format)).stdout)).toEqual(nothing);
});

test("--show-hidden gives staff the hidden cases in JUnit, and never a platform", async () => {
  expect((await grade(work.squares, "--format", "junit", "--show-hidden")).stdout).toContain(SECRET);
  expect((await grade(work.squares, "--format", "prairielearn", "--show-hidden")).stdout).not.toContain(SECRET);
});

test.skipIf(lacks("g++", "valgrind", "bwrap"))("a platform's format runs no native C++ without a sandbox", async () => {
  // An ordinary user, on a machine whose bubblewrap does not work.
  const user = ["--dev-bind", "/", "/", "--unshare-user", "--uid", "1000"];
  const machine = [...user, "--ro-bind", findTool("false"), findTool("bwrap")];
  const args = [command, folderOf(work.leaks), "--lab", smallLab(), "--format", "autolab", "--checker", "valgrind"];
  const options = { reject: false, env: { HOME: folderOf() } };
  expect(await execa("bwrap", [...machine, process.execPath, ...args], options)).toMatchObject({
    exitCode: 2,
    stdout: "",
    stderr: expect.stringContaining("--no-sandbox"),
  });
});

test.skipIf(process.platform !== "linux" || lacks("python3", "make"))(
  "the manual's Autolab recipe ends on the scores when points are lost",
  async () => {
    const manual = readFileSync(join(root, "docs/guides/platforms.md"), "utf8").split("## Autolab")[1];
    const block = (language) => manual.match(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "s"))[1];
    const cwd = folderOf({ Makefile: block("make"), ...work.squares });
    const env = { LAB: smallLab(), COMMAND: command };
    const pack = `grade() { node "$COMMAND" "$@"; }\n${block("sh").replace("linked-list", '"$LAB"')}`;
    await execa("bash", ["-e", "-c", `${pack}\nrm -r bundle\npython3 -m zipfile -c handin.zip twice.ts`], { cwd, env });
    const { all } = await execa("make", { cwd, all: true, env: { MAKELEVEL: undefined } });
    expect(readAutolab(all)).toEqual({ "Part1: small": 1, large: 0 });
  },
);

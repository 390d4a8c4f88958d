import { appendFileSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execaNode } from "execa";
import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { labFiles } from "../../../grader/authoring/copy-lab.js";
import { writeNewFiles } from "../../../grader/authoring/write.js";
import { loadLab } from "../../../grader/lab/load.js";
import { folderOf, root, runGrade } from "../../support/cli.js";
import { lacks } from "../../support/tools.js";

async function newLab(languages = "ts") {
  const lab = join(folderOf(), "stack");
  expect(await runGrade(["lab", "new", lab, "--lang", languages])).toMatchObject({ exitCode: 0 });
  const read = (name) => readFileSync(join(lab, name), "utf8");
  const edit = (name, from, to) => {
    expect(read(name)).toMatch(from);
    writeFileSync(join(lab, name), read(name).replace(from, to));
  };
  return { lab, read, edit, check: (...flags) => runGrade(["lab", "check", lab, ...flags]) };
}

const tsc = (cwd) => execaNode(join(root, "node_modules/typescript/bin/tsc"), { cwd, reject: false });

test("grade labs lists each lab with its languages", async () => {
  expect((await runGrade(["labs"])).stdout).toMatch(/^linked-list +ts, cpp +Delete/m);
});

describe("grade start", () => {
  test("writes nothing at all when one file is in the way", async () => {
    const folder = folderOf({ "linked-list.ts": "my work" });
    const { exitCode, stderr } = await runGrade(["start", "linked-list", folder, "--lang", "ts"]);
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining("already holds linked-list.ts")]);
    expect(readdirSync(folder)).toEqual(["linked-list.ts"]);
    expect(readFileSync(join(folder, "linked-list.ts"), "utf8")).toBe("my work");
  });

  test.each([[[]], [["--lang", "c"]]])("names the languages on offer, given %j", async (flags) => {
    const { exitCode, stderr } = await runGrade(["start", "linked-list", ...flags], { cwd: folderOf() });
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining("--lang ts or --lang cpp")]);
  });

  test("gives an editor types that can say no", async () => {
    const folder = folderOf();
    await runGrade(["start", "linked-list", folder, "--lang", "ts"]);
    appendFileSync(join(folder, "linked-list.ts"), "del({ key: 1, next: null });\nconsole.log([1][0] + 1);\n");
    expect((await tsc(folder)).stdout.match(/error TS\d+/g)).toHaveLength(1);
  });

  test("remembers a lab from outside the checkout", async () => {
    const { lab } = await newLab();
    const cwd = folderOf();
    await runGrade(["start", lab, "."], { cwd });
    cpSync(join(lab, "ts/solution"), cwd, { recursive: true });
    expect(await runGrade([], { cwd })).toMatchObject({ exitCode: 0 });
    rmSync(lab, { recursive: true });
    expect(await runGrade([], { cwd })).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("is not there") });
  });
});

describe("grade lab new", () => {
  test("writes a lab that passes its check, and that an editor understands", async () => {
    const { lab, check } = await newLab();
    expect(await check()).toMatchObject({ exitCode: 0, stdout: expect.stringContaining("stack passed in ts.") });
    expect(await tsc(join(lab, "ts"))).toMatchObject({ stdout: "", exitCode: 0 });
  });

  test.skipIf(lacks("g++", "valgrind"))("in C and C++ too", async () => {
    const { stdout, exitCode } = await (await newLab("c,cpp")).check();
    expect([exitCode, stdout]).toEqual([0, expect.stringMatching(/ok +cpp-pop-leaks[\s\S]*ok +c-pop-leaks/)]);
    expect(stdout).not.toContain("warning");
  });
});

describe("grade lab check", () => {
  test("fails a wrong solution, a starter that is done, and a sample that is not caught", async () => {
    const { lab, edit, check } = await newLab();
    for (const folder of ["ts/starter", "samples/ts-pop-leaks"]) {
      cpSync(join(lab, "ts/solution"), join(lab, folder), { recursive: true });
    }
    edit("ts/solution/stack.ts", "del(old);", "");
    const { stdout, exitCode } = await check();
    expect(exitCode).toBe(1);
    expect(stdout).toMatch(/FAILED ts solution: [\d.]+\/5, but it must pass every case/);
    expect(stdout).toMatch(/FAILED ts starter: 5\/5 with no work done/);
    expect(stdout).toMatch(/FAILED ts-pop-leaks: "pop" should show leak, but passes/);
  });

  test("fails a missing solution, a starter that does not build, and a sample that loses too much", async () => {
    const { lab, edit, check } = await newLab();
    rmSync(join(lab, "ts/solution"), { recursive: true });
    edit("ts/starter/stack.ts", "return 0;", "return (;");
    edit("samples/ts-pop-leaks/stack.ts", "  top.value = new", "  new Cell(0, null);\n  top.value = new");
    const { stdout, exitCode } = await check();
    expect(exitCode).toBe(1);
    expect(stdout).toMatch(/FAILED ts solution: There is none/);
    expect(stdout).toMatch(/FAILED ts starter: It does not build/);
    expect(stdout).toMatch(/"push one value" in "push" should pass, but shows leak/);
  });

  test.each([
    ["pop-leaks: { pops: leak }", /samples.yaml:1: the lab has no group or case "pops". Did you mean "pop"/],
    ["pop-leaks: { pop: leaks }", /samples.yaml:1: "pop" must be one of/],
    ["pop-leaks: {}\ngone: {}", /samples.yaml:2: there is no sample folder or patch for "gone"/],
    ["{}", /does not say what ts-pop-leaks should lose/],
  ])("refuses the declaration %j", async (yaml, message) => {
    const { lab, check } = await newLab();
    writeFileSync(join(lab, "samples/samples.yaml"), yaml);
    expect(await check()).toMatchObject({ exitCode: 2, stderr: expect.stringMatching(message) });
  });

  test("--record adds and replaces expected output, and changes nothing else", async () => {
    const { read, edit, check } = await newLab();
    edit("lab.yaml", 'stdout: "[1]\\n"', 'stdout: "[1]\\n" # one cell');
    edit("lab.yaml", /stdout: "\[1\]\\n\[2.*/, "stdoutFile: expected/pop.txt");
    const wanted = read("lab.yaml").replace(/stdout: "\[7.*/, "stdout: |\n      [7]\n      7\n      []\n      [8]");
    edit("lab.yaml", '"[1]\\n"', "7");
    edit("lab.yaml", / +stdout: "\[7.*\n/, "");
    const { stdout, exitCode } = await check("--record");
    expect([exitCode, stdout]).toEqual([0, expect.stringContaining('line 1 was "7", and is now "[1]"')]);
    expect(read("lab.yaml")).toBe(wanted);
    expect(read("expected/pop.txt")).toBe("[1]\n[2, 1]\n2\n[1]\n");
  });

  test("--record takes nothing from a solution that leaks", async () => {
    const { read, edit, check } = await newLab();
    edit("lab.yaml", '"[1]\\n"', "old");
    edit("ts/solution/stack.ts", "del(old);", "");
    const before = read("lab.yaml");
    expect(await check("--record")).toMatchObject({
      exitCode: 2,
      stderr: expect.stringMatching(/fault at stack.ts:5/),
    });
    expect(read("lab.yaml")).toBe(before);
  });

  test.skipIf(lacks("g++", "valgrind"))("--record takes nothing from solutions that disagree", async () => {
    const { edit, check } = await newLab("ts,c");
    edit("c/solution/stack.c", "return value;", "return -value;");
    expect(await check("--record")).toMatchObject({ exitCode: 2, stderr: expect.stringMatching(/differ at line 3/) });
  });
});

describe("grade lab pack --for student", () => {
  test("grades by itself, and holds no trace of the solution or of a hidden case", async () => {
    const { lab } = await newLab("ts,cpp");
    const hidden = [
      "  # TRACE comment\n  - { name: TRACE 1, group: TRACE, hint: TRACE, hidden: true, generate: TRACE }\n",
      "  - { name: TRACE 2, hidden: true, stdinFile: TRACE.in, stdoutFile: TRACE.out }\n",
    ];
    appendFileSync(join(lab, "lab.yaml"), hidden.join(""));
    appendFileSync(join(lab, "cases.ts"), 'export const TRACE = () => [{ stdout: "TRACE" }, { stdout: "TRACE" }];');
    appendFileSync(join(lab, "ts/solution/stack.ts"), "// TRACE");
    appendFileSync(join(lab, "samples/ts-pop-leaks/stack.ts"), "// TRACE");
    for (const name of ["TRACE.in", "TRACE.out"]) writeFileSync(join(lab, name), "TRACE");
    const zip = join(folderOf(), "handout.zip");
    const pack = () => runGrade(["lab", "pack", lab, "--for", "student", "--out", zip]);
    expect(await pack()).toMatchObject({ exitCode: 0, stdout: expect.stringContaining("3 of the 6 cases") });
    expect(await pack()).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("already holds") });

    const files = unzipSync(readFileSync(zip));
    const traces = Object.entries(files).filter(
      ([name, bytes]) =>
        !name.includes("node_modules") && /\bTRACE\b|pop down to empty/.test(name + Buffer.from(bytes)),
    );
    expect(traces.map(([name]) => name)).toEqual([]);

    const cwd = folderOf(files);
    const grade = (language = "ts") =>
      execaNode("grade.mjs", [language, "--format", "json", "--checker", "heap"], { cwd, reject: false });
    expect(JSON.parse((await grade("cpp")).stdout)).toMatchObject({ checker: "heap", score: 0, maxScore: 4 });
    expect(JSON.parse((await grade()).stdout)).toMatchObject({ lab: "stack", score: 0, maxScore: 4 });
    cpSync(join(lab, "ts/solution"), join(cwd, "ts"), { recursive: true });
    rmSync(lab, { recursive: true });
    expect(JSON.parse((await grade()).stdout)).toMatchObject({ score: 4, maxScore: 4 });
  });

  test("a copy of a lab loads as the lab itself", async () => {
    const lab = await loadLab("linked-list");
    const folder = folderOf();
    writeNewFiles(folder, labFiles(lab, { hidden: true }));
    expect(await loadLab(folder)).toEqual({ ...lab, folder });
  });
});

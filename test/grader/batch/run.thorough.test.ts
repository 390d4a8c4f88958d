import { cpSync, existsSync, mkdirSync, readdirSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { execa } from "execa";
import { expect, test } from "vitest";
import { lockFolder } from "../../../grader/batch/store/lock.js";
import { command, root } from "../../support/cli.js";
import { findTool, lacks } from "../../support/tools.js";
import { course, endless, labFiles, right, rightCpp, under, wrong } from "./support.js";

const three = under("class", { "a/twice.ts": right, "b/twice.ts": wrong, "c/twice.ts": endless });

test("a rerun grades only what changed, or was lost", async () => {
  const { batch, path, scores, read } = course({ ...three, "class/d/twice.ts": right, "class/e/twice.ts": right });
  expect((await batch()).stderr).toContain("5 to grade, 0 unchanged");
  const writtenAt = () => statSync(path("out/students/a/result.json")).mtimeMs;
  const first = writtenAt();

  writeFileSync(path("class/a/README.md"), "not graded");
  writeFileSync(path("class/b/twice.ts"), right);
  writeFileSync(path("out/students/c/result.json"), read("out/students/a/result.json"));
  rmSync(path("out/feedback/d/feedback.txt"));
  rmSync(path("class/e"), { recursive: true });
  writeFileSync(path("lab/cpp/given/main.cpp"), "int main() {}");
  expect((await batch(["--checker", "sanitizers"])).stderr).toContain("3 to grade, 1 unchanged");
  expect(writtenAt()).toBe(first);
  expect(scores()).toEqual({ a: "graded 4", b: "graded 4", c: "graded 1", d: "graded 4", e: "missing 4" });

  writeFileSync(path("lab/lab.yaml"), labFiles["lab.yaml"].replace("points: 2", "points: 5"));
  rmSync(path("out/students/e"), { recursive: true });
  expect((await batch()).stderr).toContain("4 to grade, 0 unchanged");
  expect(scores()).toEqual({ a: "graded 7", b: "graded 7", c: "graded 1", d: "graded 7" });
});

test("another build of the grader grades everything again", async () => {
  const { batch, path } = course({ "class/a/notes.txt": "" });
  await batch();
  for (const name of ["dist", "package.json"]) cpSync(`${root}/${name}`, path(`copy/${name}`), { recursive: true });
  const withCopy = () =>
    execa(process.execPath, ["copy/dist/grade.js", "batch", "class", "--lab", "./lab", "--out", "out"], {
      cwd: path("."),
    });
  expect((await withCopy()).stderr).toContain("0 to grade, 1 unchanged");
  writeFileSync(path("copy/dist/heap.js"), "// changed\n", { flag: "a" });
  expect((await withCopy()).stderr).toContain("1 to grade, 0 unchanged");
});

test.skipIf(lacks("g++", "valgrind", "bwrap"))(
  "a missing compiler leaves C++ ungraded and keeps its grade",
  async () => {
    const { batch, path, scores, rows, read } = course(
      under("class", { "a/twice.cpp": rightCpp, "b/twice.ts": wrong }),
    );
    expect((await batch(["--checker", "valgrind"])).exitCode).toBe(0);
    const earlier = read("out/students/a/result.json");

    cpSync(path("class/a"), path("class/c"), { recursive: true });
    mkdirSync(path("bin"));
    for (const tool of ["bwrap", "valgrind"]) symlinkSync(findTool(tool), path(`bin/${tool}`));
    const broken = await batch(["--checker", "valgrind"], { PATH: path("bin") });
    expect(broken.exitCode).toBe(2);
    expect(broken.stdout).toContain("Not graded, through no fault of the student");
    expect(scores()).toEqual({ a: "ungraded 4", b: "graded 1", c: "ungraded" });
    expect(rows()[0].notes).toContain("the score is from an earlier run");
    expect(read("out/students/a/result.json")).toBe(earlier);
    expect(read("out/canvas.csv")).not.toMatch(/^c,/m);
  },
);

test.skipIf(lacks("g++", "valgrind", "bwrap"))(
  "with no sandbox, Valgrind needs --no-sandbox, and the tracked heap does not",
  async () => {
    const { path, scores, read } = course(under("class", { "a/twice.cpp": rightCpp, "b/twice.ts": wrong }));
    // An ordinary user, on a machine whose bubblewrap does not work.
    const machine = [
      "--dev-bind",
      "/",
      "/",
      "--unshare-user",
      "--uid",
      "1000",
      "--bind",
      "/bin/false",
      findTool("bwrap"),
    ];
    const grade = [process.execPath, command, "batch", "class", "--lab", "./lab", "--out", "out"];
    const options = { cwd: path("."), reject: false, env: { HOME: path("home"), XDG_CACHE_HOME: path("cache") } };
    const refused = await execa("bwrap", [...machine, ...grade, "--checker", "valgrind"], options);
    expect([refused.exitCode, scores()]).toEqual([2, { a: "ungraded", b: "graded 1" }]);
    expect(refused.stdout).toContain("--no-sandbox");
    expect((await execa("bwrap", [...machine, ...grade, "--no-sandbox"], options)).exitCode).toBe(0);
    expect(JSON.parse(read("out/students/a/result.json"))).toMatchObject({ score: 4, sandbox: "none" });
    expect((await execa("bwrap", [...machine, ...grade], options)).exitCode).toBe(0);
    expect(JSON.parse(read("out/students/a/result.json"))).toMatchObject({ score: 4, checker: "heap", sandbox: "vm" });
  },
);

test.skipIf(lacks("bwrap"))("a full disk loses nothing, and the same command goes on", async () => {
  const { path } = course(three);
  mkdirSync(path("out"));
  const script = `
    grade() { "$NODE" "$GRADE" batch class --lab ./lab --out out --jobs 1 2>&1; echo "status $?"; }
    mkdir later; mv class/b class/c later; grade >/dev/null; mv later/* class
    cp out/gradebook.csv before.csv
    head -c 4000000 /dev/zero >out/ballast 2>/dev/null; truncate -s -12K out/ballast
    grade; cmp out/gradebook.csv before.csv && echo "gradebook kept"; ls out/students
    rm out/ballast; grade; cat out/gradebook.csv`;
  const smallDisk = ["--dev-bind", "/", "/", "--size", "2000000", "--tmpfs", path("out")];
  const env = { NODE: process.execPath, GRADE: command };
  const { stdout } = await execa("bwrap", [...smallDisk, "sh", "-c", script], { cwd: path("."), env });
  expect(stdout).toMatch(/the disk is full.*\nstatus 2\ngradebook kept\na\nFound.*2 to grade, 1 unchanged/);
  expect(stdout).toMatch(/status 0\n.*\na,a,4,.*\nb,b,1,.*\nc,c,1,/);
});

test("--out never overwrites what is not this lab's results", async () => {
  const { batch, path, read } = course({ "class/a/notes.txt": "", "out/index.html": "the course's page" });
  expect(await batch()).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("would be overwritten") });
  expect(readdirSync(path("out"))).toEqual(["index.html"]);

  rmSync(path("out/index.html"));
  await batch();
  const manifest = JSON.parse(read("out/batch.json"));
  const refusals = {
    "holds the grades of other": { ...manifest, lab: { ...manifest.lab, name: "other" } },
    "a newer heapgrade": { schemaVersion: 2 },
    "not a safe folder name": { ...manifest, students: [{ ...manifest.students[0], id: "../../class" }] },
  };
  for (const [message, stored] of Object.entries(refusals)) {
    writeFileSync(path("out/batch.json"), JSON.stringify(stored));
    expect(await batch()).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(message) });
  }
});

test.skipIf(process.platform !== "linux")("a second run on the same --out is refused", async () => {
  const { batch, path } = course({ "class/a/notes.txt": "" });
  await lockFolder(path("out"));
  symlinkSync(path("."), path("link"));
  const second = await batch(["--out", "link/out"]);
  expect(second).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("Another run is writing in") });
  expect(existsSync(path("out"))).toBe(false);
});

test("staff are told of a zero for files that could not be used, and Canvas gets no score by a shared name", async () => {
  const { batch, read } = course({
    "class/Same Name/twice.ts": right,
    "class/Same Name/old/twice.ts": wrong,
    "roster.csv": 'Name,Login\n"Name, Same",one\n"Name, Same",two\n',
  });
  const { stdout } = await batch(["--roster", "roster.csv"]);
  expect(stdout).toMatch(/To check\n {2}Same Name: .*no usable files: old\/twice.ts and twice.ts could both be/);
  expect(stdout).toContain("enter these by hand: Same Name");
  expect(read("out/canvas.csv")).not.toContain("Same");
});

test("shards merge into the files of one run, and only when they are all there and alike", async () => {
  const { batch, grade, path, read } = course({
    ...three,
    "class/d/notes.txt": "",
    "class/stray.txt": "",
    "roster.csv": "Name,Login\nOne,a\nTwo,b\nAbsent,z\n",
  });
  const run = (out, ...args) => batch(["--roster", "roster.csv", "--out", out, ...args]);
  await Promise.all([run("whole"), run("s1", "--shard", "1/2"), run("s2", "--shard", "2/2", "--jobs", "1")]);
  expect([readdirSync(path("s1/students")), readdirSync(path("s2/students"))]).toEqual([
    ["a", "c"],
    ["b", "d"],
  ]);
  expect((await grade(["merge", "s2", "s1", "--out", "merged"])).exitCode).toBe(0);
  const filesIn = (out) => {
    const names = readdirSync(path(out), { recursive: true }).filter((name) => name.includes("."));
    return Object.fromEntries(names.map((name) => [name, read(`${out}/${name}`)]));
  };
  expect(filesIn("merged")).toEqual(filesIn("whole"));

  const refuses = async (folders, message) => {
    const { exitCode, stderr } = await grade(["merge", ...folders, "--out", "refused"]);
    expect([exitCode, stderr, existsSync(path("refused"))]).toEqual([2, expect.stringContaining(message), false]);
  };
  await refuses(["s1"], "Shard 2/2 is missing");
  await refuses(["s1", "s1", "s2"], "both shard 1/2");
  await refuses(["s1", "whole"], "different numbers of shards");
  await refuses(["s1", "class"], "has no batch.json");
  rmSync(path("s2/students/b/report.txt"));
  await refuses(["s1", "s2"], "lacks some of b's files");
  await batch(["--out", "s2", "--shard", "2/2"]);
  await refuses(["s1", "s2"], "different downloads or rosters");
  writeFileSync(path("lab/lab.yaml"), labFiles["lab.yaml"].replace("points: 2", "points: 5"));
  await run("s2", "--shard", "2/2");
  await refuses(["s1", "s2"], "different versions of the lab");
});

test.each([
  ["--shard", "0/2"],
  ["--shard", "3/2"],
  ["--jobs", "0"],
  ["--late-penalty", "101"],
  ["--out-of", "0"],
  ["--roster-column", "login"],
  ["--due", "2027-03-01T23:59"],
  ["--due", "2027-02-30T23:59Z"],
])("%s %s is refused", async (...args) => {
  expect(await course({ "class/a/notes.txt": "" }).batch(args)).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("Give "),
  });
});

test.skipIf(lacks("g++", "valgrind", "bwrap"))(
  "a class that is killed midway gets the grades it gets alone",
  async () => {
    const { stdout } = await execa(process.execPath, ["scripts/check-class.js", "12", "1"], { cwd: root });
    expect(stdout).toContain("All 12 students");
  },
);

import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { execa } from "execa";
import { SaxesParser } from "saxes";
import { expect, test, vi } from "vitest";
import { statisticsOf } from "../../../grader/batch/statistics.js";
import { canvasCsv } from "../../../grader/course-platforms/canvas/gradebook.js";
import { annotations, appendStepSummary } from "../../../grader/course-platforms/github/annotations.js";
import { startProgress } from "../../../grader/output/class/progress.js";
import { command, folderOf, root } from "../../support/cli.js";
import { course, endless, right, under, wrong, zipOf } from "./support.js";

function suitesOf(xml) {
  const suites = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    if (name === "testsuite") suites.push({ name: attributes.name });
    if (name === "property" && attributes.name === "score") suites.at(-1).score ??= attributes.value;
  });
  parser.write(xml).close();
  return suites;
}

test("every output tells the same grades, and feedback/ keeps hidden cases secret", async () => {
  const { batch, read, rows, path } = course({
    ...under("class", {
      "one_101_1_twice.ts": right,
      "two_LATE_102_2_twice-1.ts": wrong,
      "three_103_3_twice.ts": endless,
      "four_104_4_twice.ts": right.replace("n * 2", "n > 9 ? n : n * 2"),
      "stray.txt": "",
    }),
    "roster.csv": "Student,ID,Section\nOne,101,A\nTwo,102,A\nThree,103,B\nFour,104,B\nFive,105,B\n",
  });
  const actions = { GITHUB_ACTIONS: "true", GITHUB_STEP_SUMMARY: path("summary.md") };
  const { exitCode, stdout } = await batch(["--roster", "roster.csv", "--canvas-column", "Lab (7)"], actions);
  expect(exitCode).toBe(0);

  expect(rows().map((row) => [row.id, row.name, row.score, row.status, row.late, row["case: small"]])).toEqual([
    ["105", "Five", "", "missing", "", ""],
    ["four_104", "Four", "3", "graded", "no", "2"],
    ["one_101", "One", "4", "graded", "no", "2"],
    ["three_103", "Three", "1", "graded", "no", "0"],
    ["two_102", "Two", "1", "graded", "yes", "0"],
  ]);
  expect(read("out/canvas.csv")).toBe(
    "Student,ID,SIS User ID,SIS Login ID,Section,Lab (7)\nPoints Possible,,,,,4\n" +
      "Four,104,,,B,3\nOne,101,,,A,4\nThree,103,,,B,1\nTwo,102,,,A,1\n",
  );
  for (const { id, name, score } of rows().slice(1)) {
    expect(JSON.parse(read(`out/students/${id}/result.json`)).score).toBe(Number(score));
    expect(read("summary.md")).toContain(`| ${name} | ${score} | graded |`);
    expect(read("out/index.html")).toContain(`students/${id}/report.html`);
    for (const file of ["feedback.txt", "feedback.html"]) {
      expect(read(`out/feedback/${id}/${file}`)).toContain(`${score}/4`);
      expect(read(`out/feedback/${id}/${file}`)).not.toMatch(/7351|14702/);
    }
  }
  expect(read("out/students/four_104/report.txt")).toMatch(/^four_104 · staff copy.*14702/s);
  expect(read("out/feedback/four_104/feedback.html")).toContain("<title>four_104 · twice");
  expect(suitesOf(read("out/junit.xml")).map(({ name, score = "" }) => [name, score])).toEqual(
    rows().map(({ id, score }) => [id, score]),
  );
  for (const line of [
    "twice: 5 students, 4 graded, 1 late, 1 missing",
    "Scores out of 4: lowest 1, median 2, mean 2.25, highest 4",
    "Handed in nothing\n  105 (Five)",
    "stray.txt: not named as Canvas",
    "\n::error file=class/three_103_3_twice.ts,line=2,title=",
  ]) {
    expect(stdout).toContain(line);
  }
});

test("names and output stay text", async () => {
  const trick = "\x1b[2J##[error]x\n::error::<script>x</script>";
  const thrower = right.replace("return n * 2", `throw new Error(${JSON.stringify(trick)})`);
  const { grade, read, path } = course({
    "class.zip": zipOf({
      "=1+1/twice.ts": thrower,
      "a;=2+2/twice.ts": thrower,
      [`${trick.replace("/", "")}/twice.ts`]: thrower,
      "../escaped/twice.ts": right,
      "::warning::stray": "",
    }),
  });
  const actions = { GITHUB_ACTIONS: "true", GITHUB_STEP_SUMMARY: path("summary.md") };
  const { exitCode, stdout, stderr } = await grade(["batch", "class.zip", "--lab", "./lab", "--out", "out"], actions);
  expect(exitCode).toBe(0);

  const log = `${stdout}${stderr}`;
  expect(log).not.toContain("\x1b");
  expect(log).not.toContain("##[");
  expect(log.split("\n").filter((line) => /^\s*::(?!error title=|error file=)/.test(line))).toEqual([]);
  for (const file of ["gradebook.csv", "canvas.csv"]) {
    expect(parse(read(`out/${file}`)).flat()).toEqual(expect.arrayContaining(["'=1+1", "a;'=2+2"]));
  }
  expect(suitesOf(read("out/junit.xml"))).toHaveLength(3);
  for (const file of ["summary.md", "out/index.html"]) expect(read(file)).not.toContain("<script>x");
  expect(readdirSync(path(".")).sort()).toEqual(["class.zip", "lab", "out", "summary.md"]);
});

function classOf(size, nameOf = (index) => `student-${index}`) {
  const students = Array.from({ length: size }, (_, index) => {
    const title = index === size - 1 ? "rare: 100%, of one" : "common";
    const mistakes = [{ title, status: "crashed", hidden: false, place: { file: "a.c", line: 3 } }];
    const grade = { score: index % 11, maxScore: 10, cases: [], mistakes, unchecked: [] };
    return {
      id: `s${index}`,
      name: nameOf(index),
      late: false,
      state: "graded",
      notes: [],
      adjustments: [],
      grade,
      final: grade,
    };
  });
  return {
    lab: "lab",
    title: "Lab",
    maxScore: 10,
    shard: null,
    students,
    strays: [],
    identical: [],
    changes: null,
    ...statisticsOf(students, false),
  };
}

test("annotations stop at GitHub's limit, after one of each mistake", () => {
  const lines = annotations(classOf(30), ({ id }, file) => `${id},x/${file}`).split("\n");
  expect(lines).toHaveLength(11);
  expect(lines[1]).toBe(
    "::error file=s29%2Cx/a.c,line=3,title=rare%3A 100%25%2C of one::s29: rare: 100%25, of one (a.c:3)",
  );
});

test("the step summary fits beside what the step wrote before", () => {
  const path = join(folderOf(), "summary.md");
  writeFileSync(path, "x".repeat(500_000));
  appendStepSummary(
    path,
    classOf(3000, () => "é".repeat(200)),
  );
  expect(statSync(path).size).toBeLessThanOrEqual(1_048_576);
  expect(readFileSync(path, "utf8")).toMatch(/Commonest mistakes.*\| graded \|\n\nThe rest does not fit here/s);
});

test("students whom Canvas cannot tell apart are left out of its file, and named", () => {
  const { content, filled } = canvasCsv(
    classOf(3, (index) => (index < 2 ? "Same Name" : "Other")),
    ({ name }) => ({ name }),
    { canvasColumn: "Lab" },
  );
  expect([content.split("\n").slice(2), filled.leftOut.map(({ id }) => id)]).toEqual([
    ["Other,,,,,2", ""],
    ["s0", "s1"],
  ]);
});

test("progress is a bar on a terminal and plain lines elsewhere", () => {
  const shown = (isTTY, ci) => {
    vi.stubEnv("CI", ci);
    vi.stubEnv("TERM", "xterm");
    let written = "";
    const stream = { isTTY, write: (text) => (written += text) };
    startProgress(2, stream).advance("a: 1/4");
    vi.unstubAllEnvs();
    return written;
  };
  expect(shown(true, "")).toContain("\r██████████░░░░░░░░░░  1/2");
  expect([shown(false, ""), shown(true, "true")]).toEqual(["[1/2] a: 1/4\n", "[1/2] a: 1/4\n"]);
});

test("the manual's commands run", async () => {
  const manual = ["start/class", "guides/late-work", "guides/regrading"]
    .map((name) => readFileSync(join(root, `docs/${name}.md`), "utf8"))
    .join("");
  const sample = (name) => readFileSync(join(root, "submissions/linked-list", name, "linked-list.ts"));
  const cwd = folderOf({
    "submissions.zip": zipOf({
      "one_101_1_linked-list.ts": sample("ts-correct"),
      "two_LATE_102_2_linked-list.ts": sample("ts-remove-leaks"),
    }),
    "export.csv": `Student,ID,SIS Login ID,Section,Lab 3 (7)
Points Possible,,,,100
"One, Student",101,one,A,
"Two, Student",102,two,A,
"Three, Student",103,three@example.edu,A,
`,
    "adjustments.csv": /```csv\n(.*?)```/s.exec(manual)[1],
  });
  for (const line of manual.match(/^grade .*/gm)) {
    const words = line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ""));
    await execa(process.execPath, [command, ...words.slice(1)], { cwd });
  }
  const read = (name) => readFileSync(join(cwd, name), "utf8");
  expect(read("merged/gradebook.csv")).toBe(read("grades/gradebook.csv"));
  expect(read("merged/upload.csv")).toMatch(/one,A,100\n.*two,A,80\n.*edu,A,100\n$/);
  expect(read("grades/students/two_102/report.txt")).toContain("definitely lost");
});

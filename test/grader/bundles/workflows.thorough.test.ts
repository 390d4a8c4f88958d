import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse as parseCsv } from "csv-parse/sync";
import { execa } from "execa";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { folderOf, runGrade } from "../../support/cli.js";
import { lacks } from "../../support/tools.js";
import { readXml } from "../course-platforms/readers.js";
import { pathWith, smallLab, within, work } from "./small-lab.js";

const noTools = process.platform !== "linux" || lacks("g++", "valgrind", "bwrap", "git");
const students = { "student-001": work.correct, "student-002": work.squares, "student-003": work.leaks };
const classFiles = Object.assign({}, ...Object.entries(students).map(([id, files]) => within(id, files)));

/** A repository whose .gitignore names dist/. Returns a function that makes a fresh checkout, as each job gets. */
async function repository(target, files) {
  const origin = folderOf();
  expect((await runGrade(["lab", "pack", smallLab(), "--for", target, "--out", origin])).exitCode).toBe(0);
  cpSync(folderOf({ ...files, ".gitignore": "dist\n" }), origin, { recursive: true });
  await execa("sh", ["-c", "git init -q && git add -A"], { cwd: origin });
  return async () => {
    const checkout = folderOf();
    await execa("git", ["checkout-index", "--all", `--prefix=${checkout}/`], { cwd: origin });
    return checkout;
  };
}

/** Commands that would change this machine only say what they were asked. */
const shell = (script, cwd, env) =>
  execa("bash", ["-e", "-c", script], {
    cwd,
    env: { PATH: pathWith({ sudo: 'echo "$@"', "apt-get": 'echo "$@"' }), ...env },
    reject: false,
  });

function scoresIn(folder) {
  const rows = parseCsv(readFileSync(join(folder, "gradebook.csv")), { columns: true, bom: true });
  return Object.fromEntries(rows.map((row) => [row.id, row.score]));
}

test.skipIf(noTools)("the GitHub workflow grades a class in shards and merges them", async () => {
  const checkout = await repository("github", {
    ...within("submissions", classFiles),
    "roster.csv": "Username,Lab [Total Pts: 6 Score] |1\nstudent-001,\nstudent-002,\nstudent-003,\n",
    "adjustments.csv": "Student,Add\nstudent-002,1\n",
    "grading.yaml": "column: Lab\n",
  });
  const { jobs } = parse(readFileSync(join(await checkout(), ".github/workflows/grade.yml"), "utf8"));
  const [artifacts, summary] = [folderOf(), join(folderOf(), "summary.md")];

  async function runJob({ steps }, context = {}) {
    const cwd = await checkout();
    const fill = (text) => text.replace(/\$\{\{ (.*?) \}\}/g, (_, name) => context[name]);
    let log = "";
    for (const { run, uses = "", with: inputs, env = {} } of steps) {
      if (run) {
        const own = Object.fromEntries(Object.entries(env).map(([name, value]) => [name, fill(value)]));
        const step = await shell(run, cwd, { ...own, GITHUB_ACTIONS: "true", GITHUB_STEP_SUMMARY: summary });
        expect(step.exitCode, step.stderr).toBe(0);
        log += `${step.stdout}\n`;
      } else if (uses.includes("upload-artifact")) {
        cpSync(join(cwd, inputs.path), join(artifacts, fill(inputs.name)), { recursive: true });
      } else if (uses.includes("download-artifact")) {
        expect(inputs["merge-multiple"]).toBe(true);
        await shell(`mkdir ${inputs.path} && cp -R "$FROM"/${inputs.pattern}/* ${inputs.path}`, cwd, {
          FROM: artifacts,
        });
      }
    }
    return log;
  }

  const { shard: shards } = jobs.grade.strategy.matrix;
  for (const shard of shards) {
    const log = await runJob(jobs.grade, { "matrix.shard": shard, "strategy.job-total": shards.length });
    expect(log).toMatch(/install .*valgrind bubblewrap.*apparmor_restrict_unprivileged_userns=0/s);
    expect(existsSync(summary)).toBe(false);
  }
  expect(await runJob(jobs.merge)).toContain("::warning file=submissions/student-003/twice.cpp,line=1");
  expect(readFileSync(summary, "utf8")).toContain("student-002");
  expect(scoresIn(join(artifacts, "grades"))).toEqual({ "student-001": "3", "student-002": "2", "student-003": "1.5" });
  expect(readFileSync(join(artifacts, "grades/upload.csv"), "utf8")).toContain("student-002,4\n");
});

test.skipIf(noTools)(
  "the GitLab pipeline takes a zip and a roster, and merges even when a student is not graded",
  async () => {
    const zip = zipSync(
      Object.fromEntries(Object.entries(classFiles).map(([name, text]) => [name, Buffer.from(text)])),
    );
    const roster = ["id,name", ...[1, 2, 3, 4].map((number) => `student-00${number},Student ${number}`)].join("\n");
    const checkout = await repository("gitlab", { "submissions.zip": zip, "roster.csv": roster });
    const last = await checkout();
    const { grade, merge } = parse(readFileSync(join(last, ".gitlab-ci.yml"), "utf8"));
    expect([grade.artifacts.when, merge.when, merge.artifacts.when]).toEqual(["always", "always", "always"]);

    const statuses = [];
    for (let index = 1; index <= grade.parallel; index++) {
      const cwd = await checkout();
      const env = { CI_PROJECT_DIR: cwd, CI_NODE_INDEX: index, CI_NODE_TOTAL: grade.parallel, CXX: "no-such-compiler" };
      statuses.push((await shell([...grade.before_script, ...grade.script].join("\n"), cwd, env)).exitCode);
      for (const path of grade.artifacts.paths) cpSync(join(cwd, path), join(last, path), { recursive: true });
    }
    expect(statuses.sort()).toEqual([0, 0, 0, 2]);
    expect((await shell(merge.script.join("\n"), last)).exitCode).toBe(2);
    expect(scoresIn(join(last, merge.artifacts.paths[0]))).toEqual({
      "student-001": "3",
      "student-002": "1",
      "student-003": "",
      "student-004": "",
    });
    const report = readXml(readFileSync(join(last, merge.artifacts.reports.junit), "utf8"));
    expect(report("testsuites")).toMatchObject([{ failures: "1", errors: "1", skipped: "1" }]);
  },
);

import { writeFileSync } from "node:fs";
import { execa } from "execa";
import { expect, test } from "vitest";
import { feedbackZip } from "../../../grader/output/class/feedback-zip.js";
import { folderOf } from "../../support/cli.js";
import { course, right, under, wrong } from "./support.js";

const attempt = (login, day) => `class/Lab_${login}_attempt_2027-03-0${day}-10-00-00_twice.ts`;
const due = ["--due", "2027-03-01 23:59 America/New_York"];

test("the latest attempt counts, with a note, or else the best after its penalty", async () => {
  const { batch, grade, scores, read } = course({
    ...{ [attempt("broke", 1)]: right, [attempt("broke", 2)]: wrong },
    ...{ [attempt("mended", 1)]: wrong, [attempt("mended", 3)]: right },
  });
  const { stdout } = await batch([...due, "--late-penalty", "10"]);
  expect(scores()).toEqual({ broke: "graded 0.6", mended: "graded 3.2" });
  expect(stdout).toMatch(/To check\n {2}broke, mended: .*an earlier attempt was on time \(2027-03-01 10:00:00\)/);

  await batch(["--attempt", "best"]);
  expect(scores()).toEqual({ broke: "graded 4", mended: "graded 3.2" });
  expect(read("out/feedback/broke/feedback.txt")).toContain("The best of 2 attempts counts: that of 2027-03-01 10:00");

  const merged = await grade(["merge", "out", "--out", "merged", "--late-penalty", "50"]);
  expect(merged.stderr).toContain("another of mended's attempts is the best");
  const { stderr } = await batch(["--late-penalty", "50"]);
  expect(stderr).toMatch(/--attempt best\.\nFound .*1 to grade, 1 unchanged/);
  expect(scores()).toEqual({ broke: "graded 4", mended: "graded 1" });
});

test("an options file gives the policy; Moodle's extension counts; hidden cases can be released", async () => {
  const row = (number, status) => `Participant ${number},S${number},${status},,4.00,"4 March 2027, 3:00 PM"`;
  const { batch, rows, read, path } = course({
    ...under("class", { "S1_1_assignsubmission_file/twice.ts": wrong, "S2_2_assignsubmission_file/twice.ts": right }),
    "term/roster.csv": [
      "Identifier,Full name,Status,Grade,Maximum grade,Last modified (submission)",
      row(1, '"Submitted - Extension granted until: 5 March 2027, 11:59 PM"'),
      row(2, "Submitted"),
    ].join("\n"),
    "term/options.yaml": "\ufeffcolumn: Grade\r\ndue: 2027-03-01 23:59 America/New_York\r\nlate_penalty: 50%\r\n",
  });
  const options = ["--options", "term/options.yaml", "--late-penalty", "10"];
  await batch(options);
  expect(rows().map(({ score, late }) => [score, late].join())).toEqual(["1,no", "2.8,yes"]);
  expect(read("out/upload.csv")).toContain("Submitted,2.8,");
  expect(read("out/feedback/S1_1/feedback.txt")).not.toContain("7351");

  // A better hint regrades nobody.
  writeFileSync(path("lab/lab.yaml"), read("lab/lab.yaml").replace("name: small,", "name: small, hint: Double it,"));
  expect((await batch(options)).stderr).toContain("0 to grade, 2 unchanged");

  await batch([...options, "--release-hidden"]);
  for (const file of ["txt", "html"]) expect(read(`out/feedback/S1_1/feedback.${file}`)).toContain("7351");

  writeFileSync(path("term/options.yaml"), "late-penality: 10\n");
  expect(await batch(options)).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("late-penalty") });
});

test("on Canvas, an extension needs no --due", async () => {
  const { batch, scores } = course({
    ...under("class", { "a_LATE_101_1_twice.ts": right, "b_LATE_102_2_twice.ts": right }),
    "adjustments.csv": "Student,Due\n101,2027-03-04\n",
  });
  await batch(["--late-penalty", "25", "--adjustments", "adjustments.csv"]);
  expect(scores()).toEqual({ a_101: "graded 4", b_102: "graded 3" });
});

test("feedback that must be a .tar.gz opens with tar", async () => {
  const { unzipSync } = await import("fflate");
  const feedback = { feedbackText: "é".repeat(300), feedbackHtml: "<p>" };
  const cwd = folderOf(unzipSync(feedbackZip([{ path: "lab.tar.gz", form: "tar.gz", feedback }])));
  expect((await execa("tar", ["-xzOf", "lab.tar.gz"], { cwd })).stdout).toBe(`${feedback.feedbackText}<p>`);
});

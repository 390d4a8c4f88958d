import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { renderResultPage } from "../../../grader/output/pages/result-page.js";
import { renderText } from "../../../grader/output/terminal/text.js";
import { resultSchema } from "../../../grader/result/schema.js";
import { course, labFiles, right, under, wrong } from "./support.js";

// An --out folder as version 1 wrote it. Users keep such folders, so never write this one again: add another.
const stored = unzipSync(readFileSync(join(import.meta.dirname, "version-1.zip")));
const grades = {
  "student-001": "graded 5",
  "student-002": "graded 3",
  "student-003": "graded 1",
  "student-004": "graded 0",
  "student-005": "missing",
};

test("a version-1 result is read whole, and can be shown", () => {
  const results = Object.keys(stored).filter((name) => name.endsWith("result.json"));
  expect(results).toHaveLength(4);
  for (const name of results) {
    const saved = JSON.parse(Buffer.from(stored[name]).toString());
    const result = resultSchema.parse(saved);
    expect(result).toMatchObject(saved);
    for (const render of [renderText, renderResultPage]) expect(render(result)).toContain(`${saved.score}/5`);
  }
});

test("a version-1 batch folder merges into the same grades", async () => {
  const { grade, scores, read } = course(under("old", stored));
  expect((await grade(["merge", "old", "--out", "out"])).exitCode).toBe(0);
  expect(scores()).toEqual(grades);
  expect(read("out/canvas.csv")).toBe(read("old/canvas.csv"));
});

test("a run in a version-1 batch folder keeps its grades", async () => {
  const { batch, scores } = course({
    ...under("out", stored),
    "lab/lab.yaml": labFiles["lab.yaml"].replace("name: twice", "name: stack"),
    "class/student-006/twice.ts": right,
  });
  expect((await batch()).exitCode).toBe(0);
  expect(scores()).toMatchObject({ "student-001": "missing 5", "student-002": "missing 3", "student-006": "graded 4" });
});

test("a version-1 shard merges with one graded since, takes adjustments, and loses no edit", async () => {
  const { batch, grade, scores, read, path } = course({
    ...under("old", unzipSync(readFileSync(join(import.meta.dirname, "version-1-shard.zip")))),
    ...under("class", { "a/twice.ts": right, "b/twice.ts": wrong }),
    "old/gradebook.csv": "edited by hand",
    "adjustments.csv": "Student,Add,Reason\na,-1,style\n",
  });
  await batch(["--shard", "2/2", "--out", "new"]);
  await grade(["merge", "old", "new", "--out", "out", "--adjustments", "adjustments.csv"]);
  expect(scores()).toEqual({ a: "graded 3", b: "graded 1" });
  expect(read("out/feedback/a/feedback.html")).toMatch(/<main><p class="notice"><b>Final score: 3\/4.*style/);

  expect((await batch(["--shard", "1/2", "--out", "old"])).stdout).toContain(
    "in case they had been edited: gradebook.csv",
  );
  const copy = readdirSync(path("old/edited")).find((name) => name.startsWith("gradebook"));
  expect(read(`old/edited/${copy}`)).toBe("edited by hand");
});

// Two shards of the second release, with a late policy, attempts and a hint. Never write this one again either.
test("the second release's shards merge, also with one graded since, and its folders resume", async () => {
  const old = unzipSync(readFileSync(join(import.meta.dirname, "second-release.zip")));
  const { batch, grade, scores, read, path } = course(old);
  const finals = { a: "graded 4", b: "graded 3.6", c: "graded 2" };
  await grade(["merge", "s1", "s2", "--out", "both"]);
  expect(scores("both")).toEqual(finals);

  expect((await batch(["--shard", "2/2", "--out", "s2"])).stderr).toContain(
    "Kept from before: --due 2027-03-01T23:59:59",
  );
  await grade(["merge", "s1", "s2", "--out", "mixed"]);
  expect(scores("mixed")).toEqual(finals);

  writeFileSync(path("lab/lab.yaml"), read("lab/lab.yaml").replace('"6', '"7'));
  await batch(["--shard", "2/2", "--out", "s2"]);
  expect((await grade(["merge", "s1", "s2", "--out", "other"])).stderr).toContain("different versions of the lab");
});

import { existsSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { course, labFiles, right, under, wrong } from "./support.js";

const attempt = (login, time) => `class/Lab_${login}_attempt_2027-03-${time}_twice.ts`;
const finals = (rows) => Object.fromEntries(rows.map((row) => [row.id, [row.score, row.autograded, row.late].join()]));

test("penalties and adjustments need no regrading, and last through a regrade and a merge", async () => {
  const { batch, grade, rows, read, path } = course({
    [attempt("prompt", "01-23-59-59")]: wrong,
    [attempt("late", "03-00-00-00")]: right,
    [attempt("latest", "30-00-00-00")]: right,
    [attempt("extended", "03-00-00-00")]: right,
    [attempt("appeal", "03-00-00-00")]: wrong,
    "roster.csv": `Username,Lab [Total Pts: 8 Score] |1\n${["prompt", "late", "latest", "extended", "appeal", "partner", "oral", "absent"].join(",\n")},\n`,
    "adjustments.csv": `Student,Score,Add,Due,Same as,Reason
prompt,,0.5,,,a <b>good</b> bug report
prompt,,-0.25,,,
extended,,,2027-03-03 00:00,,ill
appeal,3,,,,appeal upheld
partner,,,,late,worked as a pair
oral,2,,,,oral exam
`,
  });
  const site = ["--roster", "roster.csv", "--column", "Lab"];
  const policy = ["--due", "2027-03-01T23:59:59-05:00", "--late-penalty", "10", "--adjustments", "adjustments.csv"];
  await batch(site);
  const plain = read("out/feedback/late/feedback.html");
  expect(finals(rows()).late).toBe("4,4,");

  const { stdout, stderr } = await batch([...site, ...policy]);
  expect(stderr).toContain("0 to grade, 5 unchanged");
  const expected = {
    absent: ",,",
    appeal: "3,1,yes",
    extended: "4,4,no",
    late: "3.2,4,yes",
    latest: "0,4,yes",
    oral: "2,,",
    partner: "3.2,,",
    prompt: "1.25,1,no",
  };
  expect(finals(rows())).toEqual(expected);
  expect(read("out/upload.csv")).toContain(
    "\nprompt,2.5\nlate,6.4\nlatest,0\nextended,8\nappeal,6\npartner,6.4\noral,4\nabsent,\n",
  );
  expect(stdout).toContain("late: 4/4 -> 3.2/4 (Late penalty: -0.8 (2 days late at 10% a day;");
  expect(rows().find(({ id }) => id === "appeal").adjustments).toBe("Score set to 3 (appeal upheld)");
  expect(read("out/feedback/prompt/feedback.txt")).toMatch(/^prompt\n\nFinal score: 1.25\/4\n.*\+0.5 \(a <b>good/s);
  expect(read("out/feedback/prompt/feedback.html")).toContain("a &lt;b&gt;good");
  expect(read("out/feedback/oral/feedback.html")).toContain("oral exam");
  expect(read("out/feedback/partner/feedback.txt")).toMatch(/Final score: 3.2\/4.*worked as a pair.*Score: 4\/4/s);

  rmSync(path("out/students/prompt"), { recursive: true });
  rmSync(path("out/feedback/prompt"), { recursive: true });
  expect((await batch(site)).stdout).toContain("No score changed.");
  expect(finals(rows())).toEqual(expected);
  expect(read("out/feedback/prompt/feedback.txt")).toContain("Final score: 1.25/4");

  for (const index of [1, 2]) await batch([...site, ...policy, "--shard", `${index}/2`, "--out", `s${index}`]);
  await grade(["merge", "s1", "s2", "--out", "merged"]);
  for (const file of ["gradebook.csv", "upload.csv", "feedback/partner/feedback.txt", "feedback/late/feedback.html"]) {
    expect(read(`merged/${file}`)).toBe(read(`out/${file}`));
  }

  writeFileSync(path("adjustments.csv"), "Student,Score\nnobody,1\n");
  expect(await batch([...site, ...policy])).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("nobody") });
  expect(finals(rows())).toEqual(expected);

  writeFileSync(path("adjustments.csv"), "Student,Score\n");
  await batch([...site, "--adjustments", "adjustments.csv", "--late-penalty", "0"]);
  expect(read("out/feedback/late/feedback.html")).toBe(plain);
  expect([existsSync(path("out/feedback/oral")), existsSync(path("out/edited"))]).toEqual([false, false]);
});

test("where the site says only late, the penalty is taken once, and an extension is given the benefit of the doubt", async () => {
  const { batch, rows } = course({
    ...under("class", { "a_LATE_101_1_twice.ts": right, "b_LATE_102_2_twice.ts": right, "c_103_3_twice.ts": right }),
    "adjustments.csv": "Student,Due\n102,2027-03-09\n",
  });
  const { stdout } = await batch([
    "--due",
    "2027-03-01T23:59Z",
    "--late-penalty",
    "25",
    "--adjustments",
    "adjustments.csv",
  ]);
  expect(finals(rows())).toEqual({ a_101: "3,4,yes", b_102: "4,4,", c_103: "4,4,no" });
  expect(stdout).toMatch(/To check\n {2}b_102: the download does not say whether this met its extension/);
});

test("a penalty that could not be applied is refused", async () => {
  const { batch, grade } = course({
    "class/a/twice.ts": right,
    [attempt("a", "01-00-00-00").replace("class", "bb")]: right,
  });
  expect((await batch(["--late-penalty", "10"])).stderr).toContain("does not say when work was handed in");
  expect((await grade(["batch", "bb", "--lab", "./lab", "--out", "out", "--late-penalty", "10"])).stderr).toContain(
    "needs --due",
  );
});

test("a mended test shows whose score moved, and an edited file is kept", async () => {
  const { batch, read, path, scores } = course({
    ...under("class", { "a/twice.ts": right, "b/twice.ts": wrong }),
    "lab/lab.yaml": labFiles["lab.yaml"].replace('"6\\n"', '"7\\n"'),
  });
  expect((await batch()).stdout).not.toContain("since the last run");
  const edits = {
    "gradebook.csv": read("out/gradebook.csv").replace("b,b,1", "b,b,3"),
    "feedback/a/feedback.txt": `${read("out/feedback/a/feedback.txt")}Well done.\n`,
  };
  for (const [name, text] of Object.entries(edits)) writeFileSync(path(`out/${name}`), text);
  writeFileSync(path("lab/lab.yaml"), labFiles["lab.yaml"]);

  const { stdout } = await batch();
  expect(scores()).toEqual({ a: "graded 4", b: "graded 1" });
  expect(stdout).toContain("Changed since the last run\n  a: 2/4 -> 4/4 (small: 0 -> 2)\n\n");
  expect(read("out/index.html")).toMatch(/Changed since the last run.*2\/4 → 4\/4.*small: 0 → 2/s);
  const kept = [...stdout.matchAll(/^(\S+) had been edited. The edited file is kept as (\S+)\.$/gm)];
  expect(Object.fromEntries(kept.map(([, name, copy]) => [name, read(copy)]))).toEqual(edits);
  expect(stdout).toContain("--adjustments");
});

test.each(
  Object.entries({
    "Canvas's export": 'Student,ID,SIS Login ID,Section\n"One, A",101,a,S\n"Two, B",102,b,S\n',
    "a list of names": "Name,Login\nA One,a\nB Two,b\n",
  }),
)("one student stays one across downloads, with %s", async (_, roster) => {
  const { batch, path, scores, rows } = course({
    ...under("class", { "onea_LATE_101_1_twice.ts": right, "formername_102_2_twice.ts": wrong }),
    "roster.csv": roster,
  });
  await batch(["--late-penalty", "25"]);
  rmSync(path("class/onea_LATE_101_1_twice.ts"));
  renameSync(path("class/formername_102_2_twice.ts"), path("class/twob_102_2_twice.ts"));
  expect((await batch(["--roster", "roster.csv"])).stderr).toContain("0 to grade, 1 unchanged");
  expect(scores()).toEqual({ onea_101: "missing 3", formername_102: "graded 1" });
  expect(rows().map(({ login }) => login)).toEqual(["b", "a"]);
});

test("a group's kept score does not go to the participant who has its number", async () => {
  const { batch, scores } = course({
    "class/Team_5_assignsubmission_file/twice.ts": right,
    "roster.csv": "Identifier,Full name,Group\nParticipant 5,Not Here,\nParticipant 6,Member,Team\n",
  });
  await batch();
  await batch(["--roster", "roster.csv"]);
  expect(scores()).toEqual({ 5: "missing", 6: "graded 4", Team_5: "missing 4" });
});

test("only what is known is said, and staff see what to look at", async () => {
  const starter = "export function twice(n: number): number {\n  return 0;\n}\n";
  const { batch, rows, read, path } = course({
    ...under("class", {
      "a/twice.ts": right,
      "b/Twice.ts": `\n${right.replaceAll("\n", " \r\n")}`,
      "c/twice.ts": starter,
      "d/twice.ts": starter,
      "e/twice.ts": "export function twice(",
    }),
    "lab/ts/starter/twice.ts": starter,
    "lab/lab.yaml": labFiles["lab.yaml"].replace("name: zero,", "name: zero, group: edges,"),
  });
  const { stdout } = await batch();
  expect(stdout).toContain("Identical apart from the starter\n  a, b\n\n");
  expect(stdout).toMatch(/To check\n {2}e: did not compile: twice.ts:1/);
  expect(read("out/index.html")).toContain("<dt>late</dt><dd>not known</dd>");
  expect(read("out/index.html")).toContain("<dt>handed in nothing</dt><dd>no roster</dd>");
  expect(Object.keys(rows()[0]).slice(15, 19)).toEqual([
    "case: secret 7351",
    "group: edges",
    "group: twice",
    "autograded",
  ]);
  expect(rows().map((row) => [row.late, row["group: edges"], row["group: twice"], row.identical_set].join())).toEqual([
    ",1,3,1",
    ",1,3,1",
    ",1,0,",
    ",1,0,",
    ",0,0,",
  ]);
  expect(readdirSync(path("out/similarity/students/b"))).toEqual(["twice.ts"]);
  expect([read("out/similarity/students/a/twice.ts"), read("out/similarity/starter/ts/twice.ts")]).toEqual([
    right,
    starter,
  ]);
});

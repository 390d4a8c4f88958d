import { utimesSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { classIn, course, labFiles, right, rightCpp, under, wrong, zipOf } from "./support.js";

const classOf = (files, roster = undefined, more = {}) =>
  classIn(course({ ...under("class", files), ...(roster && { "r.csv": roster }), ...more }), "class", {
    roster: roster && "r.csv",
  });
const clocks = ({ students }) => students.map(({ timing }) => timing?.submitted?.clock.slice(0, 19));

describe("Canvas, with a second download unzipped over the first", () => {
  const starter = { "lab/ts/starter/twice.ts": "// starter\n" };
  test.each(
    Object.entries({
      "a file that Canvas renamed": [{ "a_101_9_twice.ts": wrong, "a_LATE_101_10_twice-1.ts": right }, right],
      "a worse file": [{ "a_101_1_twice.ts": right, "a_101_2_twice-1.ts": "// starter\n" }, "// starter\n"],
      "a zip after a file": [{ "a_101_1_twice.ts": wrong, "a_101_2_lab.zip": zipOf({ "twice.ts": right }) }, right],
      "another language": [{ "a_101_1_twice.ts": wrong, "a_101_2_twice.cpp": rightCpp }, rightCpp],
      "a changed name": [{ "old_101_1_twice.ts": wrong, "a_101_2_twice.ts": right }, right],
      "the starter beside the work": [
        { "a_101_1_twice.ts": right, "a_101_2_s.zip": zipOf({ "twice.ts": "// starter\n" }) },
        right,
      ],
      "one language's starter beside the other's work": [
        { "a_101_1_twice.cpp": rightCpp, "a_101_2_twice.ts": "// starter\n" },
        rightCpp,
      ],
    }),
  )("%s", async (_, [files, graded]) => {
    const list = await classOf(files, undefined, starter);
    expect([list.work(), list.intakeOf("a_101").diagnostics]).toEqual([{ a_101: graded }, []]);
  });

  test("the last file says whether the work is late, unless it is there both ways", async () => {
    const { students } = await classOf({
      "a_101_1_twice.ts": wrong,
      "a_LATE_101_2_twice-1.ts": right,
      "b_102_3_twice.ts": right,
      "b_LATE_102_3_twice.ts": right,
    });
    expect(students.map(({ timing, notes }) => [timing.late, notes.length])).toEqual([
      [true, 0],
      [undefined, 1],
    ]);
  });
});

test.each([
  ["in folders", "/"],
  ["flat", " - "],
])("Brightspace, %s: the last attempt counts", async (_, joint) => {
  const list = await classOf(
    {
      [`11-5 - Student One - Mar 1, 2027 905 AM${joint}twice.ts`]: wrong,
      [`11-5 - Student One - Mar 1, 2027 1130 PM${joint}twice.ts`]: right,
      [`11-5 - Student One - Feb 28, 2027 1159 PM${joint}twice.ts`]: wrong,
      [`12-5 - s2 - Two-Part Name- Mar 2, 2027 1205 AM${joint}twice - Copy.ts`]: wrong,
      "index.html": "",
    },
    "Name,Login\nStudent One,s1\nFormal Name,s2\n",
  );
  expect(list.work()).toEqual({ "Student One_11": right, "Two-Part Name_12": wrong });
  expect(list.students.map(({ person }) => person.login)).toEqual(["s1", "s2"]);
  expect([clocks(list), list.strays]).toEqual([["2027-03-01T23:30:00", "2027-03-02T00:05:00"], []]);
});

test("Moodle, with a second download unzipped over the first: the newer file counts", async () => {
  const folder = "class/One_17_assignsubmission_file";
  const files = course(under(folder, { "twice.ts": wrong, "lab.zip": zipOf({ "twice.ts": right }) }));
  utimesSync(files.path(`${folder}/twice.ts`), new Date(2020, 0), new Date(2020, 0));
  const { intake, notes } = (await classIn(files)).workOf("One_17");
  expect([intake.submitted[0].text, notes]).toEqual([right, ["twice.ts was passed over for a later upload"]]);
});

test("a file that the last attempt lacks comes from the one before, and staff are told", async () => {
  const lab = { "lab/lab.yaml": labFiles["lab.yaml"].replace("[twice.ts]", "[twice.ts, more.ts]") };
  const list = await classOf(
    {
      "11-5 - One - Mar 1, 2027 900 AM/more.ts": "// first",
      "11-5 - One - Mar 1, 2027 901 AM/twice.ts": wrong,
      "11-5 - One - Mar 1, 2027 901 AM/more.ts": "// second",
      "11-5 - One - Mar 1, 2027 902 AM/twice.ts": right,
    },
    undefined,
    lab,
  );
  const { intake, notes } = list.workOf("One_11");
  expect(intake.submitted.map(({ text }) => text)).toEqual([right, "// second"]);
  expect(notes).toEqual([expect.stringContaining("the last attempt lacks more.ts")]);
});

test("attempts whose order is not known are not graded", async () => {
  const list = await classOf({ "1-5 - A - 3-4-2027 900/twice.ts": right, "1-5 - A - 4-3-2027 900/twice.ts": wrong });
  expect(() => list.workOf("A_1")).toThrow("the last attempt is not known");
});

test("Blackboard: usernames and the assignment may hold underscores, and a receipt names the files", async () => {
  const second = "Lab_3_s_one_attempt_2027-03-02-08-00-00";
  const files = {
    "Lab_3_s_one_attempt_2027-03-01-09-05-00_twice.ts": wrong,
    [`${second}_twice281229.ts`]: right,
    [`${second}.txt`]: `Name: Student One (s_one)\r\n\r\nFiles:\r\n\tOriginal filename: twice(1).ts\r\n\tFilename: ${second}_twice281229.ts\r\n`,
    "Lab_3_s_two_attempt_2027-03-01-10-15-00_my_lab.zip": zipOf({ "twice.ts": wrong }),
  };
  const list = await classOf(files, "Username\ns_one\ns_two\n");
  expect(list.work()).toEqual({ s_one: right, s_two: wrong });
  expect([clocks(list), list.strays]).toEqual([["2027-03-02T08:00:00", "2027-03-01T10:15:00"], []]);
});

describe("groups", () => {
  const roster =
    "Identifier,Full name,Group\nParticipant 1,Not Here,Team-B\nParticipant 17,Student One,Team-A\nParticipant 18,Two-Part Name,Team-A\n";
  const handedIn = ({ students }) => students.flatMap(({ work, person }) => (work ? person.participant : []));

  test.each(
    Object.entries({
      "Moodle, with a copy for each member": {
        "Team-A-Student One_17_assignsubmission_file_/twice.ts": right,
        "Team-A-Two-Part Name_18_assignsubmission_file_/twice.ts": right,
      },
      "Moodle, under a group's number that is also a participant's": {
        "Team-A_1_assignsubmission_file/twice.ts": right,
      },
      Canvas: { "teama_4021_1_twice.ts": right },
      "a folder": { "Team A/twice.ts": right },
    }),
  )("every member gets the work: %s", async (_, files) => {
    const list = await classOf(files, roster);
    expect(handedIn(list)).toEqual(["17", "18"]);
    expect(new Set(list.students.flatMap(({ team }) => team ?? [])).size).toBe(1);
  });
});

test("a roster that most submissions are not on stops the run", async () => {
  const files = { "x/twice.ts": right, "y/twice.ts": right, "one/twice.ts": right };
  await expect(classOf(files, "Login\none\ntwo\n")).rejects.toThrow(
    /2 of 3 submissions match nobody.*"x" and "y".*login one/s,
  );
  expect((await classOf(files, "Login\none\nx\n")).ids).toEqual(["one", "x", "y"]);
});

describe("work is as late as the newest file that is graded", () => {
  const on = (day, name) => `Lab_a_attempt_2027-03-0${day}-10-00-00_${name}`;
  const header = { "lab/lab.yaml": labFiles["lab.yaml"].replace("[twice.cpp]", "[twice.cpp, twice.h]") };
  test.each(
    Object.entries({
      "a later README": [{ [on(1, "twice.ts")]: right, [on(4, "README.txt")]: "" }, [1]],
      "the same code again": [{ [on(1, "twice.ts")]: right, [on(4, "lab.zip")]: zipOf({ "twice.ts": right }) }, [1]],
      "a README first": [{ [on(1, "README.txt")]: "", [on(4, "twice.ts")]: right }, [4]],
      "changed code": [{ [on(1, "twice.ts")]: right, [on(4, "twice.ts")]: wrong, [on(5, "notes.pdf")]: "" }, [4, 1]],
      "a later header": [{ [on(1, "twice.cpp")]: rightCpp, [on(4, "twice.h")]: "int twice(int);" }, [4], header],
    }),
  )("%s", async (_, [files, days, lab]) => {
    const versions = (await classOf(files, undefined, lab)).versionsOf("a");
    expect(versions.map(({ timing }) => Number(timing.submitted.clock.slice(8, 10)))).toEqual(days);
  });

  test("on Canvas too, where half of an upload is no attempt", async () => {
    const files = { "a_101_1_twice.cpp": rightCpp, "a_101_2_twice.h": "// own", "a_LATE_101_3_notes.txt": "" };
    const list = await classOf(files, undefined, { ...header, "lab/cpp/starter/twice.h": "// starter" });
    expect(list.versionsOf("a_101").map(({ timing }) => timing.late)).toEqual([false]);
  });
});

test("a header that was not handed in is the starter's, unless there is no work at all", async () => {
  const list = await classOf({ "a/twice.cpp": rightCpp, "b/notes.txt": "", "c/twice.h": "// own" }, undefined, {
    "lab/lab.yaml": labFiles["lab.yaml"].replace("[twice.cpp]", "[twice.cpp, twice.h]"),
    ...under("lab/cpp/starter", { "twice.h": "// starter\n", "twice.cpp": "// starter\n" }),
  });
  const { intake, notes } = list.workOf("a");
  expect([intake.submitted[1].text, intake.diagnostics]).toEqual(["// starter\n", []]);
  for (const said of [intake.notes, notes]) expect(said.join()).toContain("twice.h was not handed in");
  for (const id of ["b", "c"]) expect(list.intakeOf(id).diagnostics[0].message).toContain("Missing");
});

test.each([
  [
    "Identifier,Full name,Email address,Status,Grade,Maximum grade,Grade can be changed,Last modified (submission)",
    "Participant 1,A,a@b.c,Draft (not submitted) - 2 days late - Extension granted until: 5 March 2027 11:59 PM,,10.00,No,4 March 2027 3:00 PM",
  ],
  [
    "Status,Full name,Last modified (submission),Grade can be changed,Identifier",
    "Draft (not submitted) - Extension granted until: 5 March 2027 11:59 PM,A,4 March 2027 3:00 PM,No,Participant 1",
  ],
  [
    "Identificatie,Volledige naam,E-mailadres,Toestand,Cijfer,Maximumcijfer,Te wijzigen,Laatst gewijzigd (inzending),Laatst gewijzigd (cijfer)",
    'Deelnemer 1,A,a@b.c,"Concept (niet ingestuurd) - Extra tijd gegeven tot: vrijdag, 5 maart 2027, 23:59",,"10,00",Nee,4 maart 2027 15:00,-',
  ],
])("Moodle's worksheet gives extensions, drafts and locked grades: %#", async (...lines) => {
  const [{ timing, notes }] = (await classOf({ "A_1_assignsubmission_file/twice.ts": right }, lines.join("\n")))
    .students;
  expect([timing.submitted.clock, timing.extension.clock]).toEqual([
    "2027-03-04T15:00:00.000",
    "2027-03-05T23:59:59.999",
  ]);
  expect(notes).toEqual([
    expect.stringMatching(/Moodle has this as "(Draft|Concept)/),
    expect.stringContaining("locked"),
  ]);
});

test("Canvas's feedback takes the name of a file that it can open as", async () => {
  const { students } = await classOf({
    ...{ "a_101_1_twice.ts": right, "a_101_2_report.pdf": "%PDF", "b_102_3_lab.tar.gz": "" },
    ...{ "c_103_4_report.docx": "", "d_104_5_lab.rar": "" },
  });
  expect(students.map(({ feedbackFile }) => feedbackFile)).toEqual([
    { path: "a_101_1_twice.ts", form: "text" },
    { path: "b_102_3_lab.tar.gz", form: "tar.gz" },
    undefined,
    undefined,
  ]);
});

test("in Moodle's worksheet, a due time that is not the class's is an extension", async () => {
  const rows = ["1,A,5 March 2027 11:59 PM", "2,B,1 March 2027 11:59 PM"].map(
    (row) => `Participant ${row},4 March 2027`,
  );
  const { students } = await classOf(
    { "A_1_assignsubmission_file/twice.ts": right, "B_2_assignsubmission_file/twice.ts": right },
    ["Identifier,Full name,Due date,Last modified (submission)", ...rows].join("\n"),
  );
  expect(students.map(({ timing }) => timing.extension?.clock)).toEqual(["2027-03-05T23:59:59.999", undefined]);
});

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { findGradeColumns } from "../../../grader/batch/roster/grade-column.js";
import { readRoster } from "../../../grader/batch/roster/roster.js";
import { folderOf } from "../../support/cli.js";
import { course, right, under, wrong, zipOf } from "./support.js";

const zipIn = ({ path }) => unzipSync(readFileSync(path("out/feedback.zip")));

const canvasExport = (...cells) => `Student,ID,SIS User ID,SIS Login ID,Section,Lab 1 (7),Lab 10 (8),Current Score
,,,,,Manual Posting,,
    Points Possible,,,,,100.00,10.00,(read only)
"One, Student",101,S1,one,A,${cells[0]},9.00,90
"Two, Student",102,S2,two,A,${cells[1]},,
"Three, Student",103,S3,three,A,55.00,,
"Four, Student",104,S4,four,A,EX,,
`;

test("Canvas gets its own export back with one column filled in, at that column's scale", async () => {
  const files = course({
    ...under("class", {
      "onestudent_101_1_twice.ts": right,
      "twostudent_LATE_102_2_lab.zip": zipOf({ "twice.ts": wrong }),
      "fourstudent_104_4_twice.ts": right,
    }),
    "export.csv": canvasExport("", "80.00"),
  });
  const { batch, read, path } = files;
  const { stdout } = await batch(["--roster", "export.csv", "--column", "lab 1", "--late-penalty", "10"]);
  expect(read("out/upload.csv")).toBe(canvasExport(100, 15));
  expect(read("out/canvas.csv")).toMatch(
    /Lab 1 \(7\)\nPoints Possible,,,,,100\n.*"One, Student",101,S1,one,A,100\n.*A,15\n$/s,
  );
  for (const line of [
    "scaled from 4 to 100 points",
    "twostudent_102 80.00 -> 15",
    "excused, so enter these by hand: fourstudent_104",
  ]) {
    expect(stdout).toContain(line);
  }
  const zip = zipIn(files);
  expect(strFromU8(zip["onestudent_101_1_twice.ts"])).toBe(read("out/feedback/onestudent_101/feedback.txt"));
  expect(strFromU8(unzipSync(zip["twostudent_LATE_102_2_lab.zip"])["feedback.txt"])).toContain("Final score: 0.6/4");

  const unscaled = await batch(["--canvas-column", "Lab 1 (7)"]);
  expect(unscaled.stdout).toContain("Warning: nothing says what this is out of on the site");
  expect(existsSync(path("out/upload.csv"))).toBe(false);
});

test("Moodle's worksheet keeps its language's form, and gives the times", async () => {
  const worksheet = (...cells) =>
    [
      "\ufeffID;Vollständiger Name;Bewertung;Bestwertung;Zuletzt geändert (Abgabe)",
      `Teilnehmer/in17;Student Ä;${cells[0]};5,00;Dienstag, 2. März 2027, 00:10`,
      `Teilnehmer/in18;Student B;${cells[1]};5,00;Montag, 1. März 2027, 23:10`,
      "Teilnehmer/in19;Student C;2,00;5,00;-",
      "",
    ].join("\r\n");
  const files = course({
    "class/Student Ä_17_assignsubmission_file/twice.ts": right,
    "class/Student B_18_assignsubmission_file_twice.ts": wrong,
    "sheet.csv": worksheet("", ""),
  });
  const late = ["--due", "2027-03-01 23:59 Europe/Berlin", "--late-penalty", "10%"];
  await files.batch(["--roster", "sheet.csv", "--column", "Bewertung", ...late]);
  expect(files.read("out/upload.csv")).toBe(worksheet("4,5", "1,25"));
  expect(Object.keys(zipIn(files))).toEqual([
    "Student B_18_assignsubmission_file_/feedback.html",
    "Student Ä_17_assignsubmission_file_/feedback.html",
  ]);
});

test("Brightspace's and Blackboard's exports give the maximum in the heading", async () => {
  const brightspace = (cell) =>
    `OrgDefinedId,Last Name,First Name,Lab Points Grade <Numeric MaxPoints:30 Weight:5>,End-of-Line Indicator\n#007,One,Student,${cell},#\n`;
  const blackboard = (cell) =>
    Buffer.from(`\ufeff"Username"\t"Student ID"\t"Lab [Total Pts: 50 Score] |77"\n"one"\t""\t"${cell}"\n`, "utf16le");
  const files = course({
    "class/11-5 - Student One - Mar 1, 2027 905 AM/twice.ts": wrong,
    "bb/Lab_one_attempt_2027-03-01-09-05-00_twice.ts": wrong,
    "export.csv": brightspace(""),
    "export.xls": blackboard("Needs Grading"),
  });
  await files.batch(["--roster", "export.csv", "--column", "Lab"]);
  await files.grade(["batch", "bb", "--lab", "./lab", "--out", "bb-out", "--roster", "export.xls", "--column", "Lab"]);
  expect(files.read("out/upload.csv")).toBe(brightspace(7.5));
  expect(readFileSync(files.path("bb-out/upload.csv"))).toEqual(blackboard(12.5));
  expect(Object.keys(zipIn(files))).toEqual(["11-5 - Student One - Mar 1, 2027 905 AM/feedback.html"]);
  expect(existsSync(files.path("bb-out/feedback.zip"))).toBe(false);
});

const columnsOf = async (content, options) =>
  findGradeColumns(await readRoster(join(folderOf({ "e.csv": content }), "e.csv"), {}, () => {}), "twice", options);

test.each([
  "Lab (7),Student,ID,Section\n12.50,Points Possible,,\n,One,1,A",
  "USERNAME,LAB POINTS GRADE <NUMERIC MAXPOINTS:12.5>\n#one,",
  "Maximum Grade,Lab,Full name\n,,One\n12.50,,Two",
])("the maximum is found after a spreadsheet has rearranged the export: %#", async (content) => {
  expect((await columnsOf(content, { column: "Lab" })).upload.outOf).toBe(12.5);
});

test("namesakes get no score until the instructor says whose work is whose", async () => {
  const header = "Username,Name,Lab Points Grade <Numeric MaxPoints:4>\n";
  const { batch, read } = course({
    "class/11-5 - Same Name - Mar 1, 2027 905 AM/twice.ts": right,
    "class/12-5 - Same Name - Mar 1, 2027 905 AM/twice.ts": wrong,
    "export.csv": `${header}#one,Same Name,\n#two,Same Name,\n`,
    "whose.csv": "Student,Same as\none,Same Name_12\ntwo,11\n",
  });
  const site = ["--roster", "export.csv", "--column", "Lab"];
  const { stdout } = await batch(site);
  expect(stdout).toContain("enter these by hand: Same Name_11, Same Name_12");
  expect(stdout).not.toContain("Handed in nothing");
  expect(read("out/upload.csv")).toBe(read("export.csv"));
  expect((await batch([...site, "--adjustments", "whose.csv"])).stdout).not.toContain("Warning");
  expect(read("out/upload.csv")).toBe(`${header}#one,Same Name,1\n#two,Same Name,4\n`);
});

test("canvas.csv is scaled to the assignment that Canvas will find", async () => {
  const outOf = async (canvasColumn) => (await columnsOf(canvasExport("", ""), { canvasColumn })).canvasOutOf;
  expect(await Promise.all(["Lab 1 (7)", "Renamed (8)", "Lab 10", "lab 1", undefined].map(outOf))).toEqual([
    100,
    10,
    10,
    undefined,
    undefined,
  ]);
});

test.each([
  [
    canvasExport("", ""),
    { column: "Lab" },
    'more than one column for "Lab". Give --column one of: "Lab 1 (7)", "Lab 10 (8)"',
  ],
  ["Name,Lab 10,Lab 1.5\nOne,,", { column: "Lab 1" }, 'no column for "Lab 1"'],
  [canvasExport("", ""), { column: "ID" }, "no column"],
  [canvasExport("", ""), { column: "Current Score" }, "does not take points"],
  [canvasExport("", ""), { column: "Lab 1", outOf: 20 }, "out of 100, not 20"],
  [canvasExport("1,5", ""), { column: "Lab 1" }, "more cells than its header"],
  ["Username,Lab Weighted Grade <Numeric MaxPoints:30>\n#a,", { column: "Lab" }, "does not take points"],
  ["Username,Lab [Total Pts: 30 Letter] |7\na,", { column: "Lab" }, "does not take points"],
  [
    "Identifier,Marker,Grade,Maximum Grade\nParticipant 1,First marker,,5.00",
    { column: "Marker" },
    "does not take points",
  ],
])("refuses a column that could take a wrong number: %#", async (content, options, message) => {
  await expect(columnsOf(content, options)).rejects.toThrow(message);
});

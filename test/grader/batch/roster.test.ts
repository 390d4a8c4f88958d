import { join } from "node:path";
import { expect, test } from "vitest";
import { matchRoster } from "../../../grader/batch/roster/match.js";
import { describeRoster, readRoster } from "../../../grader/batch/roster/roster.js";
import { folderOf } from "../../support/cli.js";
import { workbookOf, zipOf } from "./support.js";

const read = (content, named = {}, warn = () => {}) =>
  readRoster(join(folderOf({ "roster.csv": content }), "roster.csv"), named, warn);
const rosterOf = async (...args) => [...(await read(...args)).entries.keys()];

const plain = 'Name,Student ID\n"Première, Élève",007\nSecond Student,8\n';
const tabs = "Name\tStudent ID\r\nPremière, Élève\t007\r\nSecond Student\t8";

test.each(
  Object.entries({
    plain,
    "a byte-order mark and CRLF": `\ufeff${plain.replaceAll("\n", "\r\n")}`,
    "UTF-16 with tabs": Buffer.from(`\ufeff${tabs}`, "utf16le"),
    "big-endian UTF-16": Buffer.from(`\ufeff${tabs}`, "utf16le").swap16(),
    "Windows-1252": Buffer.from(plain, "latin1"),
    semicolons: "sep=;\nNAME;student_id\nPremière, Élève;007\nSecond Student;8\n",
    "a title and blank rows": `Students, spring "27,\nName\n,\n${plain}\n,\n`,
    "a header on every page": `${plain}Name,Student ID\n`,
    "spaces and kept zeros": ' Name , Student ID\n "Première,\u00a0Élève ", "=""007"""\nSecond  Student , \'8\n',
    "a decimal point and a rule": `${plain.replace(",8", ",8.0")}-----\n`,
    "a total": `${plain}Total,15\n`,
    "a student in two sections": `${plain}Second Student,8\n`,
  }),
)("reads a roster with %s", async (_, content) => {
  expect(await rosterOf(content)).toEqual([
    { name: "Première, Élève", studentId: "007" },
    { name: "Second Student", studentId: "8" },
  ]);
});

test("says when it had to guess the code page", async () => {
  const warnings = [];
  for (const encoding of ["utf8", "utf16le", "latin1"])
    await rosterOf(Buffer.from(plain, encoding), {}, (text) => warnings.push(text));
  expect(warnings).toEqual([expect.stringContaining("read as Windows-1252")]);
});

test("reads Canvas's and Moodle's exports", async () => {
  expect(
    await rosterOf(
      'Student,ID,SIS User ID,SIS Login ID,Section,Lab (1)\n,,,,,Manual Posting\n    Points Possible,,,,,20\n"One, Student",4021,S1,one,A,3\n',
    ),
  ).toEqual([{ name: "One, Student", canvasId: "4021", studentId: "S1", login: "one", section: "A" }]);
  expect(await rosterOf("Identifier,Full name,Email address\nParticipant 11,Student One,one@example.edu")).toEqual([
    { name: "Student One", participant: "11", email: "one@example.edu" },
  ]);
});

test("a student named like a heading is kept", async () => {
  expect((await rosterOf("Username\nsid\nfirst\nUsername\n")).map(({ login }) => login)).toEqual(["sid", "first"]);
});

test.each([
  "Name,Surname\nStudent,One",
  "Name,First name\nOne,Student",
  "Name,Surname\nStudent One,One",
  "First name,Last name\nStudent,One",
])("a name is whole, however its columns divide it: %j", async (content) => {
  expect(await rosterOf(content)).toEqual([{ name: "Student One" }]);
});

test.each([
  ["one,1\ntwo,2", "no header row"],
  ["Name,ID\n", "lists no students"],
  ['Name,ID\n"One,1\nTwo,2', "quotation mark"],
  ["Name,ID\nOne,1\nTwo,1", "the same id, 1"],
  ["Name,ID\nOne,1.23457E+11", "a spreadsheet rounded"],
  [zipOf({ "xl/workbook.xml": "" }), "is a workbook"],
])("refuses a roster that it could misread: %#", async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test.each(
  Object.entries({
    "Canvas, with names in two columns": [
      "LastName,FirstName,ID,SIS Login ID,Section,Lab (1)\n    Points Possible,,,,,20\nOne,Student,4021,one,A,",
      { name: "Student One", canvasId: "4021", login: "one", section: "A" },
    ],
    Brightspace: [
      "OrgDefinedId,Username,Last Name,First Name,End-of-Line Indicator\n#007,#one,One,Student,#",
      { name: "Student One", studentId: "007", login: "one" },
    ],
    "a German list": [
      "Matrikelnummer;Name;Vorname;E-Mail\n7;Erste;Erst;a@x",
      { name: "Erst Erste", studentId: "7", email: "a@x" },
    ],
    "Moodle in German": [
      'ID;"Vollständiger Name";E-Mail-Adresse;Gruppe;Bewertung;Bestwertung\nTeilnehmer/in17;Student One;a@x;T 1;;5,00',
      { name: "Student One", participant: "17", email: "a@x", group: "T 1" },
    ],
    "Moodle in a language with no known heading": [
      "Azonosító,Teljes név,E-mail cím,Pont,Maximális pont,Módosítás (leadás),Módosítás (pont)\nRésztvevő 17,Student One,a@x,,5.00,-,-",
      { name: "Student One", participant: "17", email: "a@x" },
    ],
    "ids that only look like Moodle's": [
      "ID,Name\nstudent17,Student One",
      { name: "Student One", studentId: "student17" },
    ],
  }),
)("reads %s", async (_, [content, person]) => {
  expect(await rosterOf(content)).toEqual([person]);
});

test("reads a workbook, below a title", async () => {
  const rows = [["Class list"], [], ["Name", "Student ID"], ["Student One", 1234567890123], ["Student Two", "007"]];
  expect(await rosterOf(workbookOf(rows))).toEqual([
    { name: "Student One", studentId: "1234567890123" },
    { name: "Student Two", studentId: "007" },
  ]);
});

test("a column that is not understood is named, and can be given by a flag", async () => {
  const content = "Name,Konto,ID\nOne,one,1";
  expect(describeRoster(await read(content))).toContain("Name (name), ID (studentId). Not read: Konto;");
  expect(await rosterOf(content, { login: "konto", canvasId: "ID" })).toEqual([
    { name: "One", login: "one", canvasId: "1" },
  ]);
  await expect(read(content, { login: "Account" })).rejects.toThrow('no column "Account". It has: Name, Konto, ID');
  await expect(read(content, { user: "Konto" })).rejects.toThrow('knows no "user"');
});

function match(submitters, roster) {
  const { matches, absent } = matchRoster(submitters, roster);
  return {
    rows: matches.map(({ row }) => (row ? roster.indexOf(row) : null)),
    absent: absent.map(({ row }) => roster.indexOf(row)),
  };
}
const named = (...names) => names.map((name) => ({ name }));

test("folders are matched by any id, or by name in either order", () => {
  const roster = [
    { name: "A", login: "user-a" },
    { name: "B", studentId: "42" },
    { name: "C", email: "Cee@example.edu" },
    { name: "Première, Élève" },
    { name: "E" },
  ];
  expect(match(named("eleve_premiere", "cee", "0042", "USER-A", "visitor"), roster)).toEqual({
    rows: [3, 2, 1, 0, null],
    absent: [4],
  });
});

test("a repository is matched by all that follows the shared prefix", () => {
  const roster = ["one", "two", "x-one"].map((github) => ({ name: github.toUpperCase().repeat(2), github }));
  expect(match(named("cs-lab-one", "cs-lab-x-one", "cs-lab-y-two"), roster)).toEqual({
    rows: [0, 2, null],
    absent: [1],
  });
});

test("ids keep two students of one name apart", () => {
  const roster = ["1", "2"].map((canvasId) => ({ name: "Name, Same", canvasId }));
  const submitters = ["2", "3"].map((canvasId) => ({ name: "namesame", canvasId }));
  expect(match(submitters, roster)).toEqual({ rows: [1, null], absent: [0] });
});

const fromCanvas = (...names) => names.map((name, index) => ({ name, canvasId: `${4021 + index}` }));

test("a student number that happens to equal another's Canvas id does not get their grade", () => {
  const roster = [
    { name: "Student One", studentId: "4022" },
    { name: "Student Two", studentId: "7002" },
    { name: "Student Three", studentId: "4021" },
  ];
  expect(match(fromCanvas("onestudent", "twostudent"), roster)).toEqual({ rows: [0, 1], absent: [2] });
});

test("Canvas ids under another heading are used when the names bear them out", () => {
  const roster = ["Same Name", "Same Name", "Nick Name"].map((name, index) => ({ name, studentId: `${4021 + index}` }));
  expect(match(fromCanvas("namesame", "namesame", "nameformal"), roster).rows).toEqual([0, 1, 2]);
});

test("a name from a course site is not taken for a namesake's login", () => {
  const roster = ["namesame", "namesame2"].map((login) => ({ name: "Same Name", login }));
  expect(match(fromCanvas("namesame"), roster)).toEqual({ rows: [null], absent: [0, 1] });
});

test("a match by name alone is flagged when the addresses differ", () => {
  const noteOf = (person) => matchRoster([person], [{ name: "One", email: "a@x", studentId: "1" }]).matches[0].note;
  expect(noteOf({ name: "One", email: "b@x" })).toContain("handed in as b@x");
  expect(noteOf({ name: "One", email: "b@x", studentId: "1" })).toBeUndefined();
});

test("a Moodle group is not the participant with its number", () => {
  expect(match([{ name: "Team", participant: "1" }], [{ name: "One", participant: "1" }]).rows).toEqual([null]);
});

test("where two could be meant, neither is chosen", () => {
  expect(match(named("Same Name"), named("Same Name", "Same Name"))).toEqual({ rows: [null], absent: [0, 1] });
  expect(match(named("one", "one"), [{ name: "A", login: "one" }])).toEqual({ rows: [null, null], absent: [] });
});

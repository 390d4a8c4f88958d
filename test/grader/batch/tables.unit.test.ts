import { join } from "node:path";
import { expect, test } from "vitest";
import { readAdjustments } from "../../../grader/batch/scores/adjustments.js";
import { latenessOf } from "../../../grader/batch/scores/lateness.js";
import { policyOf } from "../../../grader/batch/scores/policy.js";
import { instantOf, parseDeadline, parseTime } from "../../../grader/batch/tables/time.js";
import { folderOf } from "../../support/cli.js";
import { workbookOf } from "./support.js";

test.each([
  ["2027-03-01T23:59:59-05:00", "2027-03-02T04:59:59.000Z"],
  ["2026-04-26 17:34:00.861687000 Z", "2026-04-26T17:34:00.861Z"],
  ["2027-03-01 23:59 America/New_York", "2027-03-02T04:59:00.000Z"],
  ["2027-03-14 23:59 America/New_York", "2027-03-15T03:59:00.000Z"],
  ["2027-03-01 11:59 PM +0530", "2027-03-01T18:29:00.000Z"],
  ["2027-03-04", "2027-03-04T23:59:59.999Z"],
  ["Mar 1, 2027 1205 AM", "2027-03-01T00:05:00.000Z"],
  ["Sept 1, 2027 1205 PM", "2027-09-01T12:05:00.000Z"],
  ["Monday, 1 March 2027, 9:05\u202fPM", "2027-03-01T21:05:00.000Z"],
  ["Montag, 1. März 2027, 09:05", "2027-03-01T09:05:00.000Z"],
  ["martes, 2 de febrero de 2027, 09:05", "2027-02-02T09:05:00.000Z"],
  ["mar. 2 févr. 2027 09h05", "2027-02-02T09:05:00.000Z"],
  ["04.03.2027 12:00", "2027-03-04T12:00:00.000Z"],
  ["3/14/2027 12:00", "2027-03-14T12:00:00.000Z"],
  ["14-03-2027", "2027-03-14T23:59:59.999Z"],
])("reads the time %s", (text, iso) => {
  expect(new Date(instantOf(parseTime(text), "UTC")).toISOString()).toBe(iso);
});

test.each([
  "3/4/2027",
  "2027-02-30",
  "2027-03-01 24:30",
  "3/14/27",
  "2027-03-01 23:59 EST",
  "2027-03-01 9:00 Mars/Base",
  "Mar 4",
  "-",
])("does not guess at %s", (text) => expect(parseTime(text)).toBeUndefined());

test.each([
  ["2027-03-01T23:59:00-05:00", "2027-03-01 23:59:00.9", 0],
  ["2027-03-01T23:59:00-05:00", "2027-03-01 23:59:01", 1],
  ["2027-03-01T23:59:00-05:00", "2027-03-02 23:59", 1],
  ["2027-03-01T23:59:00-05:00", "2027-03-03 00:00", 2],
  ["2027-03-01T23:59:00-05:00", "2027-03-02 04:00Z", 0],
  ["2027-03-01T23:59-05:00", "2027-03-01 23:59:59.9", 0],
  ["2027-03-01T23:59-05:00", "2027-03-02 00:00", 1],
  ["2027-03-01T23:59-05:00", "2027-03-02 23:59:30", 1],
  ["Mar 1, 2027 5:00 PM UTC", "2027-03-01 17:00:59Z", 0],
  // The clocks go back on 7 November and forward on 14 March.
  ["2027-11-06 20:00 America/New_York", "2027-11-07 19:30", 1],
  ["2027-11-06 20:00 America/New_York", "2027-11-07 20:01", 2],
  ["2027-03-13 20:00 America/New_York", "2027-03-14 20:00", 1],
  ["2027-03-13 20:00 America/New_York", "2027-03-14 20:30", 2],
  ["2027-11-07 01:30 America/New_York", "2027-11-07 01:10-05:00", 1],
])("due at %s, work of %s is %i days late", (due, submitted, days) => {
  expect(latenessOf({ submitted: parseTime(submitted) }, parseDeadline(due)).days).toBe(days);
});

const fileOf = (content) => join(folderOf({ "a.csv": content }), "a.csv");

test.each(
  Object.entries({
    commas: 'Student,Add,Due,Reason\none,-1.5,2027-03-04 12:00,"ill, with a note"\n,,,\n',
    "semicolons and decimal commas": "Appeals\n\nstudent;ADD;due;reason\none;−1,5;04.03.2027 12:00;ill, with a note",
    "a share of the maximum": 'Student,Add,Due,Reason\none,-7.5%,2027-03-04T12:00,"ill, with a note"',
    "a workbook": workbookOf([
      ["Student", "Add", "Due", "Reason"],
      ["one", -1.5, new Date("2027-03-04T12:00Z"), "ill, with a note"],
    ]),
  }),
)("reads adjustments with %s", async (_, content) => {
  expect(await readAdjustments(fileOf(content), 20, () => {})).toMatchObject([
    { student: { text: "one" }, add: -1.5, due: { clock: "2027-03-04T12:00:59.999" }, reason: "ill, with a note" },
  ]);
});

test.each([
  ["Name,Score\none,1", "no column headed Student"],
  ["Student,Scoer,Reason\none,1,appeal", "adjusts nothing, since Scoer is not read"],
  ["Student,Add,Reason\none,1,5,appeal", /Line 2 of .* no heading above it/],
  ["Student,Score\none,18/20", '"18/20" under Score'],
  ["Student,Score\none,-1", "below 0"],
  ["Student,Score\n,1", "names no student"],
  ["Student,Due\none,3/4/2027", "year first"],
  ["Student,Due\none,2027-03-04", "its Due has no zone"],
  ["Student,Add\nnobody,1\nSame Name,1", /line 2: "nobody" is nobody.*\n.*line 3: "Same Name" could be one or two/],
  ["Student,Same as\none,nobody", '"nobody" is nobody'],
  ["Student,Score\none,1\n007,2", "line 2 and 3: one has more than one Score"],
  ["Student,Same as\none,two\ntwo,one", "leads back to itself"],
])("refuses adjustments that it could misapply: %j", async (content, message) => {
  const members = [
    { id: "one", person: { name: "Name, Same", studentId: "7" } },
    { id: "two", person: { name: "Name, Same" }, timing: { submitted: parseTime("2027-03-01") } },
  ];
  await expect(policyOf({ adjustments: fileOf(content) }, {}, members, 20)).rejects.toThrow(message);
});

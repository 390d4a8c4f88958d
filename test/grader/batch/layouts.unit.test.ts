import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { assignIds, foldId, isSafeId } from "../../../grader/batch/id.js";
import { latenessOf } from "../../../grader/batch/scores/lateness.js";
import { parseTime } from "../../../grader/batch/tables/time.js";
import { classIn, course, right, rightCpp, under, wrong, zipOf } from "./support.js";

const packings = {
  "a folder": (files) => [under("class", files), "class"],
  "a zip": (files) => [{ "class.zip": zipOf(files) }, "class.zip"],
  "a zipped folder": (files) => [{ "d.zip": zipOf({ ...under("export", files), "__MACOSX/._export": "" }) }, "d.zip"],
  "a zip in a folder": (files) => [{ "class/submissions.zip": zipOf(files) }, "class"],
};

describe.each(Object.entries(packings))("in %s", (_, pack) => {
  const classOf = (files) => {
    const [packed, download] = pack(files);
    return classIn(course(packed), download);
  };

  test("folders, repositories and zips", async () => {
    const list = await classOf({
      "student-1/src/twice.ts": right,
      "student-1/.git/twice.ts": wrong,
      "student-2.zip": zipOf({ "lab/twice.cpp": rightCpp }),
      "étudiant 3/Twice (1).ts": wrong,
      "notes.txt": "",
      "student-4.pdf": "",
      ".DS_Store": "",
      ".vscode/settings.json": "{}",
    });
    expect(list.work()).toEqual({ "student-1": right, "student-2": rightCpp, "étudiant 3": wrong });
    expect(list.strayPaths).toEqual([".vscode", "notes.txt", "student-4.pdf"]);
  });

  test("Canvas", async () => {
    const list = await classOf({
      "samename_4021_99817_twice-1.ts": right,
      "samename_4021_99818_notes_2_3_final.txt": "",
      "samename_LATE_4022_99819_Twice (2)-0b9c6f2e-53a1-4c57-9d0e-7a1b2c3d4e5f.ts": wrong,
      "zipperé_late_4023_99820_my lab-2.zip": zipOf({ "twice.cpp": rightCpp }),
      "LATE_anon_x7Qk2_99821_twice.ts": right,
      "linker_4025_link.html": "",
      "team_1_4026_99822_twice.ts": wrong,
      "index.txt": "",
    });
    expect(list.work()).toEqual({
      samename_4021: right,
      samename_4022: wrong,
      zipperé_4023: rightCpp,
      anon_x7Qk2: right,
      linker_4025: undefined,
      team_1_4026: wrong,
    });
    expect(list.students.filter(({ timing }) => timing.late).map(({ id }) => id)).toEqual([
      "anon_x7Qk2",
      "samename_4022",
      "zipperé_4023",
    ]);
    expect(list.students.filter(({ notes }) => notes.length > 0).map(({ id }) => id)).toEqual([
      "linker_4025",
      "team_1_4026",
    ]);
    expect(list.strayPaths).toEqual(["index.txt"]);
  });

  test("Moodle", async () => {
    const list = await classOf({
      "Same Name_11_assignsubmission_file_/src/twice.ts": right,
      "Same Name_11_assignsubmission_onlinetext_/onlinetext.html": "",
      "Same Name_12_assignsubmission_file/twice.ts": wrong,
      "Flat Fïles_13_assignsubmission_file_twice.cpp": rightCpp,
      "Default group_assignsubmission_file/twice.ts": right,
    });
    expect(list.work()).toEqual({
      "Same Name_11": right,
      "Same Name_12": wrong,
      "Flat Fïles_13": rightCpp,
      "Default group": right,
    });
  });

  test("Gradescope", async () => {
    const metadata = `---
submission_1:
  :submitters:
  - :name: Partner One
    :sid: '007'
    :email: one@example.edu
  - :sid: 0123
  :created_at: 2026-04-26 17:34:00.861687000 Z
  :results:
    output: |
      :submitters:
      ...
  :history:
  - :created_at: 2026-04-20 10:00:00.000000000 Z
...
submission_2:
  :submitters: []
  :created_at: 2026-04-26 17:33:59.000000000 Z
submission_3:
  :submitters:
  - :name: Lost Files
    :email:
  :created_at: 2026-04-26 10:00:00.000000000 -07:00
`;
    const list = await classOf({
      "submission_metadata.yml": metadata.replaceAll("\n", "\r\n"),
      "submission_1/twice.ts": right,
      "submission_2/twice.ts": wrong,
      "submission_0/twice.ts": wrong,
    });
    const isLate = (timing) => latenessOf(timing, parseTime("2026-04-26T17:34:00Z")).late;
    expect(list.students.map(({ id, timing, person }) => [id, isLate(timing), person.studentId])).toEqual([
      ["0123", true, "0123"],
      ["Lost Files", false, undefined],
      ["one@example.edu", true, "007"],
      ["submission_2", false, undefined],
    ]);
    expect(list.intakeOf("0123").submitted[0].text).toBe(right);
    expect(() => list.intakeOf("Lost Files")).toThrow("lacks its files");
    expect(list.strayPaths).toEqual(["submission_0"]);
  });
});

test("a class of one is not mistaken for a wrapper", async () => {
  const list = await classIn(course({ "class/student-1/src/twice.ts": right, "class/student-1/docs/a.md": "" }));
  expect(list.ids).toEqual(["student-1"]);
});

test("an empty folder in the class's zip is a student who handed in no files", async () => {
  const metadata = "submission_1:\n  :submitters:\n  - :name: a\n";
  const files = course({
    "class.zip": zipOf({ "a/": "", "b/": "", "b/src/": "", "b/src/twice.ts": right }),
    "export.zip": zipOf({ "export/": "", "export/submission_metadata.yml": metadata, "export/submission_1/": "" }),
  });
  for (const [download, work] of [
    ["class.zip", { a: undefined, b: right }],
    ["export.zip", { a: undefined }],
  ]) {
    const list = await classIn(files, download);
    expect([list.work(), list.strays]).toStrictEqual([work, []]);
    expect(list.intakeOf("a").diagnostics[0].message).toContain("is empty");
  }
});

test("dated zips are not mistaken for Canvas's", async () => {
  const zip = zipOf({ "twice.ts": right });
  const list = await classIn(course({ "class/lab_2026_01_a.zip": zip, "class/lab_2026_01_b.zip": zip }));
  expect(list.ids).toEqual(["lab_2026_01_a", "lab_2026_01_b"]);
});

test("a roster settles where a group's name ends", async () => {
  const files = course({ "class/team_2026_4021_998_twice.ts": right, "r.csv": "Student,ID,Section\nOne,4021,A" });
  const { students } = await classIn(files, "class", { roster: "r.csv" });
  expect(students).toMatchObject([{ id: "team_2026_4021", person: { name: "One" }, notes: [] }]);
});

test("links, paths that leave the zip and other runs' results are listed, not graded", async () => {
  const files = course({
    "class/a/twice.ts": right,
    "class/b/twice.ts": right,
    "class/b/batch.json": "{}",
    "class/old/batch.json": "{}",
    "class/out/index.html": "",
    "class.zip": zipOf({ "a/twice.ts": right, "../b/twice.ts": right }),
  });
  symlinkSync(files.path("class/a"), files.path("class/copy"));
  expect(await classIn(files)).toMatchObject({
    ids: ["a", "b"],
    strayPaths: ["copy", "old"],
  });
  expect(await classIn(files, "class.zip")).toMatchObject({ ids: ["a"], strays: [{ path: "../b/twice.ts" }] });
});

test("damage to the class's zip is not blamed on a student", async () => {
  const files = course({ "class.zip": zipOf({ "a/twice.ts": right, "b/twice.ts": wrong }) });
  const bytes = readFileSync(files.path("class.zip"));
  bytes[bytes.indexOf("a/twice.ts") + 20] ^= 0xff;
  writeFileSync(files.path("class.zip"), bytes);
  const list = await classIn(files, "class.zip");
  expect(() => list.intakeOf("a")).toThrow("class.zip is damaged. Download");
  expect(list.intakeOf("b").submitted[0].text).toBe(wrong);
});

test.each([
  [{}, "class", "no such folder or zip"],
  [{ "class.pdf": "%PDF" }, "class.pdf", "is not a zip"],
  [{ "class/twice.ts": right }, "class", "one student's work"],
  [{ "class/submission_metadata.yml": "a: [" }, "class", "submission_metadata.yml cannot be read"],
])("an unusable download is explained: %#", async (files, download, message) => {
  await expect(classIn(course(files), download)).rejects.toThrow(message);
});

test("any names give ids that are safe and distinct", () => {
  const name = fc.oneof(
    fc.string({ unit: "binary", maxLength: 120 }),
    fc.constantFrom("a", "A", "..", "CON", "=1", "a."),
  );
  fc.assert(
    fc.property(fc.array(name), (names) => {
      const ids = assignIds(names.map((preferredId, index) => ({ preferredId, unique: `${index}` }))).map(
        ({ id }) => id,
      );
      expect(ids.filter((id) => !isSafeId(id) || /[/\\\0]|^[.=]/.test(id))).toEqual([]);
      expect(new Set(ids.map(foldId)).size).toBe(names.length);
    }),
    { seed: 1 },
  );
});

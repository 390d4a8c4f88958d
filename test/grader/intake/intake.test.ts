import { symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { NotGraded } from "../../../grader/errors.js";
import { takeIn } from "../../../grader/intake/intake.js";
import { couldBe, nearestName } from "../../../grader/intake/names.js";
import { readUpload, uploadOf } from "../../../grader/intake/upload.js";
import { listZip } from "../../../grader/intake/zip.js";
import { defaultLimits } from "../../../grader/limits.js";
import { folderOf } from "../../support/cli.js";

const limits = { ...defaultLimits, sourceKB: 8, zipMB: 1, zipEntries: 10 };
const spec = (submit, given = []) => ({
  submit,
  given,
  starter: [{ name: submit[0][0], text: "// TODO\n" }],
  flags: [],
});
const labOf = (languages) => ({ name: "list", folder: import.meta.dirname, limits, languages });
const lab = labOf({ ts: spec([["list.ts"]]), cpp: spec([["list.cpp"]], [{ name: "list.h", text: "int size();\n" }]) });
const work = "int size() { return 0; }\n";
const clean = { language: "cpp", submitted: [{ name: "list.cpp", text: work }], diagnostics: [] };

const bytesOf = (content) => (typeof content === "string" ? Buffer.from(content) : content);
const zipOf = (files) =>
  Buffer.from(zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, bytesOf(content)]))));
const intakeOf = (files, chosenLab = lab, language = undefined) =>
  takeIn(readUpload(folderOf(files), limits), chosenLab, language);
const errorsOf = (files) =>
  intakeOf(files)
    .diagnostics.map(({ message }) => message)
    .join("\n");

describe("names", () => {
  test.each(
    "Linked_List.CPP|LinkedList.cpp|linked-list.cpp|linked_list (1).cpp|linked_list(2).cpp|linked_list-2.cpp|linked_list 2.cpp|linked_list - Copy (2).cpp|linked_list copy.cpp|Copy of linked_list.cpp|linked_list.cpp.txt|linked_list.cpp (1).txt|linked_list (1).cpp.txt|linked_list.cpp.cpp|linked_list.cc|mes devoirs/été/linked_list.cpp".split(
      "|",
    ),
  )("%s could be linked_list.cpp", (path) => expect(couldBe(path, "linked_list.cpp")).toBe(true));

  test.each(
    "linked_list.o linked_list linked_list.h linked_list.c linked_list.cpp~ linked_list.cpp.bak linked_list.txt linked_list_test.cpp doubly_linked_list.cpp".split(
      " ",
    ),
  )("%s could not", (path) => expect(couldBe(path, "linked_list.cpp")).toBe(false));

  test("a lab's own numbered names are kept apart", () => {
    const names = ["part.c", "part-2.c"];
    expect(["PART-2.c", "part-2 (1).c", "part-3.c"].map((path) => nearestName(path, names))).toEqual([
      "part-2.c",
      "part-2.c",
      "part.c",
    ]);
  });
});

describe("the same work is found", () => {
  test.each([
    ["among stale objects", { "list.cpp": work, "list.o": "\x7fELF", "a.out": "\x7fELF", ".git/list.cpp": "old" }],
    ["in nested folders", { "lab 1/résumé/src/LIST.CC": work }],
    ["in a Mac's zip", { "Lab.ZIP": zipOf({ "lab/list.cpp": work, "__MACOSX/lab/._list.cpp": "\0\x05" }) }],
    ["in a zip with backslashes, inside a zip", { "a.zip": zipOf({ "b.zip": zipOf({ "lab\\list.cpp": work }) }) }],
    ["beside a copy saved with CRLF", { "list.cpp": work, "list2/list (1).cpp": work.replace("\n", "\r\n") }],
    ["beside the untouched starter", { "list (1).cpp": work, "list.cpp": "// TODO\r\n" }],
    ["beside the other language's starter", { "list.cpp": work, "list.ts": "// TODO\n" }],
    ["beside a zip of an earlier try", { "list.cpp": work, "a.zip": zipOf({ "list.cpp": "old" }) }],
    ["beside a broken zip", { "list.cpp": work, "a.zip": "broken" }],
    [
      "in a zip with a huge node_modules",
      { "a.zip": zipOf({ "list.cpp": work, "node_modules/x": Buffer.alloc(2 ** 21) }) },
    ],
  ])("%s", (_, files) => expect(intakeOf(files)).toMatchObject(clean));

  test.each(["list.cpp", "a.zip"])("given as the single file %s", (name) => {
    const folder = folderOf({ "list.cpp": work, "a.zip": zipOf({ "list.cpp": work }) });
    expect(takeIn(readUpload(join(folder, name), limits), lab)).toMatchObject({ ...clean, notes: [] });
  });

  test("under either of a place's names, but not under both", () => {
    const either = labOf({ c: spec([["walk.c", "walk.asm"]]) });
    expect(intakeOf({ "Walk.asm": "ret" }, either).submitted).toEqual([{ name: "walk.asm", text: "ret" }]);
    expect(intakeOf({ "walk.asm": "ret", "walk.c": "// TODO\n" }, either).submitted[0].name).toBe("walk.asm");
    expect(intakeOf({ "walk.asm": "ret", "walk.c": work }, either).diagnostics[0].message).toMatch(
      /walk.asm and walk.c/,
    );
  });
});

test("what is ignored gets a note, and what `grade start` wrote gets none", () => {
  const started = {
    "list.cpp": work,
    "list.h": "int size();\r\n",
    "README.md": "",
    "heapgrade.h": "",
    ".heapgrade/a.ts": "",
  };
  expect(intakeOf(started).notes).toEqual([]);
  expect(intakeOf({ ...started, "list.h": "edited", "lab.yaml": "", "result.json": "", "mine.h": "" })).toMatchObject({
    ...clean,
    notes: [/^list.h was ignored/, /^lab.yaml and result.json were ignored/, /^mine.h was ignored/].map((note) =>
      expect.stringMatching(note),
    ),
  });
});

test.each([
  [{}, "The submission is empty. Hand in list.ts or list.cpp."],
  [{ "list.cpp": " \n" }, "list.cpp is empty"],
  [{ "lab1.cpp": work }, "Missing: list.cpp. The submission holds lab1.cpp."],
  [{ "list.pdf": "%PDF-1.7" }, "list.pdf is a PDF"],
  [{ "list.cpp": "%PDF-1.7" }, "list.cpp is a PDF"],
  [{ "list.cpp": "\xcf\xfa\0\0\0\0\x07" }, "a binary file"],
  [{ "list.cpp": "{\\rtf1 int}" }, "rich text"],
  [{ "list.cpp": work, "list (1).cpp": "other" }, "list (1).cpp and list.cpp could both be your list.cpp"],
  [{ "list.cpp": work, "list.ts": "other" }, "work in two languages"],
  [{ "list.cpp": "/".repeat(9000) }, "limit of 8 KB"],
  [{ "list.cpp": "// TODO\n", "list (1).cpp": "/".repeat(9000) }, "limit of 8 KB"],
  [{ "a.zip": zipOf({ "list.cpp": work, padding: Buffer.alloc(2 ** 21) }) }, "limit of 1 MB"],
  [{ "a.zip": zipOf(Object.fromEntries([..."abcdefghijk"].map((name) => [name, ""]))) }, "limit of 10 files"],
  [{ "a.zip": zipOf({ "list.cpp": work }).subarray(0, 50) }, "a.zip is not a zip, or was cut short"],
  [{ "a.zip": zipOf({ "../list.cpp": work }) }, "leads out of the zip"],
  [{ "a.zip": zipOf({ "/list.cpp": work }) }, "leads out of the zip"],
  [{ "a.zip": zipOf({ "list.cpp": [Buffer.from("../other"), { os: 3, attrs: 0o120777 << 16 }] }) }, "is a link"],
])("unusable upload %# names its cause: $1", (files, cause) => expect(errorsOf(files)).toContain(cause));

test("a link is followed inside the folder and never out of it", () => {
  const folder = folderOf({ "solution/list.cpp": work, "out/x": "", "in/real": work });
  symlinkSync("../solution/list.cpp", join(folder, "out/list.cpp"));
  symlinkSync("../solution", join(folder, "out/src"));
  symlinkSync("real", join(folder, "in/list.cpp"));
  expect(takeIn(readUpload(join(folder, "in"), limits), lab)).toMatchObject(clean);
  const out = takeIn(readUpload(join(folder, "out"), limits), lab);
  expect(out.submitted).toEqual([]);
  expect(out.diagnostics[0].message).toContain("list.cpp is a link");
});

test("a wrong path or language is not the student's fault", () => {
  expect(() => readUpload(join(folderOf(), "absent"), limits)).toThrow(NotGraded);
  expect(() => intakeOf({ "list.cpp": work }, lab, "c")).toThrow("comes in ts and cpp, not in c");
});

test.each([
  [
    "list.cpp",
    '// “a”\n/* ‘b’\n*/ auto s = "it’s \\" “c”"; auto r = R"(\n“d”)"; int n = 1\'000;\nputs(“e”);\nchar c = ‘f’;',
    [5, 6],
  ],
  ["list.ts", "const a = `\n“b”`; // it’s\nconst c = '’' + “d”;\nconst e = 1 – 2;", [3, 4]],
])("smart quotes are found in the code of %s, and not in its comments or strings", (name, text, lines) => {
  const { diagnostics, ifBuildFails } = intakeOf({ [name]: text });
  expect(diagnostics).toEqual([]);
  expect(ifBuildFails.map(({ line }) => line)).toEqual(lines);
  expect(ifBuildFails[0]).toMatchObject({ file: name, message: expect.stringContaining("smart quote") });
});

describe("zips", () => {
  const patched = (zip, offset, value) => {
    zip.writeUInt32LE(value, zip.indexOf("PK\x01\x02") + offset);
    return zip;
  };

  test("an entry that understates its size is not inflated", () => {
    expect(errorsOf({ "a.zip": patched(zipOf({ "list.cpp": "/".repeat(100_000) }), 24, 10) })).toContain("is damaged");
  });

  test("a wrong checksum or a password is named", () => {
    expect(errorsOf({ "a.zip": patched(zipOf({ "list.cpp": work }), 16, 1) })).toContain("is damaged");
    expect(errorsOf({ "a.zip": patched(zipOf({ "list.cpp": work }), 8, 0x80001) })).toContain("needs a password");
  });

  test("names come in code page 437 or in decomposed UTF-8", () => {
    const legacy = Buffer.from(zipOf({ "caf#/a": "" }).toString("latin1").replaceAll("caf#", "caf\x82"), "latin1");
    expect([legacy, zipOf({ "cafe\u0301/a": "" })].map((zip) => listZip(zip)[0].path)).toEqual(["café/a", "café/a"]);
  });
});

describe("any bytes give the work or a clear error", () => {
  const inMemory = (path, bytes) => takeIn(uploadOf([{ path, size: bytes.length, read: () => bytes }], limits), lab);

  test("in a damaged zip, which never gives other text", () => {
    const zip = zipOf({ "lab/list.cpp": work, "lab/notes.txt": "notes" });
    const damage = fc.array(fc.tuple(fc.nat(zip.length - 1), fc.nat(255)), { maxLength: 4 });
    const property = fc.property(damage, (changes) => {
      const bytes = Buffer.from(zip);
      for (const [at, value] of changes) bytes[at] = value;
      const { submitted, diagnostics } = inMemory("a.zip", bytes);
      expect(submitted.map(({ text }) => text)).toEqual(diagnostics.length === 0 ? [work] : []);
    });
    fc.assert(property, { seed: 4, numRuns: 2000 });
  });

  test("under any name", () => {
    const name = fc.oneof(fc.constantFrom("list.cpp", "list.ts", "a.zip", "list.h"), fc.string({ unit: "binary" }));
    const property = fc.property(name, fc.uint8Array({ maxLength: 300 }), (path, bytes) => {
      const { submitted, diagnostics } = inMemory(path, bytes);
      expect(submitted.length + diagnostics.length).toBeGreaterThan(0);
    });
    fc.assert(property, { seed: 4, numRuns: 500 });
  });
});

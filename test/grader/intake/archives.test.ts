import { linkSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { execaSync } from "execa";
import fc from "fast-check";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { takeIn } from "../../../grader/intake/intake.js";
import { uploadOf } from "../../../grader/intake/upload.js";
import { defaultLimits } from "../../../grader/limits.js";
import { folderOf, runGrade } from "../../support/cli.js";

const limits = { ...defaultLimits, zipMB: 1, zipEntries: 10 };
const languages = { cpp: { submit: [["list.cpp"]], given: [], starter: [], flags: [] } };
const lab = { name: "list", folder: import.meta.dirname, limits, languages };
const work = "int size() { return 0; }\n";
const found = { submitted: [{ name: "list.cpp", text: work }], diagnostics: [] };

const tarOf = (folder, ...args) =>
  Buffer.from(
    execaSync("tar", ["-cf", "-", ...args, "."], { cwd: folder, encoding: "buffer", stripFinalNewline: false }).stdout,
  );
const intakeOf = (path, bytes) => takeIn(uploadOf([{ path, size: bytes.length, read: () => bytes }], limits), lab);

test.each([
  ["gnu", `${"a long name ".repeat(12)}/été`],
  ["pax", `${"a long name ".repeat(12)}/été`],
  ["ustar", `${"folder/".repeat(16)}src`],
  ["v7", "src"],
])("a tar in the %s format is read, with a Mac's extra files passed over", (format, folder) => {
  const files = { [`${folder}/list.cpp`]: work, [`${folder}/._list.cpp`]: "\0\x05\x16\x07", ".DS_Store": "" };
  expect(intakeOf("lab.tar", tarOf(folderOf(files), `--format=${format}`))).toMatchObject({ ...found, notes: [] });
});

test("the bytes decide what an archive is, whatever became of its name", () => {
  const tar = tarOf(folderOf({ "list.cpp": work }));
  const zip = zipSync({ "list.cpp": Buffer.from(work) });
  const uploads = {
    "lab.tar.gz": gzipSync(tar),
    "LAB.TGZ": gzipSync(tar),
    "lab.tar-1.gz": gzipSync(tar),
    "twice.tar.gz": gzipSync(gzipSync(tar)),
    "unpacked by Safari.tar.gz": tar,
    "renamed.zip": gzipSync(tar),
    "renamed.tar.gz": zip,
    "renamed.rar": zip,
    "list.cpp.gz": gzipSync(work),
    "nested.zip": zipSync({ "lab.tgz": gzipSync(tar) }),
  };
  for (const [name, bytes] of Object.entries(uploads)) expect(intakeOf(name, bytes), name).toMatchObject(found);
});

test("in a tar, the later of two copies counts, a hard link is its file, and a symbolic link is not followed", () => {
  const folder = folderOf({ "in/list.cpp": "old", "hard/a": work, "soft/a": work });
  execaSync("tar", ["-cf", "../lab.tar", "list.cpp"], { cwd: join(folder, "in") });
  writeFileSync(join(folder, "in/list.cpp"), work);
  execaSync("tar", ["-rf", "../lab.tar", "list.cpp"], { cwd: join(folder, "in") });
  expect(intakeOf("lab.tar", readFileSync(join(folder, "lab.tar")))).toMatchObject(found);

  linkSync(join(folder, "hard/a"), join(folder, "hard/list.cpp"));
  expect(intakeOf("lab.tar", tarOf(join(folder, "hard"), "./a"))).toMatchObject(found);
  symlinkSync("a", join(folder, "soft/list.cpp"));
  expect(intakeOf("lab.tar", tarOf(join(folder, "soft"))).diagnostics[0].message).toContain("list.cpp is a link");
});

test("an archive that cannot be read is named, with the fix", () => {
  const tar = tarOf(folderOf({ "list.cpp": work }));
  const starting = (hex) => Buffer.from(hex.padEnd(64, "0"), "hex");
  const uploads = [
    ["a.7z", starting("377abcaf271c"), "a 7-Zip archive, and only .zip, .tar and .tar.gz can be read"],
    ["a.zip", starting("526172211a07"), "a RAR archive"],
    ["a.tar.xz", starting("fd377a585a00"), "compressed with xz"],
    ["a.tar.bz2", starting("425a68"), "compressed with bzip2"],
    ["a.tar.zst", starting("28b52ffd"), "compressed with Zstandard"],
    ["a.tgz", gzipSync(tar).subarray(0, 40), "damaged, or was cut short"],
    ["a.tar", tar.subarray(0, 1030), "was cut short"],
    ["a.tar", Buffer.from("text"), "is not a zip or a tar"],
    ["a.tgz", gzipSync(Buffer.alloc(3 * 2 ** 20)), "limit of 1 MB"],
  ];
  for (const [name, bytes, cause] of uploads) {
    const { message } = intakeOf(name, bytes).diagnostics[0];
    expect(message).toContain(cause);
    expect(message).toContain("Zip only your source files");
  }
});

test("a damaged tar gives the work or a clear error", () => {
  const tar = tarOf(folderOf({ "lab/list.cpp": work }), "--format=pax", "--blocking-factor=1");
  const damage = fc.array(fc.tuple(fc.nat(tar.length - 1), fc.nat(255)), { maxLength: 6 });
  const property = fc.property(damage, (changes) => {
    const bytes = Buffer.from(tar);
    for (const [at, value] of changes) bytes[at] = value;
    const { submitted, diagnostics } = intakeOf("a.tar", bytes);
    expect(submitted.length + diagnostics.length).toBeGreaterThan(0);
  });
  fc.assert(property, { seed: 4, numRuns: 500 });
});

test("batch takes a tar for a student's work, and keeps a row for an archive that it cannot read", async () => {
  const tar = tarOf("labs/linked-list/ts/solution");
  const cwd = folderOf({ "class/gzipped.tar.gz": gzipSync(tar), "class/plain.tar": tar, "class/seven.7z": "7z\xbc" });
  await runGrade(["batch", "class", "--lab", "linked-list", "--out", "out"], { cwd });
  const rows = readFileSync(join(cwd, "out/gradebook.csv"), "utf8").trim().split("\n").slice(1);
  expect(rows).toEqual(
    [/^gzipped,.*,20,20,/, /^plain,.*,20,20,/, /^seven,.*seven\.7z/].map((row) => expect.stringMatching(row)),
  );
});

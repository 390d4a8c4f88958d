import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { zipSync } from "fflate";
import { readClassList } from "../../../grader/batch/class-list.js";
import { readVersions, readWork } from "../../../grader/batch/download/work.js";
import { readRoster } from "../../../grader/batch/roster/roster.js";
import { loadLab } from "../../../grader/lab/load.js";
import { folderOf, runGrade } from "../../support/cli.js";

/** A lab that is quick to grade: 1 point for 0, 2 for a small number and 1 for a hidden one. */
export const labFiles = {
  "lab.yaml": `schemaVersion: 1
name: twice
limits: { steps: 10000 }
languages:
  ts: { submit: [twice.ts] }
  cpp: { submit: [twice.cpp] }
cases:
  - { name: zero, points: 1, stdin: "0", stdout: "0\\n" }
  - { name: small, points: 2, stdin: "3", stdout: "6\\n" }
  - { name: secret 7351, points: 1, hidden: true, stdin: "7351", stdout: "14702\\n" }
`,
  "ts/given/main.ts": `import { readInput } from "heapgrade/driver";
import { twice } from "./twice.js";
console.log(twice(Number(readInput())));
`,
  "cpp/given/main.cpp": `#include <cstdio>
int twice(int n);
int main() { int n = 0; std::scanf("%d", &n); std::printf("%d\\n", twice(n)); }
`,
};

const ts = (body) => `export function twice(n: number): number {\n  ${body}\n}\n`;
export const right = ts("return n * 2;");
/** Earns 1 of 4. */
export const wrong = ts("return n;");
/** Earns 1 of 4, and is stopped on line 2. */
export const endless = ts("while (n > 0) {}\n  return 0;");
export const rightCpp = "int twice(int n) { return n * 2; }\n";

export const zipOf = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)])));

/** An .xlsx file with one sheet. A Date is stored as Excel stores one: as a number of days, in a date's style. */
export function workbookOf(rows) {
  const [main, office] = ["spreadsheetml/2006/main", "officeDocument/2006/relationships"].map(
    (path) => `http://schemas.openxmlformats.org/${path}`,
  );
  const cellOf = (value, place) => {
    if (typeof value === "string") return `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
    const isDate = value instanceof Date;
    return `<c r="${place}" s="${Number(isDate)}"><v>${isDate ? value.getTime() / 86_400_000 + 25_569 : value}</v></c>`;
  };
  const sheet = rows.map(
    (row, y) => `<row r="${y + 1}">${row.map((value, x) => cellOf(value, "ABCDEFG"[x] + (y + 1))).join("")}</row>`,
  );
  const link = (type, target) => `<Relationship Id="${type}" Type="${office}/${type}" Target="${target}"/>`;
  return zipOf({
    "xl/workbook.xml": `<workbook xmlns="${main}" xmlns:r="${office}"><sheets><sheet name="A" sheetId="1" r:id="worksheet"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${link("worksheet", "worksheets/sheet1.xml")}${link("styles", "styles.xml")}</Relationships>`,
    "xl/styles.xml": `<styleSheet xmlns="${main}"><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>`,
    "xl/worksheets/sheet1.xml": `<worksheet xmlns="${main}"><sheetData>${sheet.join("")}</sheetData></worksheet>`,
  });
}

export const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]));

/** A folder with lab/ and these files, and the commands to use in it. */
export function course(files) {
  const folder = folderOf({ ...under("lab", labFiles), ...files });
  const path = (name) => join(folder, name);
  const read = (name) => readFileSync(path(name), "utf8");
  const outsideActions = { GITHUB_ACTIONS: undefined, GITHUB_STEP_SUMMARY: undefined, GITHUB_WORKSPACE: undefined };
  const grade = (args, env = {}) => runGrade(args, { cwd: folder, env: { ...outsideActions, ...env } });
  const rows = (out = "out") => parse(read(`${out}/gradebook.csv`), { columns: true, bom: true });
  return {
    path,
    read,
    grade,
    rows,
    batch: (args = [], env = {}) => grade(["batch", "class", "--lab", "./lab", "--out", "out", ...args], env),
    scores: (out = "out") => Object.fromEntries(rows(out).map((row) => [row.id, `${row.status} ${row.score}`.trim()])),
  };
}

/** Who a download holds and what they handed in, with nothing graded. */
export async function classIn({ path }, download = "class", { roster: file = undefined } = {}) {
  const lab = await loadLab(path("lab"));
  const roster = file && (await readRoster(path(file), {}, () => {}));
  const list = await readClassList(path(download), lab, { roster, otherPaths: [path("out"), path("class/out")] });
  const workOf = (id) => readWork(list.students.find((student) => student.id === id).work, lab);
  const intakeOf = (id) => workOf(id).intake;
  return {
    ...list,
    workOf,
    versionsOf: (id) => readVersions(list.students.find((student) => student.id === id).work, lab),
    intakeOf,
    ids: list.students.map(({ id }) => id),
    work: () => Object.fromEntries(list.students.map(({ id }) => [id, intakeOf(id).submitted[0]?.text])),
    strayPaths: list.strays.map(({ path }) => path.replace(/^.*\//, "")),
  };
}

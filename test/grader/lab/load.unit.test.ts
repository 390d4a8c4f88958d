import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { labJsonSchema } from "../../../grader/authoring/json-schema.js";
import { NotGraded } from "../../../grader/errors.js";
import { inferLab } from "../../../grader/intake/infer-lab.js";
import { loadLab } from "../../../grader/lab/load.js";
import { defaultLimits } from "../../../grader/limits.js";
import { folderOf, root } from "../../support/cli.js";

const head = "schemaVersion: 1\nname: stack\nlanguages:\n  cpp:\n    submit: [stack.cpp]\ncases:\n";
const smallest = `${head}  - name: push then pop\n    points: 2\n    stdin: "push 1\\npop\\n"\n    stdout: "1\\n"\n`;
const generated = `${head}  - name: a\n    generate: some\n`;
const labOf = (yaml, files = {}) => folderOf({ "lab.yaml": yaml, "cpp/given/main.cpp": "int main() {}\n", ...files });
const trialsOf = async (yaml, files = {}) => (await loadLab(labOf(yaml, files))).cases[0].trials;

test("the smallest lab loads, with its defaults", async () => {
  const folder = labOf(smallest);
  expect(await loadLab(folder)).toEqual({
    name: "stack",
    title: "stack",
    folder,
    languages: {
      cpp: { submit: [["stack.cpp"]], given: [{ name: "main.cpp", text: "int main() {}\n" }], starter: [], flags: [] },
    },
    cases: [
      {
        name: "push then pop",
        group: "stack",
        points: 2,
        hidden: false,
        trials: [{ stdin: "push 1\npop\n", args: [], stdout: "1\n", exitStatus: 0 }],
      },
    ],
    limits: defaultLimits,
    leakCredit: 0.5,
    compare: "lines",
  });
});

test("where text is wanted, numbers and truth values are the characters typed", async () => {
  const yaml = `${head}  - name: 1\n    args: [007, true, 0x10, null]\n    stdin: 1e3\n    stdout: 1.50\n`;
  expect(await trialsOf(yaml)).toMatchObject([{ args: ["007", "true", "0x10", "null"], stdin: "1e3", stdout: "1.50" }]);
});

test("curly quotes and no-break spaces may be expected output", async () => {
  const yaml = `${head}  - name: a\n    stdout: |\n      said: “hi”\n      \u00a0\n`;
  expect(await trialsOf(yaml)).toMatchObject([{ stdout: "said: “hi”\n\u00a0\n" }]);
});

test("text that is reached through an alias or a merge is also as typed", async () => {
  const yaml = `${head}  - &first\n    name: a\n    stdout: &out 1.50\n  - { <<: *first, name: b }\n  - { name: c, stdout: *out }\n`;
  const { cases } = await loadLab(labOf(yaml));
  expect(cases.map(({ trials }) => trials[0].stdout)).toEqual(["1.50", "1.50", "1.50"]);
});

test.each([
  ["a byte-order mark and CRLF", (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["big-endian UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
  ["Windows-1252 and CR", (text) => Buffer.from(text.replaceAll("\n", "\r"), "latin1")],
])("lab.yaml and expected output may be saved with %s", async (_, save) => {
  const yaml = save(`${head}  - name: a\n    label: café\n    stdoutFile: out.txt\n`);
  expect(await trialsOf(yaml, { "out.txt": save("é\n2\n") })).toMatchObject([{ label: "café", stdout: "é\n2\n" }]);
});

describe("a bad lab is told its line, the cause and the fix", () => {
  const withCase = (lines) => `${head}  - name: a\n${lines.map((line) => `    ${line}\n`).join("")}`;
  const withCpp = (line) => smallest.replace("cases:", `    ${line}\ncases:`);
  test.each([
    [withCase(["stdout: x", "pionts: 2"]), /:9: "pionts" is not a setting here. Did you mean "points"/],
    [withCase(["stdout: x", "exit_status: 2"]), /:9: .*Did you mean "exitStatus"/],
    [`${smallest}limits:\n  time: 3\n`, /:12: "time" is not a setting here. Choose from: steps, cpuSeconds/],
    [smallest.replace("cpp:", "java:"), /:4: "java" is not a setting here. Choose from: ts, cpp, c/],
    [withCase(["stdout: [1, 2]"]), /:8: "stdout" must be text. Put double quotes/],
    [withCase(["stdout: #1 wins"]), /:8: "stdout" has no value/],
    [withCase(["stdout: x", "hidden: yes"]), /:9: "hidden" must be true or false/],
    [withCase(["stdout: x", "points: -1"]), /:9: "points" must be at least 0/],
    [withCase(["stdout: x", "points: 0"]), /:6: no case is worth any points/],
    [withCase(["stdout: list1: [1]"]), /:8: this is not valid YAML.*double quotes/],
    [withCase(["stdout: x", "stdin: *p"]), /:9: .*quotes around text that starts with \*/],
    [withCase(["stdout: x", "stdin: &x 5"]), /:9: .*quotes around text that starts with &/],
    [withCase(["stdout: !done yet"]), /:8: .*quotes around text that starts with !/],
    [withCase(["stdout: “1”"]), /:8: this line has a curly quote/],
    [withCase(["stdout:\u00a01"]), /:8: this line has a no-break space/],
    [withCase(["stdout: x", "stdout: y"]), /:9: .*Remove one of the two/],
    [`${head}\t- name: a\n`, /:7: .*Indent with spaces/],
    [withCase(["stdin: x"]), /:7: this case has no expected output.*--record/],
    [withCase(["stdoutFile: gone.txt"]), /:8: there is no file gone.txt/],
    [withCase(["stdoutFile: ../out.txt"]), /:8: "stdoutFile" must be a path inside the lab's folder/],
    [withCase(["stdoutFile: cpp/given/main.cpp"]), /:8: .*students would get it/],
    [withCase(["stdout: x", "stdoutFile: a"]), /:9: this case has both/],
    [withCase(["generate: some", "stdin: x"]), /:9: "stdin" cannot go with "generate"/],
    [`${withCase(["stdout: x"])}  - name: a\n    stdout: y\n`, /:9: an earlier case is also called "a"/],
    [generated, /:8: there is no cases.ts/],
    [smallest.replace("schemaVersion: 1", "schemaVersion: 2"), /:1: .*needs a newer heapgrade/],
    [smallest.replace("name: stack\n", ""), /:1: "name" is missing/],
    [smallest.replace("[stack.cpp]", "stack.cpp"), /:5: "submit" must be a list/],
    [smallest.replace("stack.cpp", "main.cpp"), /:5: main.cpp is both handed in and given/],
    [smallest.replace("cpp:", "ts:"), /:4: the program starts at main.ts/],
    [withCpp("shared: [gone.h]"), /:6: there is no shared file gone.h/],
    [withCpp("standard: c11"), /:6: c11 is another language's standard/],
    [withCpp("flags: [-DA -DB]"), /:6: .*one flag to an item/],
    ["", /:1: the top level is empty/],
  ])("mistake %#", async (yaml, message) => {
    const error = await loadLab(labOf(yaml)).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(NotGraded);
    expect(error.message).toMatch(new RegExp(`lab\\.yaml${message.source}`));
  });

  test("whatever is typed into it", async () => {
    const piece = fc.constantFrom(..."\n :-[]{}&*!|>#'\"%@,?\t0a".split(""), "<<: ", "__proto__: ", "\n    ", "---\n");
    const edit = fc.tuple(fc.nat(smallest.length), fc.nat(6), fc.array(piece, { maxLength: 4 }));
    const property = fc.asyncProperty(edit, async ([at, cut, pieces]) => {
      const folder = labOf(smallest.slice(0, at) + pieces.join("") + smallest.slice(at + cut));
      await loadLab(folder).catch((error) => {
        expect(error).toBeInstanceOf(NotGraded);
        expect(error.message).toMatch(/lab\.yaml:\d+: /);
      });
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe("generators", () => {
  const random =
    "function* (random: (n: number) => number) { for (let i = 0; i < 200; i++) yield { stdout: show(random(5)) }; }";
  const files = {
    "cases.ts": `import { show } from "./model.js";\nexport const some = ${random};`,
    "model.ts": "export const show = (value: number): string => String(value);",
  };

  test("are seeded, and may import their own files", async () => {
    const trials = await trialsOf(generated, files);
    expect(await trialsOf(generated, files)).toEqual(trials);
    expect(new Set(trials.map(({ stdout }) => stdout))).toEqual(new Set("01234"));
  });

  test.each([
    ["export const same = () => [];", /lab.yaml:8: cases.ts exports no function "some". Choose from: same/],
    ["export const some = () => [];", /lab.yaml:8: some yields no trials/],
    ["export const some = async () => [];", /lab.yaml:8: some must yield its trials/],
    ['export const some = () => [{ stdin: "" }];', /lab.yaml:8: in trial 1 of some, "stdout" is missing/],
    ['export function* some() { for (let i = 0; i < 30000; i++) yield { stdout: "" }; }', /over 20000 trials/],
    ["\n\nexport const some = ;", /cases.ts:3: syntax error/],
    [
      '\nexport function* some() {\n  throw new Error("no model");\n}',
      /cases.ts:3: the generator threw Error: no model/,
    ],
    ['import fs from "node:fs"; export const some = () => fs;', /cases.ts: cannot import "node:fs"/],
  ])("%s is refused", async (source, message) => {
    await expect(trialsOf(generated, { "cases.ts": source })).rejects.toThrow(message);
  });
});

test("shared files come from beside the lab first, then from heapgrade", async () => {
  const course = folderOf({
    "stack/lab.yaml": smallest.replace("cases:", "    shared: [ours.h, script.h]\ncases:"),
    "stack/cpp/given/main.o": "\0",
    "_shared/cpp/ours.h": "// ours\n",
  });
  expect((await loadLab(join(course, "stack"))).languages.cpp.given).toEqual([
    { name: "ours.h", text: "// ours\n" },
    { name: "script.h", text: readFileSync(join(root, "labs/_shared/c/script.h"), "utf8") },
  ]);
});

describe("inferring the lab", () => {
  test.each(["linked_list.cpp", "work/Linked_List (1).cc", "linked-list.ts"])("from %s", async (name) => {
    expect((await inferLab(folderOf(), [name, "notes.txt"])).name).toBe("linked-list");
  });

  test("never uses a lab that the submission brings", async () => {
    const folder = labOf(smallest, { ".heapgrade/lab.json": "{}" });
    await expect(inferLab(folder, ["lab.yaml", "stack.cpp"])).rejects.toThrow(/--lab NAME/);
    for (const lab of [folder, `${folder}/cpp/..`, "."]) {
      writeFileSync(join(folder, ".heapgrade/lab.json"), JSON.stringify({ lab }));
      await expect(inferLab(folder, ["stack.cpp"])).rejects.toThrow(/--lab DIR/);
    }
  });

  test("a mistyped name gets a suggestion", async () => {
    await expect(loadLab("linked_list")).rejects.toThrow('Did you mean "linked-list"?');
  });
});

test("labs/lab.schema.json is current (`grade lab new` writes a fresh one), and every setting is documented", () => {
  const schema = JSON.parse(labJsonSchema());
  expect(JSON.parse(readFileSync(join(root, "labs/lab.schema.json"), "utf8"))).toEqual(schema);
  const { properties } = schema;
  const settings = [
    properties,
    properties.languages.additionalProperties.properties,
    properties.cases.items.properties,
  ];
  const docs = readFileSync(join(root, "docs/reference/lab-yaml.md"), "utf8");
  expect(settings.flatMap(Object.keys).filter((key) => !docs.includes(`\`${key}\``))).toEqual([]);
});

test("linked-list holds every short list with every argument", async () => {
  const { cases } = await loadLab("linked-list");
  const short = cases.filter(({ name }) => /every|itself/.test(name)).flatMap(({ trials }) => trials);
  expect(new Set(short.map(({ stdin }) => stdin)).size).toBe(435);
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { loadLab } from "../../grader/lab/load.js";
import { folderOf, root, runGrade } from "../support/cli.js";
import { sampleNamed } from "../support/samples.js";
import { lacks } from "../support/tools.js";

const read = (path: string) => readFileSync(join(root, path), "utf8");

test.skipIf(lacks("g++"))("every expected size, offset and padding is what the compiler gives", async () => {
  const trials = (await loadLab("struct-layout")).cases
    .filter(({ group }) => /^(field|struct)_/.test(group))
    .flatMap(({ trials }) => trials);
  const assertions = trials.map(({ stdin, stdout }, number) => {
    const [name, ...types] = stdin
      .trim()
      .split(/[(), ]+/)
      .filter(Boolean);
    const index = name === "field_offset" && types.pop();
    const members = types.map((type, at) => `${type.replace(/(\[.*)?$/, ` f${at}$1`)};`).join(" ");
    const expression = {
      field_offset: `__builtin_offsetof(S${number}, f${index})`,
      struct_size: `sizeof(S${number})`,
      struct_padding: [`S${number}`, ...types].map((type) => `sizeof(${type})`).join(" - "),
    }[name];
    return `struct S${number} { ${members} }; static_assert(${expression} == ${stdout.trim()}, "");`;
  });
  expect(assertions.length).toBeGreaterThan(50);
  const input = assertions.join("\n");
  const compiled = await execa("g++", ["-fsyntax-only", "-xc++", "-"], { input, reject: false });
  expect(compiled).toMatchObject({ stderr: "", exitCode: 0 });
});

const cannotAssemble = lacks("g++", "valgrind", "nasm") || process.arch !== "x64" || process.platform !== "linux";

test.skipIf(cannotAssemble)("an edited walk.asm is graded over the untouched walk.c, down to the line", async () => {
  const { submitted } = sampleNamed("c-walk-in-assembly", await loadLab("struct-layout"));
  const assembly = submitted
    .find(({ name }) => name === "walk.asm")
    .text.replace("mov rax, [rax + NEXT_OFFSET]", "mov rax, [rax + 16]");
  const folder = folderOf({
    "layout.c": read("labs/struct-layout/c/solution/layout.c"),
    "walk.c": read("labs/struct-layout/c/starter/walk.c"),
    "walk.asm": assembly,
  });
  const result = JSON.parse(String((await runGrade([folder, "--format", "json"])).stdout));
  const failed = result.cases.filter(({ status }) => status !== "passed");
  expect(failed).toMatchObject([{ group: "find_id", status: "memory-error" }]);
  const line = assembly.split("\n").findIndex((text) => text.includes("[rax + 16]")) + 1;
  expect(result.mistakes[0].places[0]).toMatchObject({ file: "walk.asm", line });
});

// Each program makes one mistake. Its line is marked `//~ CAUSE KIND: what the tracked heap says of the address`, and a first
// line `//@ unseen by CHECKER` names a checker that is known to miss it.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { run, withArgs } from "../grader/runners/native/support.js";
import { lacks } from "../support/tools.js";

const folder = join(import.meta.dirname, "programs");
const programs = readdirSync(folder).map((name) => {
  const text = readFileSync(join(folder, name), "utf8");
  const lines = text.split("\n");
  const line = lines.findIndex((each) => each.includes("//~")) + 1;
  const [, cause, kind, words = ""] = /\/\/~ (\S+) (\w+)(?:: (.*))?/.exec(lines[line - 1]);
  return { name, text, line, cause, kind, words, unseenBy: /^\/\/@ unseen by (\w+)/.exec(text)?.[1] };
});

/** One build serves them all: each is included in a namespace of its own, and an argument picks it. */
const together = [
  ...new Set(programs.flatMap(({ text }) => text.match(/^#include.*/gm) ?? [])),
  ...programs.map(({ name }, index) => `namespace program${index} {\n#include "${name}"\n}`),
  "int main(int, char** arguments) {",
  ...programs.map((_, index) => `  if (std::atoi(arguments[1]) == ${index}) return program${index}::main();`),
  "}",
].join("\n");

describe.each([
  ["heap", "its own clang"],
  ["valgrind", "g++"],
  ["sanitizers", "g++"],
  ["sanitizers", "clang++"],
])("%s with %s", (checker, compiler) => {
  describe.skipIf(checker !== "heap" && lacks(compiler, checker === "valgrind" ? checker : compiler))("finds", () => {
    let runs = [];
    beforeAll(async () => {
      const files = { "together.cpp": together, ...Object.fromEntries(programs.map(({ name, text }) => [name, text])) };
      const inputs = programs.map((_, index) => withArgs(String(index)));
      ({ runs } = await run(files, { checker, inputs, env: checker === "heap" ? {} : { CXX: compiler } }));
    });

    test.each(programs.map((program, index) => [program.name, program, index]))("%s", (name, expected, index) => {
      const [finding] = runs[index].findings;
      if (expected.unseenBy === checker) return expect(finding).toBeUndefined();
      expect(finding).toMatchObject({ cause: expected.cause, kind: expected.kind });
      expect(finding.stack.find(({ file }) => file !== null)).toMatchObject({ file: name, line: expected.line });
      if (checker !== "heap") return;
      expect(finding.details[0]?.message ?? "").toContain(expected.words);
      expect(runs[index].findings.filter(({ cause }) => cause === expected.cause)).toHaveLength(1);
    });
  });
});

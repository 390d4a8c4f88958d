// Each sample's report is saved beside it as NAME.txt. To regenerate them all: npm run test:thorough -- test/submissions --update
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { gradeSubmission } from "../../grader/grade.js";
import { loadLab } from "../../grader/lab/load.js";
import { renderText } from "../../grader/output/terminal/text.js";
import type { Result } from "../../grader/result/result.js";
import { resultSchema } from "../../grader/result/schema.js";
import { root } from "../support/cli.js";
import { lacks } from "../support/tools.js";

const home = join(root, "submissions/linked-list");
const lab = await loadLab("linked-list");
const samples = readdirSync(home, { withFileTypes: true }).flatMap((entry) =>
  entry.isDirectory() ? [entry.name] : [],
);

/** For each mistake: its smallest input, what the student must be told, and code on a line that it must point at. */
const diagnoses = {
  correct: [],
  "remove-leaks": [["remove([1], 1)", /^`remove\(\[1\], 1\)` loses 16 bytes/]],
  "remove-walks-off-the-end": [["remove([1], 2)", /reads .*through a null pointer/, /key/]],
  "insert-after-empty-list": [["insert_after([], 1, 1)", /reads .*through a null pointer/, /key|next/]],
  "interleave-leaks-dummy": [["interleave([], [])", /loses 16 bytes/, /new Node/]],
  "null-before-delete": [["delete_last_element([1])", /^`delete_last_element\(\[1\]\)` loses 16 bytes/]],
  "interleave-shares-nodes": [["interleave([], [1])", /the result shares a node with list2/]],
  "insert-after-every-match": [["insert_after([1, 1], 1, 2)", /1 item too many/]],
  "insert-after-never-returns": [["insert_after([1], 1, 1)", /never returns/, /./]],
  "interleave-next-unset": [["interleave([], [1])", /`(Node\.)?next`.*uninitialised/, /new Node/]],
  "delete-last-dangles": [["delete_last_element([1, 2])", /deletes a block but leaves a pointer to it/, /previous/]],
  "insert-after-makes-cycle": [["insert_after([1], 1, 2)", /never ends/]],
};

const scoresOf = ({ cases }) => Object.fromEntries(cases.map(({ name, score }) => [name, score]));

describe.each(samples)("%s", (name) => {
  const isNative = name.startsWith("cpp-");
  const gradeWith = (options) => gradeSubmission(join(home, name), lab, options);
  let grading: Promise<Result> | undefined;
  const graded = () => {
    grading ??= gradeWith({ checker: "valgrind", record: true });
    return grading;
  };
  const cannotRun = isNative && lacks("g++", "valgrind");

  test.skipIf(cannotRun)("gets the stated diagnosis", async () => {
    const result = await graded();
    const expected = diagnoses[name.replace(/^\w+-/, "")];
    expect(result.mistakes.map(({ evidence }) => evidence.label)).toEqual(expected.map(([input]) => input));
    const lines = readFileSync(join(home, name, result.sources[0].name), "utf8").split("\n");
    for (const [index, [, told, code]] of expected.entries()) {
      const { explanation, places } = result.mistakes[index];
      expect(explanation).toMatch(told);
      if (code) expect(lines[places[0].line - 1]).toMatch(code);
    }
    const stored = JSON.parse(JSON.stringify(result));
    expect(resultSchema.parse(stored)).toEqual(stored);
  });

  test.skipIf(cannotRun)(
    "has a step-through that shows each memory error on its own line, in its own frame",
    async () => {
      const { mistakes, sources } = await graded();
      expect(mistakes.filter(({ recording }) => !recording)).toEqual([]);
      for (const { findings, recording } of mistakes) {
        const site = findings.find((finding) => !finding.leak)?.stack.find(({ file }) => file === sources[0].name);
        const { at, stack } = recording.steps.find(({ faults }) => faults.length > 0) ?? {};
        if (site) expect([at.line, site.function]).toEqual([site.line, expect.stringContaining(stack.at(-1).function)]);
      }
    },
  );

  test.skipIf(cannotRun)("matches its saved report", async () => {
    // Which sandbox there is, and what a compiler warns of, belong to the machine.
    const portable = isNative ? { sandbox: "bubblewrap", diagnostics: [] } : {};
    await expect(renderText({ ...(await graded()), ...portable })).toMatchFileSnapshot(join(home, `${name}.txt`));
  });

  if (!isNative) return;
  test.skipIf(cannotRun)("scores the same under the sanitizers, but for what they say they cannot see", async () => {
    const [valgrind, sanitizers] = [await graded(), await gradeWith({ checker: "sanitizers" })];
    const isUnseen = ({ findings }) => findings.some(({ kind }) => sanitizers.unchecked.includes(kind));
    const excused = valgrind.cases.filter(isUnseen).map(({ name }) => [name, expect.any(Number)]);
    expect(sanitizers.checker).toBe("sanitizers");
    expect(scoresOf(sanitizers)).toEqual({ ...scoresOf(valgrind), ...Object.fromEntries(excused) });
    expect(sanitizers.mistakes.map(({ title }) => title)).toEqual(valgrind.mistakes.map(({ title }) => title));
  });
});

import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll } from "vitest";
import { stringify } from "yaml";
import { discoverTests } from "../../../grader/frameworks/discover.js";
import { gradeSubmission } from "../../../grader/grade.js";
import { solutionOf } from "../../../grader/intake/solution.js";
import { loadLab } from "../../../grader/lab/load.js";
import { programOf } from "../../../grader/lab/to-program.js";

const here = join(import.meta.dirname, "courses");

/** `header` is the copy of the framework that the course keeps. */
export const courses = {
  catch2: { language: "cpp", header: "/usr/include/catch2/catch.hpp" },
  doctest: { language: "cpp", header: "/usr/include/doctest/doctest.h" },
  googletest: { language: "cpp", flags: ["-lgtest_main", "-lgtest", "-pthread"] },
  unity: { language: "c" },
  check: { language: "c", flags: ["-lcheck_pic", "-lsubunit", "-lm", "-pthread"] },
  named: { language: "c" },
  lines: { language: "c" },
  streams: { language: "cpp" },
};

const scratch = mkdtempSync(join(tmpdir(), "heapgrade-test-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** It lasts until the file's tests are over. */
export function writeFolder(files, folder = mkdtempSync(join(scratch, "f"))) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** A lab made of a course's files, whose cases are the tests that are found in it. The last one is hidden. */
export async function labOf(course) {
  const { language, header, flags } = courses[course];
  const folder = writeFolder({});
  const [given, solution] = ["given", "solution"].map((part) => join(folder, language, part));
  cpSync(join(here, course), given, { recursive: true });
  cpSync(join(here, language), solution, { recursive: true });
  if (header) cpSync(header, join(given, header.replace(/.*\//, "")));
  const load = (settings) => {
    const copy = writeFolder({});
    cpSync(folder, copy, { recursive: true });
    const languages = { [language]: { submit: [`stack.${language}`, "stack.h"], flags } };
    return loadLab(
      writeFolder({ "lab.yaml": stringify({ schemaVersion: 1, name: course, languages, ...settings }) }, copy),
    );
  };
  const bare = await load({ cases: [{ name: "none yet", stdout: "" }] });
  const options = { limits: bare.limits, checker: "valgrind", sandbox: "best" };
  const found = await discoverTests(programOf(bare, language, solutionOf(bare, language)), undefined, options);
  const cases = found.tests.map((test) => ({ ...test, hidden: test === found.tests.at(-1) }));
  return { found, load, lab: await load({ framework: found.framework, cases }) };
}

/** Grades the solution with each [old, new] replaced in it. */
export function gradeEdited(lab, edits, options = {}) {
  const [language] = Object.keys(lab.languages);
  const files = solutionOf(lab, language).map(({ name, text }) => [
    name,
    edits.reduce((edited, [old, now]) => edited.replace(old, now), text),
  ]);
  return gradeSubmission(writeFolder(Object.fromEntries(files)), lab, { checker: "valgrind", ...options });
}

export const leaksInPop = [/ {2}(free\(old\)|delete old);\n/, ""];
export const wrongSum = [/(?<=top->value )\+(?= sum)|(?<=total )\+(?==)/, "-"];
export const crashesInPeek = ["top ? top->value : -1", "top->value"];

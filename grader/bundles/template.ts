// What every platform's bundle is made with.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { FileTree } from "../authoring/write.js";
import { sumPoints } from "../judge/points.js";
import type { Lab } from "../lab/lab.js";
import { catch2VersionOf, packagesOf } from "../lab/packages.js";
import { packageRoot } from "../support/package-root.js";

export interface Bundle {
  files: FileTree;
  /** What the instructor does with it. */
  steps: (string | false)[];
}

/** `grader` is heapgrade and the lab, ready to go in the bundle. */
export type Bundler = (lab: Lab, grader: FileTree, isZip: boolean) => Bundle;

/** Debian 12, which has Catch2 version 2. Debian 13 has version 3. */
export const NODE_IMAGE = "node:22-bookworm-slim";

/**
 * A file of a platform's template/ folder, fitted to the lab. The templates ask for Valgrind by name. For a lab that
 * names its own checker, `auto` means that one and no other.
 */
export function template(lab: Lab, platform: string, file: string, name = file): { name: string; text: string } {
  const { languages } = lab;
  const text = readFileSync(join(packageRoot, "dist/templates", platform, file), "utf8")
    .replace(/(?<=apt-get install .*)\bnasm\b/, ["nasm", ...packagesOf(lab)].join(" "))
    .replaceAll(NODE_IMAGE, catch2VersionOf(lab) === 3 ? "node:22-trixie-slim" : NODE_IMAGE);
  const namesChecker = languages.c?.checker ?? languages.cpp?.checker;
  return { name, text: namesChecker ? text.replace(/(?<=--checker\W+)valgrind/g, "auto") : text };
}

const OPTIONS = `# Options of \`grade batch\`, for every run of the workflow. Take the # from those that you want.
# roster.csv or roster.xlsx, and adjustments.csv or adjustments.xlsx, are used if they lie beside this file.

# column: Lab 3
# due: 2027-03-01 23:59 America/New_York
# late-penalty: 10
# attempt: best
# release-hidden: true
`;

/** The start of a repository that grades a whole class in CI. */
export function classRepository(workflow: FileTree[number], grader: FileTree, artifact: string): Bundle {
  return {
    files: [workflow, { name: "grading.yaml", text: OPTIONS }, ...grader],
    steps: [
      "Add the class's work, as submissions/ or submissions.zip, and roster.csv and adjustments.csv if you have them.",
      "Set the roster's column and the late policy in grading.yaml.",
      "Push it all to a private repository.",
      `Download the gradebook and the reports from ${artifact}.`,
    ],
  };
}

/** Whether the platform must have a compiler and Valgrind. */
export function isNative({ languages }: Lab): boolean {
  return [languages.c, languages.cpp].some((language) => language && language.checker !== "heap");
}

export function pointsOf({ cases }: Pick<Lab, "cases">): number {
  return sumPoints(cases, "points");
}

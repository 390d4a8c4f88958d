import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compilerFiles, heapgradeFiles, writeBundle } from "../authoring/bundle.js";
import { labFiles } from "../authoring/copy-lab.js";
import { asksForHeap } from "../authoring/languages.js";
import { type FileTree, under } from "../authoring/write.js";
import type { Lab } from "../lab/lab.js";
import { loadLab } from "../lab/load.js";
import { packagesOf } from "../lab/packages.js";
import { pointScale } from "../output/platforms/classroom50.js";
import { sumOf } from "../output/platforms/feedback.js";
import { packageRoot } from "../support/package-root.js";
import { plural } from "../support/words.js";
import { questionFiles } from "./question.js";
import type { PackTarget } from "./targets.js";

interface Bundle {
  files: FileTree;
  /** What the instructor does with it. */
  steps: (string | false)[];
}

/** Writes a bundle that carries heapgrade and the lab, without its solutions. Returns what to tell the instructor. */
export async function packFor(target: PackTarget, nameOrDir: string, out: string): Promise<string> {
  const lab = await loadLab(nameOrDir);
  const isPublic = target === "classroom50";
  const cases = lab.cases.filter(({ hidden }) => !(isPublic && hidden));
  const { files, steps } = bundles[target]({ ...lab, cases }, payload(lab, !isPublic), /\.zip$/i.test(out));
  writeBundle(out, files);
  const hidden = lab.cases.filter((each) => each.hidden).length;
  const secrecy = isPublic
    ? `Anyone can read this bundle, so it leaves out ${plural(hidden, "hidden case")}. \`grade batch\` grades them all.`
    : `It includes ${plural(hidden, "hidden case")}, so keep it from students.`;
  return [
    `Wrote ${out}: heapgrade and ${plural(cases.length, "case")} of ${lab.name}, worth ${pointsOf({ cases })} points. It holds no solution.`,
    ...(hidden > 0 ? [secrecy] : []),
    "",
    ...steps.filter(Boolean).map((step, index) => `${index + 1}. ${step}`),
  ].join("\n");
}

const bundles: Record<PackTarget, (lab: Lab, grader: FileTree, isZip: boolean) => Bundle> = {
  gradescope: (lab, grader, isZip) => ({
    files: [template(lab, "gradescope", "setup.sh"), template(lab, "gradescope", "run_autograder"), ...grader],
    steps: [
      !isZip && "Zip what is in the folder, not the folder itself. (An --out that ends in .zip does this.)",
      `Make a programming assignment with ${pointsOf(lab)} autograder points.`,
      "Upload the zip under Configure Autograder, on an Ubuntu base image.",
      "Give it more memory than the default 768 MB, so that a runaway program meets heapgrade's limit first.",
      "Try it with Test Autograder.",
    ],
  }),
  prairielearn: (lab, grader) => ({
    files: [
      ...questionFiles(lab, isNative(lab) ? "ACCOUNT/heapgrade" : "node:22-bookworm-slim"),
      ...(isNative(lab) ? [template(lab, "prairielearn", "Dockerfile")] : []),
      ...under("tests", [template(lab, "prairielearn", "run.sh"), ...grader]),
    ],
    steps: [
      `Put these files in your course, in questions/${lab.name}/.`,
      isNative(lab) && 'Build and push the Dockerfile, as its first lines say, and name it as "image" in info.json.',
      "Sync the course, and try the question in its preview.",
    ],
  }),
  classroom50(lab, grader) {
    const apt = ["g++", "valgrind", "bubblewrap", "nasm", ...packagesOf(lab)];
    const runtime = { "runs-on": "ubuntu-24.04", node: "22", ...(isNative(lab) && { apt }) };
    const scale = pointScale(lab);
    return {
      files: [
        template(lab, "classroom50", "autograder.py"),
        { name: "runtime.json", text: `${JSON.stringify(runtime, null, 2)}\n` },
        ...grader,
      ],
      steps: [
        "Commit these files to your classroom50 repository, in CLASSROOM/autograders/ASSIGNMENT/.",
        "Add the assignment with `gh teacher assignment add ... --runtime runtime.json`.",
        scale > 1 && `Divide the scores that you collect by ${scale}: Classroom 50 keeps only whole numbers.`,
      ],
    };
  },
  github: (lab, grader) =>
    classRepository(template(lab, "github", "grade.yml", ".github/workflows/grade.yml"), grader, "the run's artifact"),
  gitlab: (lab, grader) =>
    classRepository(template(lab, "gitlab", "gitlab-ci.yml", ".gitlab-ci.yml"), grader, "the merge job's artifact"),
};

function classRepository(workflow: FileTree[number], grader: FileTree, artifact: string): Bundle {
  return {
    files: [workflow, ...grader],
    steps: [
      "Add the class's work, as submissions/ or submissions.zip, and roster.csv if you have one.",
      "Push it all to a private repository.",
      `Download the gradebook and the reports from ${artifact}.`,
    ],
  };
}

/** Most bundles travel through Git, which must neither change their line ends nor ignore dist/. */
function payload(lab: Lab, hidden: boolean): FileTree {
  const keepAll = { name: ".gitignore", text: "!*\n" };
  return [
    { name: ".gitattributes", text: "* -text\n" },
    ...under("heapgrade", [keepAll, ...heapgradeFiles(), ...(asksForHeap(lab) ? compilerFiles() : [])]),
    ...under("lab", [keepAll, ...labFiles(lab, { hidden })]),
  ];
}

/** The templates ask for Valgrind by name. For a lab that names its own checker, `auto` means that one and no other. */
function template(lab: Lab, target: PackTarget, file: string, name = file): FileTree[number] {
  const { languages } = lab;
  const text = readFileSync(join(packageRoot, "dist/templates", target, file), "utf8").replace(
    /(?<=apt-get install .*)\bnasm\b/,
    ["nasm", ...packagesOf(lab)].join(" "),
  );
  const namesChecker = languages.c?.checker ?? languages.cpp?.checker;
  return { name, text: namesChecker ? text.replace(/(?<=--checker\W+)valgrind/g, "auto") : text };
}

/** Whether the platform must have a compiler and Valgrind. */
function isNative({ languages }: Lab): boolean {
  return [languages.c, languages.cpp].some((language) => language && language.checker !== "heap");
}

function pointsOf({ cases }: Pick<Lab, "cases">): number {
  return sumOf(cases.map(({ points }) => ({ score: 0, maxScore: points }))).maxScore;
}

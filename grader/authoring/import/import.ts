// `grade lab import`: makes a lab of a course's folder, by watching the course's own build.
import { realpathSync } from "node:fs";
import { basename, dirname, join, posix, resolve } from "node:path";
import { NotGraded } from "../../errors.js";
import { gradeSubmission } from "../../grade.js";
import { holds, namesIn, statsOf } from "../../intake/disk.js";
import { isFolder } from "../../lab/files.js";
import { loadLab } from "../../lab/load.js";
import { printable } from "../../output/terminal/printable.js";
import type { RunOptions } from "../../runners/runner.js";
import { withScratch } from "../../sandbox/scratch.js";
import { runCheck } from "../check-command.js";
import { labJsonSchema } from "../json-schema.js";
import { type FileTree, under, writeNewFiles } from "../write.js";
import { adjust } from "./adjust.js";
import { addCases } from "./cases.js";
import { type Course, readCourse } from "./course.js";
import { buildCourse, type CourseBuild } from "./course-build.js";
import { CannotImport, type Draft } from "./draft.js";
import { dropUnusedPrograms, firstDraft } from "./first-draft.js";
import { labYaml } from "./lab-yaml.js";
import { solutionIn } from "./solution.js";
import { describeFailure, describeImport, describeMissingTests } from "./summary.js";

export interface ImportFlags extends Pick<RunOptions, "checker"> {
  submit: string[];
  out: string;
  build?: string;
}

const STARTER_FOLDER = /(^|\/)(starter|skeleton|template|handout|stub)[\w-]*\//i;

/** Returns the exit status: 0 only if every test became a case and the lab passes `lab check`. */
export async function importLab(
  folder: string,
  { submit, out, build: command, checker }: ImportFlags,
): Promise<number> {
  const say = (text: string): void => void process.stdout.write(`${printable(text)}\n`);
  const progress = (text: string): void => void process.stderr.write(`${printable(text)}\n`);
  if (process.platform === "win32") throw new NotGraded("On Windows, importing needs WSL: run `wsl --install`.");
  const course = readCourse(folder, submit);
  requireNewFolder(out, course);

  const imported = await withScratch(async (scratch) => {
    const build = await buildCourse(course, scratch, command, progress);
    try {
      progress("Finding the tests, and running the solution on them");
      return { build, draft: await draftLab(course, build, scratch, out, checker) };
    } catch (error) {
      if (!(error instanceof CannotImport || error instanceof NotGraded)) throw error;
      throw new NotGraded(describeFailure(error.message, course, build));
    }
  });
  const { draft, build } = imported;
  const files = filesOf(draft, course);
  writeNewFiles(out, files);
  say(`\n${describeImport(draft, course, build, files, out)}\n`);
  const { problems } = await runCheck(resolve(out), { checker });
  const missing = describeMissingTests(draft);
  if (missing) say(`\n${missing}`);
  return missing || problems > 0 ? 1 : 0;
}

async function draftLab(
  course: Course,
  build: CourseBuild,
  scratch: string,
  out: string,
  checker: ImportFlags["checker"],
): Promise<Draft> {
  const isVague = /^(lab|out|output|imported|new)$/i.test(basename(resolve(out)));
  const name =
    basename(isVague ? course.folder : resolve(out))
      .replace(/[^\w.-]+/g, "-")
      .replace(/^[\W_]+/, "") || "lab";
  const { draft, programs } = firstDraft(name, course, build);
  await addCases({ draft, course, programs, solution: solutionIn(draft, course, { checker }) });
  if (draft.cases.length === 0)
    throw new CannotImport(["No test was found that the solution passes. Left out:", ...draft.leftOut].join("\n  "));
  dropUnusedPrograms(draft, programs, course);
  let tries = 0;
  await adjust(draft, async () => {
    const folder = join(scratch, `lab${++tries}`);
    writeNewFiles(folder, filesOf(draft, course));
    const unexplained = { checker, skipReplays: true };
    return gradeSubmission(join(folder, draft.language, "solution"), await loadLab(folder), unexplained);
  });
  return draft;
}

function filesOf(draft: Draft, course: Course): FileTree {
  const tree = (files: Iterable<[string, Buffer]>): FileTree => [...files].map(([name, text]) => ({ name, text }));
  const starter = course.submit.flatMap((name): [string, Buffer][] => {
    const found = course.files.find(
      (file) => file !== name && STARTER_FOLDER.test(file) && posix.basename(file) === posix.basename(name),
    );
    return found && !course.read(found).equals(course.read(name)) ? [[name, course.read(found)]] : [];
  });
  return [
    { name: "lab.yaml", text: labYaml(draft) },
    { name: "lab.schema.json", text: labJsonSchema() },
    ...(course.files.includes("README.md") ? [{ name: "README.md", text: course.read("README.md") }] : []),
    ...tree(draft.testFiles),
    ...under(`${draft.language}/given`, tree(draft.given)),
    ...under(`${draft.language}/starter`, tree(starter.length === course.submit.length ? starter : [])),
    ...under(`${draft.language}/solution`, tree(course.submit.map((name) => [name, course.read(name)]))),
  ];
}

/** Checked first, since the build may take minutes. */
function requireNewFolder(out: string, course: Course): void {
  if (statsOf(out) && (!isFolder(out) || namesIn(out).length > 0))
    throw new NotGraded(`${out} is there already. Give --out a new folder.`);
  let existing = resolve(out);
  while (!statsOf(existing)) existing = dirname(existing);
  if (holds(course.folder, realpathSync(existing)))
    throw new NotGraded(
      `${out} is inside the course's folder, which is to stay as it is. Give --out a folder outside it.`,
    );
}

// `grade lab import`: makes a lab of a course's folder, by watching the course's own build.
import { realpathSync } from "node:fs";
import { basename, dirname, join, posix, resolve } from "node:path";
import { NotGraded } from "../../errors.js";
import { holds, namesIn, statsOf } from "../../intake/disk.js";
import { isFolder } from "../../lab/files.js";
import { loadLab } from "../../lab/load.js";
import { programOf } from "../../lab/to-program.js";
import { printable } from "../../output/terminal/printable.js";
import type { RunOptions } from "../../runners/runner.js";
import { withScratch } from "../../sandbox/scratch.js";
import { plural } from "../../support/words.js";
import { runCheck } from "../check-command.js";
import { labJsonSchema } from "../json-schema.js";
import { withStatus } from "../status.js";
import { type FileTree, under, writeNewFiles } from "../write.js";
import { adjust } from "./adjust.js";
import { addCases } from "./cases.js";
import { type Course, readCourse } from "./course.js";
import { buildCourse } from "./course-build.js";
import { CannotImport, type Draft, type Import } from "./draft.js";
import { dropUnusedPrograms, firstDraft } from "./first-draft.js";
import { labYaml } from "./lab-yaml.js";
import { limitsNeeded } from "./limits.js";
import { sentencesIn } from "./notes.js";
import { solutionIn } from "./solution.js";
import { type Strength, strengthen } from "./strengthen.js";
import { describeFailure, describeImport, describeShortfalls, describeStrength } from "./summary.js";

export interface ImportFlags extends Pick<RunOptions, "checker" | "onProgress"> {
  submit: string[];
  out: string;
  build?: string;
}

const STARTER_FOLDER = /(^|\/)(starter|skeleton|template|handout|stub)[\w-]*\//i;

/** Returns the exit status: 0 only if every test became a case, and the lab passes `lab check --mutants` as well as the course would. */
export async function importLab(folder: string, flags: ImportFlags): Promise<number> {
  const { submit, out, checker, onProgress } = flags;
  const say = (text: string): void => void process.stdout.write(`${printable(text)}\n`);
  if (process.platform === "win32") throw new NotGraded("On Windows, importing needs WSL: run `wsl --install`.");
  const course = readCourse(folder, submit);
  requireNewFolder(out, course);

  const { draft, build, strength } = await withStatus((onStatus) =>
    withScratch(async (scratch) => {
      const build = await buildCourse(course, scratch, flags.build, onStatus);
      try {
        return { build, ...(await draftLab({ course, build, onStatus }, scratch, flags)) };
      } catch (error) {
        if (!(error instanceof CannotImport || error instanceof NotGraded)) throw error;
        throw new NotGraded(describeFailure(error.message, course, build));
      }
    }),
  );
  const files = filesOf(draft, course);
  writeNewFiles(out, files);
  say(`\n${describeImport(draft, course, build, files, out)}\n`);
  const { problems } = await runCheck(resolve(out), { checker, onProgress });
  if (strength) say(`\n${describeStrength(strength, out)}`);
  const shortfalls = describeShortfalls(draft, strength);
  if (shortfalls) say(`\n${shortfalls}`);
  return shortfalls || problems > 0 || strength?.check.blindTo.length ? 1 : 0;
}

/** There is no `strength` if the solution fails a case, since bugs in it would then show nothing. */
async function draftLab(
  { course, build, onStatus }: Pick<Import, "course" | "build" | "onStatus">,
  scratch: string,
  { out, checker, onProgress }: ImportFlags,
): Promise<{ draft: Draft; strength?: Strength }> {
  const isVague = /^(lab|out|output|imported|new)$/i.test(basename(resolve(out)));
  const name =
    basename(isVague ? course.folder : resolve(out))
      .replace(/[^\w.-]+/g, "-")
      .replace(/^[\W_]+/, "") || "lab";
  const { draft, programs } = firstDraft(name, course, build);
  let tries = 0;
  const labOf: Import["labOf"] = (some) => {
    const folder = join(scratch, `lab${++tries}`);
    writeNewFiles(folder, filesOf(some, course));
    return loadLab(folder);
  };
  const solution = solutionIn(draft, course, { checker, onProgress });
  const job: Import = { draft, course, build, programs, solution, labOf, onStatus };
  await addCases(job);
  if (draft.cases.length === 0) {
    const reasons = [...sentencesIn("left-out", draft.notes), ...sentencesIn("falls-short", draft.notes)];
    throw new CannotImport(["No test was found that the solution passes. Left out:", ...reasons].join("\n  "));
  }
  dropUnusedPrograms(draft, programs, course);
  onStatus(`Grading the solution on ${plural(draft.cases.length, "case")}`);
  if (!(await adjust(job))) return { draft };
  const strength = await strengthen(job).catch((error: unknown) => {
    if (!(error instanceof NotGraded)) throw error;
    draft.notes.push({ kind: "no-bugs", error: error.message });
  });
  if (!strength) return { draft };
  onStatus("Measuring what the solution needs");
  const lab = await labOf(draft);
  draft.limits = await limitsNeeded(lab, programOf(lab, draft.language, strength.check.solution), solution.options());
  return { draft, strength };
}

function filesOf(draft: Draft, course: Course): FileTree {
  const tree = (files: Iterable<[string, Buffer]>): FileTree => [...files].map(([name, text]) => ({ name, text }));
  const starter = course.submit.flatMap((name): [string, Buffer][] => {
    const found = course.files.find(
      (file) => file !== name && STARTER_FOLDER.test(file) && posix.basename(file) === posix.basename(name),
    );
    return found && !course.read(found).equals(course.read(name)) ? [[name, course.read(found)]] : [];
  });
  const needed = new Set(
    draft.cases.flatMap(({ stdinFile, stdoutFile, files = {} }) => [stdinFile, stdoutFile, ...Object.values(files)]),
  );
  return [
    { name: "lab.yaml", text: labYaml(draft) },
    { name: "lab.schema.json", text: labJsonSchema() },
    ...(course.files.includes("README.md") ? [{ name: "README.md", text: course.read("README.md") }] : []),
    ...tree([...draft.testFiles].filter(([name]) => needed.has(name))),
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

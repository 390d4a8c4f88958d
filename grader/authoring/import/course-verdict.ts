// Asks the course's own build and tests about bugs that the lab lets through.
import { rmSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { verdictOf } from "../../frameworks/result-lines.js";
import { holds } from "../../intake/disk.js";
import { labFileOf } from "../../lab/files.js";
import { type Bug, withBugs } from "../../mutants/bugs.js";
import type { SourceFile } from "../../program.js";
import { withIncluded } from "../../source/directives.js";
import { groupBy } from "../../support/group-by.js";
import { readCompilerCommand } from "./command-line.js";
import { isCode } from "./course.js";
import { runAgain } from "./course-build.js";
import type { Import } from "./draft.js";
import { COMPILER } from "./log.js";
import { failuresIn } from "./recorded.js";

export interface CourseVerdict {
  /** The first bug that the course was found to reject. */
  rejected?: Bug;
  /** Those that it was not asked about. */
  untried: Bug[];
}

/** How a run of the course's commands went. Each is a count that a bug can only make worse by raising. */
interface Tally {
  unbuilt: number;
  failures: number[];
}

/** The course's tests run with no sandbox, where a bug in a function that calls these could do harm. */
const HARMFUL = /^(v?fork|system|popen|exec[lv]p?e?|kill|killpg|unlinkat|rmdir|remove_all)$/;
const MOST_SECONDS = 180;
const MOST_RUNS = 30;

/** Many bugs go into one run, since the course passes nearly all of them. A set that it fails is halved. */
export async function askCourse(job: Import, solution: SourceFile[], bugs: Bug[]): Promise<CourseVerdict> {
  if (bugs.length === 0 || !job.build.log.some(({ tool }) => tool === "program")) return { untried: [] };
  const isSafe = ({ mutant: { within } }: Bug): boolean =>
    !within.tokens.words(within.body).some((word) => HARMFUL.test(word));
  const byStatement = [...groupBy(bugs.filter(isSafe), ({ statement }) => statement).values()];
  const sets = [
    ...groupBy(
      byStatement.flatMap((own) => [...own.entries()]),
      ([turn]) => turn,
    ).values(),
  ].map((set) => set.map(([, bug]) => bug));
  const untried = bugs.filter((bug) => !isSafe(bug));
  job.onStatus(`Running the course's own tests on the bugs that the lab missed`);
  const startedAt = performance.now();
  const secondsUsed = (): number => (performance.now() - startedAt) / 1000;
  const sound = await tallyWith(job, solution);
  const seconds = Math.ceil(5 + 3 * secondsUsed());
  const isWorse = ({ failures }: Tally): boolean => failures.some((count, at) => count > (sound.failures[at] ?? 0));

  for (let runs = 0; sets.length > 0 && runs < MOST_RUNS && secondsUsed() < MOST_SECONDS; runs++) {
    const set = sets.shift() as Bug[];
    const tally = await tallyWith(job, withBugs(solution, set), seconds);
    const isUnbuilt = tally.unbuilt > sound.unbuilt;
    if (!isUnbuilt && !isWorse(tally)) continue;
    const half = Math.ceil(set.length / 2);
    if (set.length > 1) sets.unshift(set.slice(0, half), set.slice(half));
    // Tests that fail now and then prove nothing.
    else if (!isUnbuilt && !isWorse(await tallyWith(job, solution, seconds))) return { rejected: set[0], untried: [] };
  }
  return { untried: [...untried, ...sets.flat()] };
}

async function tallyWith({ build, course }: Import, submitted: SourceFile[], seconds?: number): Promise<Tally> {
  for (const { name, text } of submitted) if (isCode(name)) writeFileSync(join(build.copy, name), text);
  // A Makefile seldom lists all that a file depends on.
  const code = course.files.filter(isCode).map((name) => labFileOf(name, course.read(name)));
  const now = new Date();
  for (const file of code)
    if (withIncluded([file], code).some(({ name }) => course.submit.includes(name)))
      utimesSync(join(build.copy, file.name), now, now);
  for (const entry of build.log.filter(({ tool }) => COMPILER.test(tool))) {
    const { step, output } = readCompilerCommand(entry, build.copy);
    if (step === "link" && output && holds(build.copy, output)) rmSync(output, { force: true });
  }

  const { commands, log } = await runAgain(build, seconds);
  const output = commands.map((command) => command.output).join("\n");
  return {
    unbuilt: log.filter(({ tool, saved }) => COMPILER.test(tool) && !saved("succeeded")).length,
    failures: [
      commands.filter(({ failure }) => failure !== undefined).length,
      log.filter(({ saved }) => Number(saved("status")?.toString() ?? 0) !== 0).length,
      failuresIn(output).length,
      -output.split("\n").filter((line) => verdictOf(line) === "passed").length,
    ],
  };
}

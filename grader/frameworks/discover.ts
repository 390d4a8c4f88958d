// Finds a program's tests by running the course's solution, for `grade lab import`.
import { isLeak } from "../../heap/core/findings.js";
import type { FrameworkName, Program } from "../program.js";
import { runnerFor } from "../runners/for-language.js";
import type { Run, RunInput, RunOptions } from "../runners/runner.js";
import { withAdapters } from "./adapt.js";
import { frameworkNamesIn, testFilesOf } from "./catalog.js";
import { type ReportedTest, reportedTests } from "./events.js";
import { candidateNames, printedLines } from "./home-made.js";
import { numberedNames, resultLines } from "./result-lines.js";
import { runTests } from "./run-tests.js";

export interface FoundTest {
  name: string;
  /** From a tag such as [weight=5]. */
  points?: number;
  group?: string;
}

export interface Discovery {
  framework: FrameworkName;
  /** In the order in which they run. The solution passes each, though it may leak or need higher limits. */
  tests: FoundTest[];
  leftOut: { name: string; why: string }[];
  /** The solution did not get to the end of the tests, so there may be more. */
  isCutShort: boolean;
}

const POINTS =
  /\[\s*(?:(?:weight|points?|pts|score|marks?)\s*[=:]\s*(\d+(?:\.\d+)?)|(\d+(?:\.\d+)?)\s*(?:points?|pts?|marks?))\s*\]/i;
const MOST_CANDIDATES = 200;
const UNCHECKED_OUTPUT_KB = 64 * 1024;

/** `program` has the solution as its submission, and `target` is one of its `programs`. Undefined if it has no tests. */
export async function discoverTests(
  program: Program,
  target: string | undefined,
  options: RunOptions,
): Promise<Discovery | undefined> {
  const runner = await runnerFor(program.language);
  const files = testFilesOf(program, target);
  for (const framework of frameworkNamesIn(files)) {
    const inputFor = (name: string): RunInput => ({ stdin: "", args: [], program: target, test: { framework, name } });
    const runAsIs = async (names: string[], checker?: "none"): Promise<(Run | null)[]> => {
      const adapted = withAdapters(
        program,
        names.map((name) => ({ ...inputFor(name), checker })),
      );
      const limits = checker ? { ...options.limits, outputKB: UNCHECKED_OUTPUT_KB } : options.limits;
      return (await runner(adapted.program, adapted.inputs, { ...options, limits })).runs;
    };
    const [checked] = await runAsIs([""]);
    // All the tests together may pass a limit that each alone keeps.
    const [all] = checked?.ending.kind === "limit" && framework !== "named" ? await runAsIs([""], "none") : [checked];
    if (!all) return undefined;
    const printed = (run: Run): string[] => printedLines(run.stdout, files);

    let listed: FoundTest[];
    if (framework === "lines") listed = numberedNames(resultLines(printed(all))).map(withPoints);
    else if (framework !== "named") listed = distinct(reportedTests(all.stdout)).map(describe);
    else {
      const names = [
        ...new Set([...candidateNames(files), ...resultLines(printed(all)).map(({ name }) => name)]),
      ].slice(0, MOST_CANDIDATES);
      listed = (await namesOfTests(names, runAsIs, printed)).map(withPoints);
    }
    if (listed.length === 0) continue;

    const { runs } = await runTests(
      runner,
      program,
      listed.map(({ name }) => inputFor(name)),
      options,
    );
    // A test that is only slow stays, for the caller to raise its limits.
    const isSlow = (run: Run | null): boolean => run?.ending.kind === "limit" && all.ending.kind === "exited";
    const reasons = runs.map((run) => (isSlow(run) && framework !== "named" ? undefined : whyUnfit(run)));
    const tests = listed.filter((_, at) => reasons[at] === undefined);
    if (tests.length === 0 && (framework === "named" || framework === "lines")) continue;
    const leftOut = listed.flatMap(({ name }, at) => (reasons[at] === undefined ? [] : { name, why: reasons[at] }));
    return { framework, tests, leftOut, isCutShort: framework !== "named" && all.ending.kind !== "exited" };
  }
  return undefined;
}

/** A word is a test's name if the program does something else with it than with one that is not. */
async function namesOfTests(
  words: string[],
  run: (names: string[]) => Promise<(Run | null)[]>,
  printed: (run: Run) => string[],
): Promise<string[]> {
  // As long as the word, since what a string allocates depends on its length.
  const nonsenseFor = (word: string): string => "~".repeat(word.length);
  const tried = [...words, ...new Set(words.map(nonsenseFor))];
  const runs = words.length > 0 ? await run(tried) : [];
  const effectOf = (word: string): string => {
    const one = runs[tried.indexOf(word)];
    return JSON.stringify(one ? [one.ending, one.heap.allocs, printed(one)] : []);
  };
  return words.filter((word) => {
    const asIfUnknown = effectOf(nonsenseFor(word)).split(nonsenseFor(word)).join(JSON.stringify(word).slice(1, -1));
    return effectOf(word) !== asIfUnknown;
  });
}

function describe({ name, tags, suite }: ReportedTest): FoundTest {
  const { points } = withPoints(`${tags} ${name} ${suite}`);
  // Tags with a value, and Catch2's own, say nothing of what is tested.
  const group =
    suite ||
    [...tags.matchAll(/\[([^\]]+)\]/g)].find(
      ([tag, text = ""]) => !POINTS.test(tag) && !/^[!.#@]|=|^valgrind$/.test(text),
    )?.[1];
  return { name, ...(points !== undefined && { points }), ...(group && { group }) };
}

function withPoints(name: string): FoundTest {
  const [, after, before] = POINTS.exec(name) ?? [];
  return { name, ...((after ?? before) !== undefined && { points: Number(after ?? before) }) };
}

function distinct(tests: ReportedTest[]): ReportedTest[] {
  return tests.filter((test, at) => tests.findIndex(({ name }) => name === test.name) === at);
}

function whyUnfit(run: Run | null): string | undefined {
  const error = run?.findings.find((finding) => !isLeak(finding));
  if (error) return `the solution makes a memory error in it: ${error.message}`;
  if (run?.test?.verdict === "passed") return undefined;
  const reasons: Record<string, string> = {
    failed: "the solution fails it",
    skipped: "the course skips it",
    unfinished: "the solution does not get to its end",
  };
  return reasons[run?.test?.verdict ?? ""] ?? "it does not run";
}

// Finds a program's tests by running the course's solution, for `grade lab import`.
import { type Finding, isLeak } from "../../heap/core/findings.js";
import type { FrameworkName, Program, SourceFile, Verdicts } from "../program.js";
import { runnerFor } from "../runners/for-language.js";
import type { Run, RunInput, RunOptions, TestOutcome } from "../runners/runner.js";
import { groupBy } from "../support/group-by.js";
import { withAdapters } from "./adapt.js";
import { frameworkNamesIn, frameworks, testFilesOf } from "./catalog.js";
import { type ReportedTest, reportedTests } from "./events.js";
import { guessVerdicts } from "./guess-verdicts.js";
import { candidateNames, printedLines } from "./home-made.js";
import { numberedNames, resultLines, TIMING, verdictOf } from "./result-lines.js";
import { runTests } from "./run-tests.js";

export interface FoundTest {
  name: string;
  /** From a tag such as [weight=5]. */
  points?: number;
  group?: string;
  /** What tells it from another test of the same name. */
  args?: string[];
}

/** A test that the solution does not pass. */
export interface UnfitTest {
  name: string;
  verdict: TestOutcome["verdict"];
  error?: Finding;
  /** The course marks tests as allowed to fail, and its run passes in spite of this one. */
  isOptional?: boolean;
}

export interface Discovery {
  framework: FrameworkName;
  /** In the order in which they run. The solution passes each, though it may leak or need higher limits. */
  tests: FoundTest[];
  leftOut: UnfitTest[];
  /** Names that several tests have, which can only run together. */
  merged: string[];
  /** The solution did not get to the end of the tests, so there may be more. */
  isCutShort: boolean;
  /** For a home-made harness: how it words its verdicts, and what it printed for each test. */
  verdicts?: Verdicts;
  printed: Map<string, string[]>;
}

type Listing = Pick<Discovery, "tests" | "printed" | "verdicts"> & Partial<Pick<Discovery, "merged">>;
/** Runs the adapted program once for each of these. An empty name asks for every test. */
type RunAsIs = (some: { name: string; args?: string[] }[], checker?: "none") => Promise<(Run | null)[]>;

const POINTS =
  /\[\s*(?:(?:weight|points?|pts|score|marks?)\s*[=:]\s*(\d+(?:\.\d+)?)|(\d+(?:\.\d+)?)\s*(?:points?|pts?|marks?))\s*\]/i;
const MOST_CANDIDATES = 200;
const UNCHECKED_OUTPUT_KB = 64 * 1024;

/**
 * `program` has the solution as its submission, and `target` is one of its `programs`. Undefined if it has no tests.
 * `courseArgs` are those that the course was seen to run it with, which may bring out tagged or disabled tests.
 */
export async function discoverTests(
  program: Program,
  target: string | undefined,
  options: RunOptions,
  courseArgs: string[][] = [],
): Promise<Discovery | undefined> {
  const runner = await runnerFor(program.language);
  const files = testFilesOf(program, target);
  for (const framework of frameworkNamesIn(files)) {
    const inputFor = ({ name, args = [] }: FoundTest): RunInput => ({
      ...{ stdin: "", args, program: target },
      test: { framework, name },
    });
    const runAsIs: RunAsIs = async (some, checker) => {
      const adapted = withAdapters(
        program,
        some.map((test) => ({ ...inputFor(test), checker })),
      );
      const limits = checker ? { ...options.limits, outputKB: UNCHECKED_OUTPUT_KB } : options.limits;
      return (await runner(adapted.program, adapted.inputs, { ...options, limits })).runs;
    };
    const isHomeMade = framework === "lines" || framework === "named";
    const more = framework === "lines" ? [[]] : isHomeMade ? [] : courseArgs.filter((args) => args.length > 0);
    const [checked, ...others] = await runAsIs([[], ...more].map((args) => ({ name: "", args })));
    // All the tests together may pass a limit that each alone keeps.
    const isTooMuch = checked?.ending.kind === "limit" && framework !== "named";
    const [all] = isTooMuch ? await runAsIs([{ name: "" }], "none") : [checked];
    if (!all) return undefined;

    const runs = [all, ...others.filter((run) => run !== null)];
    const listing =
      framework === "lines"
        ? listLines(runs, files)
        : framework === "named"
          ? await listNamed(all, files, runAsIs, courseArgs)
          : listReported(runs, framework);
    const { tests: listed, verdicts } = listing;
    if (listed.length === 0) continue;

    const own = target === undefined ? undefined : program.programs?.[target];
    const stated = own ? { programs: { ...program.programs, [String(target)]: { ...own, verdicts } } } : { verdicts };
    const tried = await runTests(runner, { ...program, ...stated }, listed.map(inputFor), options);
    // A test that is only slow stays, for the caller to raise its limits.
    const isSlow = (run: Run | null): boolean => run?.ending.kind === "limit" && all.ending.kind === "exited";
    const isLenient =
      all.ending.kind === "exited" &&
      all.ending.status === 0 &&
      files.some(({ text, vendored }) => !vendored && /!mayfail|\bmay_fail\b/.test(text));
    const unfit = listed.map(({ name }, at) => {
      const run = tried.runs[at] ?? null;
      return isSlow(run) && framework !== "named" ? undefined : unfitTest(name, run, isLenient);
    });
    const tests = listed.filter((_, at) => unfit[at] === undefined);
    if (tests.length === 0 && isHomeMade) continue;
    const isCutShort = framework !== "named" && all.ending.kind !== "exited";
    return { framework, merged: [], ...listing, tests, leftOut: unfit.filter((one) => one !== undefined), isCutShort };
  }
  return undefined;
}

function listReported(runs: Run[], framework: FrameworkName): Listing {
  const { selectSuite } = frameworks[framework];
  const byRun = runs.map(({ stdout }) => reportedTests(stdout));
  const keyOf = ({ name, suite }: ReportedTest): string => JSON.stringify([name, selectSuite ? suite : ""]);
  const distinct = [...groupBy(byRun.flat(), keyOf).values()].map(([first]) => first);
  const tests = distinct.map((test): FoundTest => {
    const hasNamesake = distinct.some((other) => other !== test && other.name === test.name);
    return { ...describe(test), ...(hasNamesake && test.suite !== "" && { args: selectSuite?.(test.suite) }) };
  });
  const repeated = byRun.flatMap((reported) =>
    [...groupBy(reported, keyOf).values()].filter(({ length }) => length > 1),
  );
  return { tests, merged: [...new Set(repeated.map(([{ name }]) => name))], printed: new Map() };
}

function listLines(runs: Run[], files: SourceFile[]): Listing {
  const [lines = [], ...again] = runs.map(({ stdout }) => printedLines(stdout, files));
  const guessed = resultLines(lines);
  const versionsOf = (index: number): string[] =>
    [lines, ...again.filter(({ length }) => length === lines.length)].map((some) => some[index] ?? "");
  const passes = guessed.filter(({ verdict }) => verdict === "passed").map(({ index }) => versionsOf(index));
  const verdicts = guessVerdicts(passes, files);
  const stated = resultLines(lines, verdicts);
  const found = numberedNames(stated)
    .map((name, at) => ({ name, index: stated[at]?.index ?? 0 }))
    .filter(({ index }) => guessed.some((line) => line.index === index));
  return {
    ...{ verdicts, tests: found.map(({ name }) => withPoints(name)) },
    printed: new Map(found.map(({ name, index }) => [name, [lines[index] ?? ""]])),
  };
}

/** A word is a test's name if the program does something else with it than with one that is not. */
async function listNamed(all: Run, files: SourceFile[], runAsIs: RunAsIs, courseArgs: string[][]): Promise<Listing> {
  const words = [
    ...new Set([
      ...courseArgs.flatMap((args) => (args.length === 1 ? args : [])),
      ...candidateNames(files),
      ...resultLines(printedLines(all.stdout, files)).map(({ name }) => name),
    ]),
  ].slice(0, MOST_CANDIDATES);
  // As long as the word, since what a string allocates depends on its length.
  const nonsenseFor = (word: string): string => "~".repeat(word.length);
  const tried = [...words, ...new Set(words.map(nonsenseFor))];
  const runs = words.length > 0 ? await runAsIs(tried.map((name) => ({ name }))) : [];
  const runOf = (word: string): Run | null | undefined => runs[tried.indexOf(word)];
  const linesOf = (word: string): string[] => printedLines(runOf(word)?.stdout ?? "", files);
  /** The program may echo its argument, or print the very nonsense as a ruler. Times differ in any case. */
  const effectOf = (word: string, blanked: string[]): string => {
    const text = JSON.stringify([runOf(word)?.ending, runOf(word)?.heap.allocs, linesOf(word).map(withoutTimes)]);
    return blanked.reduce((rest, one) => rest.split(JSON.stringify(one).slice(1, -1)).join(""), text);
  };
  const names = words.filter((word) => {
    const both = [word, nonsenseFor(word)];
    return effectOf(word, both) !== effectOf(nonsenseFor(word), both);
  });
  const passes = names.flatMap((name) => linesOf(name).filter((line) => verdictOf(line) === "passed"));
  return {
    tests: names.map(withPoints),
    verdicts: guessVerdicts(
      passes.map((line) => [line]),
      files,
    ),
    printed: new Map(names.map((name) => [name, linesOf(name)])),
  };
}

function withoutTimes(line: string): string {
  return line.replace(TIMING, "");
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

function unfitTest(name: string, run: Run | null, isLenient: boolean): UnfitTest | undefined {
  const error = run?.findings.find((finding) => !isLeak(finding));
  const verdict = run?.test?.verdict ?? "absent";
  if (isLenient && verdict === "failed" && !error) return { name, verdict, isOptional: true };
  return error || verdict !== "passed" ? { name, verdict, ...(error && { error }) } : undefined;
}

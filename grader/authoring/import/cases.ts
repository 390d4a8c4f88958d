// Finds the course's tests, and makes a case of each.
import { posix } from "node:path";
import { NotGraded } from "../../errors.js";
import { frameworkNamesIn, testFilesOf } from "../../frameworks/catalog.js";
import { discoverTests } from "../../frameworks/discover.js";
import { listOf } from "../../intake/ignored.js";
import { outputLines } from "../../judge/compare.js";
import type { Run } from "../../runners/runner.js";
import { decodeText } from "../../support/decode.js";
import { groupBy } from "../../support/group-by.js";
import { plural } from "../../support/words.js";
import type { ProgramFiles } from "./code-files.js";
import { type Course, isCode, looksLikeTest } from "./course.js";
import { type CourseTest, inputOf, matches, testOfRun, testsOfPairs } from "./course-tests.js";
import { CannotImport, type CaseDraft, type Draft, unusedName } from "./draft.js";
import { findPairs, type Pair } from "./pairs.js";
import { expectationFrom } from "./recorded.js";
import type { Solution } from "./solution.js";

export interface Import {
  draft: Draft;
  course: Course;
  /** Each with the folder in which it will run. */
  programs: ProgramFiles[];
  solution: Solution;
}

const TOLERANCES = [1e-9, 1e-6, 1e-4, 1e-3];

export async function addCases(job: Import): Promise<void> {
  const { draft, course, solution } = job;
  const programs = await thoseThatBuild(job);
  // A file that the code itself opens is data, and no test's input.
  const pairs = findPairs(course.files.filter((name) => !course.submit.includes(name)))
    .filter(
      ({ input, expected }) =>
        !draft.given.has(expected ?? "") && (expected !== undefined || !draft.given.has(input ?? "")),
    )
    .map((pair) => (draft.given.has(pair.input ?? "") ? { ...pair, input: undefined } : pair));
  const plain: ProgramFiles[] = [];
  const tests: CourseTest[] = [];
  for (const program of programs) {
    const all = program.runs.map((run) => testOfRun(run, program, pairs, course));
    const seen = [...groupBy(all, (test) => JSON.stringify([test.args, test.stdin?.content])).values()].map(
      (same) => same.find(({ expected, files }) => expected ?? files) ?? same[0],
    );
    const isFed = seen.some(({ stdin, reads, files }) => stdin ?? files ?? reads.length > 0);
    const expected = seen[0]?.expected ?? pairs.find(({ name }) => name === program.name)?.expected;
    if (!isFed && (await addFrameworkCases(job, program.name, expected))) continue;
    plain.push(program);
    tests.push(...seen);
  }

  const isUsed = ({ input, expected }: Pair): boolean =>
    tests.some((test) =>
      [test.expected, test.stdin?.file, ...test.reads, ...Object.values(test.files ?? {})].some(
        (name) => name && (name === input || name === expected),
      ),
    );
  const isFrameworks = ({ name }: Pair): boolean =>
    programs.some((program) => program.name === name && !plain.includes(program));
  const unused = (): Pair[] => pairs.filter((pair) => !isUsed(pair) && !isFrameworks(pair));
  const paired = await testsOfPairs(unused(), plain, course, solution);
  if (paired.length > 0)
    draft.guessed.push(
      `${plural(paired.length, "test")} came from the names of files, and from trying them on the solution.`,
    );
  const isReplaced = (test: CourseTest): boolean =>
    isBare(test) && paired.some(({ program }) => program === test.program);
  tests.splice(0, tests.length, ...tests.filter((test) => !isReplaced(test)), ...paired);
  draft.unpaired = unused().flatMap(({ input, expected }) => (input && expected ? [{ input, expected }] : []));

  const untried = plain.filter(({ name }) => !tests.some(({ program }) => program === name));
  const isTest = ({ name, sources }: ProgramFiles): boolean =>
    looksLikeTest([name, ...sources.map((source) => source.name)].join());
  const hasOthers = tests.length + draft.cases.length > 0 || untried.some(isTest);
  for (const { name } of untried.filter((program) => !hasOthers || isTest(program)))
    tests.push({ name, program: name, args: [], reads: [] });
  await addPlainCases(job, tests);
}

/** A program that was only guessed at may not build, which need not cost the others. */
async function thoseThatBuild({ draft, programs, solution }: Import): Promise<ProgramFiles[]> {
  const kept: ProgramFiles[] = [];
  for (const program of programs) {
    try {
      if (program.guess && programs.length > 1) {
        // As it will be graded: an old Catch2 builds on today's Linux only with its adapter's flags.
        const [framework] = frameworkNamesIn(testFilesOf(solution.program(), program.name));
        const input = { program: program.name, args: [], stdin: "", test: framework && { framework, name: "" } };
        await solution.run([input]);
      }
      kept.push(program);
    } catch (error) {
      if (!(error instanceof CannotImport || error instanceof NotGraded)) throw error;
      draft.leftOut.push(`${program.name}, which does not build. ${error.message.split("\n").slice(0, 2).join("")}`);
      if (
        looksLikeTest(program.sources[0]?.name ?? "") &&
        (program.guess === "the build failed on it" || programs.every(({ guess }) => guess))
      )
        draft.failing++;
    }
  }
  return kept;
}

function isBare({ args, stdin, expected, files }: CourseTest): boolean {
  return args.length === 0 && !stdin && !expected && !files;
}

/** False if the program has no tests that can be told apart. */
async function addFrameworkCases(
  { draft, course, solution }: Import,
  program: string,
  expected?: string,
): Promise<boolean> {
  const found = await discoverTests(solution.program(), program, solution.options());
  if (!found) return false;
  // Where the course compares the whole output, the lines between the verdicts count too.
  const others = expected
    ? outputLines(decodeText(course.read(expected))).filter(Boolean).length - found.tests.length
    : 0;
  if (found.framework === "lines" && others > 2) return false;
  for (const { name: test, group, points, args } of found.tests) {
    const taken = draft.cases.map((labCase) => labCase.name);
    const name = unusedName(taken.includes(test) ? `${program}: ${test}` : test, taken);
    draft.cases.push({
      name,
      ...(name !== test && { test }),
      group,
      points,
      args,
      program,
      framework: found.framework,
    });
  }
  Object.assign(draft.programs[program] ?? {}, { verdicts: found.verdicts });
  if (found.isCutShort) draft.cutShort.push(program);
  for (const [why, alike] of groupBy(found.leftOut, (test) => test.verdict))
    draft.leftOut.push(
      `${listOf(alike.map(({ name }) => `"${name}"`))} in ${program}: ${why === "skipped" ? "the course skips it" : "the solution fails it"}.`,
    );
  draft.failing += found.leftOut.filter(({ verdict }) => verdict !== "skipped").length;
  return true;
}

async function addPlainCases({ draft, course, programs, solution }: Import, tests: CourseTest[]): Promise<void> {
  const unknown = tests.filter(({ expected, files }) => !expected && !files);
  const runs = await solution.runToEnd([...tests, ...unknown].map(inputOf));
  const keep = (name: string, content: Buffer): string => {
    const path = /^(c|cpp|ts|samples)\/|^[^/]*$/.test(name) ? `tests/${name}` : name;
    draft.testFiles.set(path, content);
    return path;
  };
  for (const [at, test] of tests.entries()) {
    const run = runs[at] as Run;
    const { program, args, stdin, expected, files } = test;
    const status = run.ending.kind === "exited" ? run.ending.status : 0;
    if (isBare(test) && /usage/i.test(run.stdout + run.stderr) && outputLines(run.stdout).length < 20) {
      draft.leftOut.push(`${program}, which asks for arguments that no test was seen to give it.`);
      continue;
    }
    const taken = draft.cases.map((labCase) => labCase.name);
    const name = unusedName(taken.includes(test.name) ? `${program}: ${test.name}` : test.name, taken);
    const stem = unusedName(
      name.replace(/[^\w.-]+/g, "-").slice(0, 60),
      [...draft.testFiles.keys()].map((path) => posix.parse(path).name),
      "-",
    );
    const labCase: CaseDraft = { name, program, ...(args.length > 0 && { args }) };
    for (const file of test.reads) if (!course.submit.includes(file)) draft.given.set(file, course.read(file));
    if (stdin) labCase.stdinFile = keep(stdin.file ?? `${stem}.in`, stdin.content);
    if (files)
      labCase.files = Object.fromEntries(
        Object.entries(files).map(([written, file]) => [written, keep(file, course.read(file))]),
      );
    if (expected) {
      labCase.stdoutFile = keep(expected, course.read(expected));
      const needed = [undefined, ...TOLERANCES].find((tolerance) =>
        matches(course.read(expected), run.stdout, tolerance),
      );
      if (needed && run.stdout.includes(".")) draft.tolerance = Math.max(needed, draft.tolerance ?? 0);
    } else if (!files) {
      const code = [...(programs.find((one) => one.name === program)?.files ?? [])].filter(
        ([file]) => isCode(file) && !course.submit.includes(file),
      );
      const again = runs[tests.length + unknown.indexOf(test)] as Run;
      const wanted = expectationFrom(
        run,
        again,
        code.map(([, bytes]) => bytes.toString()),
      );
      if (wanted.kind === "pattern" && wanted.pattern) labCase.stdoutPattern = wanted.pattern;
      else if (wanted.kind === "pattern") labCase.exitStatus = 0;
      else if (wanted.stdout.length < 50) labCase.stdout = wanted.stdout;
      else labCase.stdoutFile = keep(`${stem}.expected`, Buffer.from(wanted.stdout));
      draft.recorded.add(labCase);
    }
    // A test program that ends badly has failed, but a test of bad input may expect just that.
    const judgesItself =
      isBare(test) || (!expected && !files && !stdin && test.reads.length === 0 && looksLikeTest(program));
    if (status !== 0 && !judgesItself) labCase.exitStatus = status;
    draft.cases.push(labCase);
    // A copy that an earlier run left would pass for the student's.
    for (const written of Object.keys(files ?? {})) for (const held of [draft.given, draft.spare]) held.delete(written);
    for (const file of [expected, stdin?.file, ...Object.values(files ?? {})]) draft.spare.delete(file ?? "");
  }
}

// Finds the course's tests, and makes a case of each.

import { NotGraded } from "../../errors.js";
import { frameworkNamesIn, testFilesOf } from "../../frameworks/catalog.js";
import { groupBy } from "../../support/group-by.js";
import type { ProgramFiles } from "./built-programs.js";
import { courseMentions, looksLikeTest } from "./course.js";
import { type CourseTest, isBare, testOfRun, testsOfFolders, testsOfPairs } from "./course-tests.js";
import { CannotImport, type Import } from "./draft.js";
import { addFrameworkCases, noteTestsNeverRun } from "./framework-cases.js";
import { findPairs, isSurelyExpected, type Pair } from "./pairs.js";
import { addPlainCases } from "./plain-cases.js";
import { printedPoints } from "./points.js";
import { settingsFor } from "./settings.js";
import { conditionalTests } from "./unrun-tests.js";

export async function addCases(job: Import): Promise<void> {
  const { draft, course, solution, onStatus } = job;
  const programs = await thoseThatBuild(job);
  await takeInConditionalTests(job, programs);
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
    onStatus(`Finding the tests of ${program.name}`);
    const all = program.runs.map((run) => testOfRun(run, program, pairs, course));
    const seen = [...groupBy(all, (test) => JSON.stringify([test.args, test.stdin?.content])).values()].map(
      (same) => same.find(({ expected, files }) => expected ?? files) ?? same[0],
    );
    const isFed = seen.some(({ stdin, reads, files }) => stdin ?? files ?? reads.length > 0);
    const byOutput = isFed ? undefined : await addFrameworkCases(job, program, seen, pairs);
    if (!byOutput || byOutput.length > 0) plain.push(program);
    tests.push(...(byOutput ?? seen));
  }

  const isUsed = ({ input, expected }: Pair): boolean =>
    tests.some((test) =>
      [test.expected, test.stdin?.file, ...test.reads, ...Object.values(test.files ?? {})].some(
        (name) => name && (name === input || name === expected),
      ),
    );
  const isFrameworks = ({ name, expected }: Pair): boolean =>
    programs.some(
      (program) =>
        !plain.includes(program) &&
        (program.name === name ||
          program.runs.some((run) => run.compared.flat().some((file) => file.name === expected))),
    );
  const unused = (): Pair[] => pairs.filter((pair) => !isUsed(pair) && !isFrameworks(pair));
  const seenCount = tests.length;
  tests.push(...(await testsOfPairs(unused(), plain, course, solution)));
  tests.push(...(await testsOfFolders(unused(), plain, course, solution)));
  const paired = tests.slice(seenCount);
  if (paired.length > 0) draft.notes.push({ kind: "paired", count: paired.length });

  const untried = plain.filter(({ name }) => !tests.some(({ program }) => program === name));
  const isTest = ({ name, sources }: ProgramFiles): boolean =>
    looksLikeTest([name, ...sources.map((source) => source.name)].join());
  const hasOthers = tests.length + draft.cases.length > 0 || untried.some(isTest);
  for (const { name } of untried.filter((program) => !hasOthers || isTest(program)))
    tests.push({ name, program: name, args: [], reads: [] });
  const isReplaced = (test: CourseTest): boolean =>
    isBare(test) && paired.some(({ program }) => program === test.program);
  if (tests.length > 0) onStatus("Running the solution on the tests");
  await addPlainCases(
    job,
    tests.filter((test) => !isReplaced(test)),
  );
  noteUnusedPairs(job, unused());
  noteTestsNeverRun(job);
  keepPoints(job);
}

/** A program that was only guessed at may not build, which need not cost the others. */
async function thoseThatBuild(job: Import): Promise<ProgramFiles[]> {
  const { draft, programs } = job;
  const kept: ProgramFiles[] = [];
  for (const program of programs) {
    const error = program.guess && programs.length > 1 ? await buildError(job, program) : undefined;
    const isCourseTest =
      looksLikeTest(program.sources[0]?.name ?? "") &&
      (program.guess === "build-failed" || programs.every(({ guess }) => guess));
    if (error === undefined) kept.push(program);
    else draft.notes.push({ kind: "does-not-build", program: program.name, error, isCourseTest });
  }
  return kept;
}

async function buildError({ solution }: Import, { name }: ProgramFiles): Promise<string | undefined> {
  // As it will be graded: an old Catch2 builds on today's Linux only with its adapter's flags.
  const [framework] = frameworkNamesIn(testFilesOf(solution.program(), name));
  try {
    await solution.run([{ program: name, args: [], stdin: "", test: framework && { framework, name: "" } }]);
    return undefined;
  } catch (error) {
    if (error instanceof CannotImport) return error.brief;
    if (error instanceof NotGraded) return error.message;
    throw error;
  }
}

/** Tests under an #ifdef are taken in if the course's scripts or handout define its macro, and are named if not. */
async function takeInConditionalTests(job: Import, programs: ProgramFiles[]): Promise<void> {
  const { draft, course, solution } = job;
  const flags = job.programs.flatMap(({ sources }) => sources.flatMap((source) => source.flags));
  for (const program of programs) {
    const whole = solution.program();
    const files = testFilesOf(whole, program.name);
    const tests = files.filter(({ vendored }) => !vendored);
    let hidden = conditionalTests(tests, [...files, ...whole.submitted], flags);
    const macros = [...new Set(hidden.flatMap(({ macro }) => macro ?? []))].filter((macro) =>
      courseMentions(course, new RegExp(`-D ?${macro}\\b`)),
    );
    if (macros.length > 0) {
      const { sources } = program;
      const build = (more: string[]): void => {
        program.sources = sources.map((source) => ({ ...source, flags: [...source.flags, ...more] }));
        Object.assign(draft, settingsFor(job.programs, course.submit));
      };
      build(macros.map((macro) => `-D${macro}`));
      if ((await buildError(job, program)) === undefined) {
        draft.notes.push({ kind: "macros", program: program.name, macros });
        hidden = hidden.filter(({ macro }) => !macros.includes(macro ?? ""));
      } else build([]);
    }
    for (const { file, directive, macro } of hidden) {
      const place = `${file}:${directive.line}`;
      draft.notes.push({ kind: "conditional", place, macro, directive: `#${directive.name} ${directive.rest}` });
    }
  }
}

function noteUnusedPairs({ draft }: Import, pairs: Pair[]): void {
  const outputs = pairs.flatMap((pair) => (pair.expected ? { ...pair, expected: pair.expected } : []));
  // A file such as result.txt may be only what a run left behind.
  const isTest = ({ input, args, operands, expected }: (typeof outputs)[number]): boolean =>
    Boolean(input ?? args ?? operands) || isSurelyExpected(expected);
  const [lost, others] = [outputs.filter(isTest), outputs.filter((pair) => !isTest(pair))];
  if (lost.length > 0) draft.notes.push({ kind: "unpaired", expected: lost.map(({ expected }) => expected) });
  if (others.length > 0) draft.notes.push({ kind: "unused-outputs", files: others.map(({ expected }) => expected) });
}

function keepPoints({ draft, build }: Import): void {
  const unweighed = draft.cases.filter(({ points }) => points === undefined);
  const found = printedPoints(unweighed, draft.printed, build.commands.map(({ output }) => output).join("\n"));
  for (const [labCase, points] of found) labCase.points = points;
  if (found.size > 0) draft.notes.push({ kind: "printed-points", count: found.size });
}

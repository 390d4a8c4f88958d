// Makes cases of the tests that are judged by what a program prints, writes or returns.
import { posix } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { testFilesOf } from "../../frameworks/catalog.js";
import { outputLines } from "../../judge/compare.js";
import type { SourceFile } from "../../program.js";
import type { Run } from "../../runners/runner.js";
import { codeOnly } from "../../source/lexer.js";
import { looksLikeTest } from "./course.js";
import { type CourseTest, inputOf, isBare, matches } from "./course-tests.js";
import { type CaseDraft, type Draft, type Import, nameFor, unusedName } from "./draft.js";
import { type Expectation, failuresIn, lastLineOnly, wholeOutput, withoutFailure } from "./recorded.js";

const TOLERANCES = [1e-9, 1e-6, 1e-4, 1e-3];
/** Runs within one second get the same random numbers from the clock, and a few may agree by luck. */
const RANDOM_SAMPLES = 6;

export async function addPlainCases(job: Import, tests: CourseTest[]): Promise<void> {
  const { draft, course, build, solution } = job;
  const runs = await solution.runToEnd(tests.map(inputOf));
  const unknown = tests.filter(({ expected, files }) => !expected && !files);
  const samples = await moreOutputs(job, new Map(unknown.map((test) => [test, runs[tests.indexOf(test)] as Run])));
  for (const [at, test] of tests.entries()) {
    const run = runs[at] as Run;
    const { program, stdin, expected, files } = test;
    if (isBare(test) && /usage/i.test(run.stdout + run.stderr) && outputLines(run.stdout).length < 20) {
      draft.notes.push({ kind: "needs-arguments", program });
      continue;
    }
    const labCase = caseFor(test, draft);
    for (const file of test.reads) if (!course.submit.includes(file)) draft.given.set(file, course.read(file));
    if (files)
      labCase.files = Object.fromEntries(
        Object.entries(files).map(([written, file]) => [written, keep(draft, file, course.read(file))]),
      );
    if (expected) {
      labCase.stdoutFile = keep(draft, expected, course.read(expected));
      const needed = [undefined, ...TOLERANCES].find((tolerance) =>
        matches(course.read(expected), run.stdout, tolerance),
      );
      if (needed && run.stdout.includes(".")) draft.tolerance = Math.max(needed, draft.tolerance ?? 0);
    } else if (!files) record(job, test, labCase, run, samples.get(test) ?? []);
    // A test program that ends badly has failed, but a test of bad input may expect just that.
    const status = run.ending.kind === "exited" ? run.ending.status : 0;
    const judgesItself = !stdin && test.reads.length === 0 && (test.args.length === 0 || looksLikeTest(program));
    const hasCourseFailed = build.commands.some(({ failure }) => failure !== undefined);
    if (status !== 0 && (expected || files || !(judgesItself || hasCourseFailed))) labCase.exitStatus = status;
    draft.cases.push(labCase);
    draft.printed.set(labCase, outputLines(run.stdout));
    // A copy that an earlier run left would pass for the student's.
    for (const written of Object.keys(files ?? {})) for (const held of [draft.given, draft.spare]) held.delete(written);
    for (const file of [expected, stdin?.file, ...Object.values(files ?? {})]) draft.spare.delete(file ?? "");
  }
}

/** For each of these tests that passes and prints, a case that compares all its output. None is added to the draft. */
export async function wholeOutputCases(job: Import, tests: CourseTest[]): Promise<Map<CourseTest, CaseDraft>> {
  const runs = await job.solution.runToEnd(tests.map(inputOf));
  const samples = await moreOutputs(job, new Map(tests.map((test, at) => [test, runs[at] as Run])));
  const cases = new Map<CourseTest, CaseDraft>();
  for (const [at, test] of tests.entries()) {
    const { ending, stdout } = runs[at] as Run;
    if (stdout === "") continue;
    if (ending.kind !== "exited" || ending.status !== 0 || failuresIn(stdout, codeOf(job, test).tests).length > 0)
      continue;
    const labCase = caseFor({ ...test, name: `all that ${test.name} prints` }, job.draft, [...cases.values()]);
    expect(labCase, wholeOutput(samples.get(test) ?? [], codeOf(job, test).all), job.draft);
    cases.set(test, labCase);
  }
  return cases;
}

function record(job: Import, test: CourseTest, labCase: CaseDraft, run: Run, outputs: string[]): void {
  const { draft } = job;
  const code = codeOf(job, test);
  const [failure] = failuresIn(run.stdout, code.tests);
  const told = failure ?? failuresIn(run.stderr, code.tests)[0];
  if (told) draft.notes.push({ kind: "prints-failure", test: labCase.name, line: told.line });
  const lenient = failure ? undefined : lastLineOnly(outputs, code.tests);
  if (lenient) draft.lenient.push({ test, labCase });
  expect(labCase, failure ? withoutFailure(failure) : (lenient ?? wholeOutput(outputs, code.all)), draft);
  if (!failure) draft.recorded.add(labCase);
}

function caseFor({ name: wanted, program, args, stdin }: CourseTest, draft: Draft, more: CaseDraft[] = []): CaseDraft {
  const name = nameFor(wanted, program, [...draft.cases, ...more]);
  return {
    ...{ name, program, ...(args.length > 0 && { args }) },
    ...(stdin && { stdinFile: keep(draft, stdin.file ?? `${stemFor(name, draft)}.in`, stdin.content) }),
  };
}

function expect(labCase: CaseDraft, wanted: Expectation, draft: Draft): void {
  if (wanted.kind === "pattern" && wanted.pattern) labCase.stdoutPattern = wanted.pattern;
  else if (wanted.kind === "pattern") labCase.exitStatus = 0;
  else if (wanted.stdout.length < 50) labCase.stdout = wanted.stdout;
  else
    labCase.stdoutFile = keep(
      draft,
      `${stemFor(labCase.name, draft, ".expected")}.expected`,
      Buffer.from(wanted.stdout),
    );
}

/** What each test prints in its run and in several more. With no checker, addresses and times are other ones. */
async function moreOutputs(job: Import, first: Map<CourseTest, Run>): Promise<Map<CourseTest, string[]>> {
  const outputs = new Map([...first].map(([test, run]) => [test, [run.stdout]]));
  const ended = [...first].flatMap(([test, { ending }]) => (ending.kind === "exited" ? test : []));
  const random = ended.filter((test) =>
    codeOf(job, test).all.some((file) => /\b(time\s*\(\s*(0|NULL|nullptr|&)|random_device\b)/.test(codeOnly(file))),
  );
  for (let sample = 0; sample < (random.length > 0 ? RANDOM_SAMPLES : 1); sample++) {
    if (random.length > 0) await sleep(1000);
    const tests = sample === 0 ? [...ended, ...ended] : random;
    const runs = await job.solution.run(tests.map((test) => ({ ...inputOf(test), checker: "none" })));
    for (const [at, test] of tests.entries())
      if (runs[at]?.ending.kind === "exited") outputs.get(test)?.push(runs[at].stdout);
  }
  return outputs;
}

function codeOf({ solution }: Import, { program: name }: CourseTest): Record<"tests" | "all", SourceFile[]> {
  const program = solution.program();
  const tests = testFilesOf(program, name).filter(({ vendored }) => !vendored);
  return { tests, all: [...tests, ...program.submitted] };
}

function stemFor(name: string, draft: Draft, extension = ".in"): string {
  const taken = [...draft.testFiles.keys()].filter((path) => path.endsWith(extension));
  return unusedName(
    name.replace(/[^\w.-]+/g, "-").slice(0, 60),
    taken.map((path) => posix.parse(path).name),
    "-",
  );
}

/** Gives its path in the lab. */
function keep(draft: Draft, name: string, content: Buffer): string {
  const path = /^(c|cpp|ts|samples)\/|^[^/]*$/.test(name) ? `tests/${name}` : name;
  draft.testFiles.set(path, content);
  return path;
}

// The course's tests that are not a framework's: a program, what it is given, and what is expected of it.

import { posix } from "node:path";
import { firstDifference } from "../../judge/compare.js";
import type { RunInput } from "../../runners/runner.js";
import { decodeText } from "../../support/decode.js";
import { groupBy } from "../../support/group-by.js";
import type { SeenRun } from "./built-programs.js";
import type { Course, Solution } from "./course.js";
import type { Pair } from "./pairs.js";

export interface CourseTest {
  name: string;
  program: string;
  args: string[];
  stdin?: { file?: string; content: Buffer };
  /** The course's file. */
  expected?: string;
  /** The course's expected file, by the name of the file that the program writes. */
  files?: Record<string, string>;
  /** The course's files that the arguments name. */
  reads: string[];
}

/** A program, and the folder in which it will run. */
export interface Runnable {
  name: string;
  folder: string;
}

const PAIRS_TO_TRY = 3;
const MOST_OPERANDS = 4;

export function inputOf({ program, args, stdin, files }: CourseTest): RunInput {
  return { program, args, stdin: stdin ? decodeText(stdin.content) : "", ...(files && { files: Object.keys(files) }) };
}

export function isBare({ args, stdin, expected, files }: CourseTest): boolean {
  return args.length === 0 && !stdin && !expected && !files;
}

export function matches(expected: Buffer, actual: string, tolerance?: number): boolean {
  return firstDifference(decodeText(expected), actual, "lines", tolerance) === undefined;
}

/** A run that the course's own tests made. */
export function testOfRun(run: SeenRun, program: Runnable, pairs: Pair[], course: Course): CourseTest {
  const isOriginal = ({ name, content }: SeenRun["compared"][number][number]): boolean =>
    course.files.includes(name) && course.read(name).equals(content);
  const pathOf = (arg: string): string =>
    posix.join(run.folder, arg.replace(/^\/.*?\/course\/[^/]+\//, `${posix.relative(run.folder, ".") || "."}/`));
  const reads = run.args.map(pathOf).filter((name) => course.files.includes(name));
  const holders = run.stdin.length > 0 ? course.files.filter((name) => course.read(name).equals(run.stdin)) : [];

  let expected: string | undefined;
  const files: Record<string, string> = {};
  const renamed = new Map<string, string>();
  for (const operands of run.compared) {
    // An output that an earlier run left in the course's folder looks like one of its files too.
    const isExpected = (name: string): boolean => pairs.some((pair) => pair.expected === name);
    const [wanted] = operands
      .filter(isOriginal)
      .sort((a, b) => Number(isExpected(b.name)) - Number(isExpected(a.name)));
    const got = operands.find((operand) => operand !== wanted);
    if (!wanted) continue;
    if (!got || (got.content.equals(run.stdout) && !run.args.map(pathOf).includes(got.name))) expected ??= wanted.name;
    else if (run.args.map(pathOf).includes(got.name)) {
      // The folder that the course writes in is not there when heapgrade runs the program.
      renamed.set(got.name, posix.basename(got.name));
      files[posix.join(program.folder, posix.basename(got.name))] = wanted.name;
    } else if (!got.content.includes(run.stdout) || run.stdout.length === 0)
      files[posix.join(program.folder, posix.relative(run.folder, got.name))] = wanted.name;
  }
  const pair =
    pairs.find((one) => one.expected !== undefined && [expected, ...Object.values(files)].includes(one.expected)) ??
    pairs.find(({ input }) => input !== undefined && [...holders, ...reads].includes(input));
  const file = holders.find((name) => name === pair?.input) ?? holders[0];
  const args = run.args.map(
    (arg) =>
      renamed.get(pathOf(arg)) ?? (reads.includes(pathOf(arg)) ? posix.relative(program.folder, pathOf(arg)) : arg),
  );
  const writes = Object.keys(files).length > 0;
  const about = file ?? reads[0] ?? expected;
  return {
    name: pair?.name ?? (about ? posix.parse(about).name : [program.name, ...args].join(" ")),
    ...{ program: program.name, args, reads: reads.filter((name) => !renamed.has(name)) },
    ...(run.stdin.length > 0 && { stdin: { file, content: run.stdin } }),
    ...(writes && { files }),
    expected: expected ?? (writes ? undefined : pair?.expected),
  };
}

/** Finds by trying which program each pair is for, and how it takes its input. Pairs that fit none are left out. */
export async function testsOfPairs(
  pairs: Pair[],
  programs: Runnable[],
  course: Course,
  solution: Solution,
): Promise<CourseTest[]> {
  const ways = programs.flatMap((program) =>
    (["stdin", "argument", "both files"] as const).map((how) => ({ program, how })),
  );
  const testOf = (pair: Pair, { program, how }: (typeof ways)[number]): CourseTest => {
    const { name, input, expected } = pair;
    const words = pair.args ? (decodeText(course.read(pair.args)).match(/"[^"]*"|\S+/g) ?? []) : [];
    const args = words.map((word) => word.replace(/^"(.*)"$/, "$1"));
    const test = {
      name,
      program: program.name,
      args,
      expected,
      reads: args.filter((arg) => course.files.includes(arg)),
    };
    if (input === undefined) return test;
    if (how === "stdin") return { ...test, stdin: { file: input, content: course.read(input) } };
    const reading = { ...test, args: [...args, posix.relative(program.folder, input)], reads: [...test.reads, input] };
    if (how === "argument" || expected === undefined) return reading;
    const output = `output${posix.extname(expected)}`;
    return {
      ...reading,
      args: [...reading.args, output],
      expected: undefined,
      files: { [posix.join(program.folder, output)]: expected },
    };
  };
  const scoresOf = async (tests: CourseTest[]): Promise<number[]> => {
    const runs = await solution.run(tests.map(inputOf));
    return tests.map(({ expected, files }, at) => {
      const { ending, stdout, files: written } = runs[at] as (typeof runs)[number];
      const [name = "", wanted = expected] = Object.entries(files ?? {})[0] ?? [];
      const actual = files ? decodeText(Buffer.from(written?.[name] ?? "", "base64")) : stdout;
      if (wanted !== undefined) return Number(matches(course.read(wanted), actual, 1e-3));
      return ending.kind === "exited" && ending.status === 0 && stdout !== "" && !/usage/i.test(stdout) ? 0.5 : 0;
    });
  };

  const tests: CourseTest[] = [];
  let waiting = pairs;
  const take = (some: Pair[], way: (typeof ways)[number]): void => {
    tests.push(...some.map((pair) => testOf(pair, way)));
    waiting = waiting.filter((pair) => !some.includes(pair));
  };
  const fitting: typeof ways = [];
  for (const way of ways) {
    const isOwn = ({ name }: Pair): boolean => name === way.program.name;
    const usable = waiting.filter(
      (pair) =>
        (way.how === "stdin" || pair.input) && (isOwn(pair) || !programs.some(({ name }) => name === pair.name)),
    );
    // With several programs, a few pairs say nothing of the rest.
    const tried =
      programs.length > 1 && way.how === "stdin"
        ? usable
        : usable.filter(({ input, args }, at) => !(input ?? args) || at < PAIRS_TO_TRY);
    const scores = await scoresOf(tried.map((pair) => testOf(pair, way)));
    const passed = tried.filter((_, at) => (scores[at] ?? 0) > 0);
    const takesInput = passed.some(({ input, args }) => input ?? args);
    if (takesInput) fitting.push(way);
    take(
      tried === usable || !takesInput
        ? passed
        : usable.filter((pair) => passed.includes(pair) || (pair.input ?? pair.args)),
      way,
    );
  }
  // The solution fails these, which `lab check` is to show.
  for (const way of ways.filter(({ how }) => how === "stdin"))
    take(
      waiting.filter(({ name, expected }) => expected && name === way.program.name),
      way,
    );
  if (fitting[0])
    take(
      waiting.filter(({ input, expected }) => input && expected),
      fitting[0],
    );
  return tests.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
}

/**
 * For expected files with no input of their own: finds by trying whether a program takes the test's name, its folder,
 * or the other files in that folder, and in which order. The way that passes the most is taken for all.
 */
export async function testsOfFolders(
  all: Pair[],
  programs: Runnable[],
  course: Course,
  solution: Solution,
): Promise<CourseTest[]> {
  const lone = all.filter(({ input, args, expected }) => expected && !input && !args);
  const tests: CourseTest[] = [];
  for (const [count, pairs] of groupBy(lone, ({ operands = [] }) => operands.length)) {
    const orders = count > 0 && count <= MOST_OPERANDS ? permutations([...Array(count).keys()]) : [];
    const ways = programs.flatMap(({ name: program, folder }) => {
      const path = (file: string): string => posix.relative(folder, file);
      const way =
        (inputOf: (operands: string[], pair: Pair) => Pick<CourseTest, "args" | "stdin">) =>
        (pair: Pair): CourseTest => {
          const { name, expected, operands = [] } = pair;
          return { name, program, expected, reads: operands, ...inputOf(operands, pair) };
        };
      const piping = ([file = "", ...rest]: string[]) => ({
        args: rest.map(path),
        stdin: { file, content: course.read(file) },
      });
      return [
        ...orders.map((order) => way((files) => ({ args: order.map((at) => path(files[at] as string)) }))),
        ...orders.map((order) => way((files) => piping(order.map((at) => files[at] as string)))),
        way((_, { name }) => ({ args: [name] })),
        way((_, { name }) => ({ args: [name.replace(/^\D*0*(?=\d)/, "")] })),
        way((_, { expected = "" }) => ({ args: [path(posix.dirname(expected))] })),
      ];
    });
    const tried = ways.map((way) => pairs.slice(0, PAIRS_TO_TRY).map(way));
    const runs = await solution.run(tried.flat().map(inputOf));
    const passes = tried
      .flat()
      .filter(({ expected = "" }, at) => matches(course.read(expected), runs[at]?.stdout ?? "", 1e-3));
    const scores = tried.map((some) => some.filter((test) => passes.includes(test)).length);
    const best = ways[scores.indexOf(Math.max(1, ...scores))];
    if (best) tests.push(...pairs.map(best));
  }
  return tests;
}

function permutations(items: number[]): number[][] {
  if (items.length <= 1) return [items];
  return items.flatMap((first) => permutations(items.filter((item) => item !== first)).map((rest) => [first, ...rest]));
}

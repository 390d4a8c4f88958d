// Makes cases of the tests that a framework, or a harness of the course's own, can tell apart.

import { testFilesOf } from "../../frameworks/catalog.js";
import { type Discovery, discoverTests } from "../../frameworks/discover.js";
import { outputLines } from "../../judge/compare.js";
import { decodeText } from "../../support/decode.js";
import { groupBy } from "../../support/group-by.js";
import type { ProgramFiles } from "./built-programs.js";
import type { CourseTest } from "./course-tests.js";
import { type CaseDraft, type Import, nameFor } from "./draft.js";
import type { Pair } from "./pairs.js";
import { isProgress } from "./recorded.js";
import { testsBeyond } from "./unrun-tests.js";

/**
 * `seen` are the course's runs of the program. Gives the tests that must be judged by their output after all, or
 * undefined if the program has none that can be told apart.
 */
export async function addFrameworkCases(
  job: Import,
  built: ProgramFiles,
  seen: CourseTest[],
  pairs: Pair[],
): Promise<CourseTest[] | undefined> {
  const { draft, course, solution } = job;
  const program = built.name;
  const courseArgs = seen.map(({ args }) => args);
  const found = await discoverTests(solution.program(), program, solution.options(), courseArgs);
  if (!found) return undefined;
  const { framework, verdicts } = found;
  // Where the course compares the whole output, the lines between the verdicts count too.
  const expected = seen[0]?.expected ?? pairs.find(({ name }) => name === program)?.expected;
  const lines = expected ? outputLines(decodeText(course.read(expected))).filter(Boolean).length : 0;
  if (framework === "lines" && lines - found.tests.length > 2) return undefined;

  const byOutput: CourseTest[] = [];
  for (const { name: test, ...settings } of found.tests) {
    const printed = found.printed.get(test) ?? [];
    const alone = framework === "named" ? namedTest(test, program, seen, pairs) : undefined;
    const hasVerdict = Boolean(verdicts?.passed.length);
    if (alone && (alone.expected || !(hasVerdict || printed.every(isProgress)))) {
      byOutput.push(alone);
      continue;
    }
    const name = nameFor(test, settings.args && settings.group ? settings.group : program, draft.cases);
    const labCase: CaseDraft = { name, ...(name !== test && { test }), ...settings, program, framework };
    draft.cases.push(labCase);
    draft.printed.set(labCase, printed);
    if (alone) draft.lenient.push({ test: alone, ...(!hasVerdict && { labCase }) });
    built.verdicts = verdicts;
  }
  if (framework === "lines") draft.lenient.push({ test: { name: program, program, args: [], reads: [] } });
  noteOthers(job, program, found);
  // Runs with other arguments may be tests of their own.
  const isHomeMade = framework === "lines" || framework === "named";
  const isKnown = ({ args }: CourseTest): boolean =>
    args.length === 0 || (args.length === 1 && [...found.tests, ...found.leftOut].some(({ name }) => name === args[0]));
  return [...byOutput, ...seen.filter((test) => isHomeMade && !isKnown(test))];
}

/** The run of one test of a harness that takes its name, with the course's expected output if it has any. */
function namedTest(name: string, program: string, seen: CourseTest[], pairs: Pair[]): CourseTest {
  const bare = (word: string): string => word.replace(/^(tests?|t|case|part)?[\W_]*0*(?=\d)/i, "");
  const expected =
    seen.find(({ args }) => args.length === 1 && args[0] === name)?.expected ??
    pairs.find((pair) => !pair.input && !pair.args && bare(pair.name) === bare(name))?.expected;
  return { name, program, args: [name], reads: [], expected };
}

function noteOthers({ draft }: Import, program: string, found: Discovery): void {
  const { leftOut, merged } = found;
  if (found.isCutShort) draft.notes.push({ kind: "cut-short", program });
  if (merged.length > 0) draft.notes.push({ kind: "merged", program, tests: merged });
  for (const alike of groupBy(leftOut, ({ verdict, error }) => error?.message ?? verdict).values()) {
    const [{ name: _, ...why }] = alike;
    draft.notes.push({ kind: "unfit", program, ...why, tests: alike.map(({ name }) => name) });
  }
}

/** A test that one program leaves out may be run by another that is built from the same file. */
export function noteTestsNeverRun({ draft, solution }: Import): void {
  const tests = draft.cases.filter(({ framework }) => framework && framework !== "lines" && framework !== "named");
  const known = [
    ...tests.map(({ name, test = name }) => test),
    ...draft.notes.flatMap((note) => (note.kind === "unfit" ? note.tests : [])),
  ];
  const whole = solution.program();
  const files = [...groupBy(tests, ({ program }) => program)].flatMap(([program, [{ framework }]]) =>
    testFilesOf(whole, program).flatMap((file) => (file.vendored ? [] : { file, framework })),
  );
  for (const [{ file, framework }] of groupBy(files, (each) => each.file.name).values()) {
    const others = testsBeyond(known, file, framework === "unity");
    if (others.length > 0) draft.notes.push({ kind: "never-run", file: file.name, tests: others });
  }
}

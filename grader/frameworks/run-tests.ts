// Runs each test apart where its framework allows, and gives back a run for each.
import type { Program } from "../program.js";
import type { Execution, Run, RunInput, Runner, RunOptions, TestId } from "../runners/runner.js";
import { groupBy } from "../support/group-by.js";
import { withAdapters } from "./adapt.js";
import { harnessOf } from "./catalog.js";
import { lineRuns } from "./line-runs.js";
import { namedRun, reportedRun } from "./reported-runs.js";
import type { TestRun } from "./share.js";
import { readWholeReports } from "./whole-reports.js";

export async function runTests(
  runner: Runner,
  whole: Program,
  wanted: RunInput[],
  options: RunOptions,
): Promise<Execution> {
  const numbered = wanted.map((input, index) => ({ input, index }));
  const groups = [
    ...groupBy(numbered, ({ input: { test, ...rest }, index }) =>
      test?.framework === "lines" ? JSON.stringify(rest) : index,
    ).values(),
  ];
  const { program, inputs } = withAdapters(
    whole,
    groups.map(([{ input }]) => input),
  );
  const execution = await runner(program, inputs, options);
  const hasSecrets = wanted.some(({ test }) => test?.hidden);

  const runs: (Run | null)[] = wanted.map(() => null);
  for (const [at, group] of groups.entries()) {
    const [run, { test, program: name }] = [execution.runs[at], group[0].input];
    if (!run) continue;
    const tests = group.flatMap(({ input }) => input.test ?? []);
    const upToLine = async (line: number): Promise<Run | null | undefined> => {
      const input = inputs[at] as RunInput;
      // A planted bug that crashes is caught already.
      if (input.mutant) return undefined;
      const again = await runner(program, [{ ...input, stdin: line + input.stdin }], {
        ...options,
        checker: execution.checker,
      });
      return again.runs[0];
    };
    const shares = test
      ? await sharesOf({ run, tests, hasSecrets, ...harnessOf(whole, name, test.framework) }, test, upToLine)
      : [run];
    for (const [place, { index }] of group.entries()) runs[index] = shares[place] ?? null;
  }
  const missesLeaks = runs.some(
    (run, at) => run?.test?.verdict === "passed" && run.heap.definitelyLost === null && wanted[at]?.checker !== "none",
  );
  return readWholeReports(whole, wanted, {
    ...execution,
    runs,
    unchecked: [
      ...new Set([...execution.unchecked, ...(missesLeaks && hasCrashed(execution) ? ["Leak_DefinitelyLost"] : [])]),
    ],
    ...(execution.unbuilt && {
      unbuilt: execution.unbuilt.map((one) => ({
        ...one,
        inputs: one.inputs.flatMap((at) => groups[at]?.map(({ index }) => index) ?? []),
      })),
    }),
  });
}

async function sharesOf(
  whole: TestRun,
  test: TestId,
  upToLine: (line: number) => Promise<Run | null | undefined>,
): Promise<Run[]> {
  if (test.framework !== "lines") return [(test.framework === "named" ? namedRun : reportedRun)(whole, test)];
  const { runs, decidedLines } = lineRuns(whole);
  const hasPassed = (run: Run | undefined): boolean => run?.test?.verdict === "passed";
  if (whole.run.ending.kind === "exited" || decidedLines === 0 || !runs.some(hasPassed)) return runs;
  // A crash leaves leaks unchecked, so the tests before it run again, and the program stops after the last of them.
  const shorter = await upToLine(decidedLines);
  if (shorter?.ending.kind !== "exited") return runs;
  // It was stopped before it could free what it still held.
  const findings = shorter.findings.filter(
    ({ kind }) => kind !== "Leak_StillReachable" && kind !== "Leak_PossiblyLost",
  );
  const tests = whole.tests.filter((_, at) => hasPassed(runs[at]) || runs[at]?.test?.verdict === "failed");
  const again = lineRuns({ ...whole, tests, run: { ...shorter, findings } }).runs;
  return runs.map((run) => (hasPassed(run) && again.find((other) => other.test?.name === run.test?.name)) || run);
}

function hasCrashed({ runs }: Execution): boolean {
  return runs.some((run) => run && run.ending.kind !== "exited");
}

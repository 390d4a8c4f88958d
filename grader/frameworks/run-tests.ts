// Runs each test apart where its framework allows, and gives back a run for each.
import { isLeak } from "../../heap/core/findings.js";
import type { Program } from "../program.js";
import type { Execution, Run, RunInput, Runner, RunOptions, TestId } from "../runners/runner.js";
import { groupBy } from "../support/group-by.js";
import { withAdapters } from "./adapt.js";
import { harnessOf } from "./catalog.js";
import { turnsToRunApart } from "./events.js";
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
  const firsts = groups.map(([{ input }]) => input);
  const turns = await runTurns(firsts, execution, async (some) => {
    const adapted = withAdapters(whole, some);
    return (await runner(adapted.program, adapted.inputs, { ...options, checker: execution.checker, onRun: undefined }))
      .runs;
  });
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
    const apart = (turns.get(at) ?? []).map((one) =>
      reportedRun({ run: one, tests, hasSecrets, ...harnessOf(whole, name, "check") }, test as TestId),
    );
    const deciding = apart.find(hasFailed) ?? apart.find(({ findings }) => findings.length > 0) ?? apart[0];
    for (const [place, { index }] of group.entries()) runs[index] = deciding ?? shares[place] ?? null;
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

/** With no fork to start each turn of a loop test afresh, each is a run. They are given by the place of their input. */
async function runTurns(
  inputs: RunInput[],
  { runs }: Execution,
  run: (inputs: RunInput[]) => Promise<(Run | null)[]>,
): Promise<Map<number, Run[]>> {
  const turns = inputs.flatMap(({ test, ...input }, at) => {
    const length = test?.framework === "check" ? turnsToRunApart(runs[at]?.stdout ?? "") : 0;
    return Array.from({ length }, (_, turn) => ({ at, input: { ...input, test: { ...(test as TestId), turn } } }));
  });
  const done = turns.length > 0 ? await run(turns.map(({ input }) => input)) : [];
  const byInput = new Map<number, Run[]>();
  for (const [place, { at }] of turns.entries())
    byInput.set(at, [...(byInput.get(at) ?? []), ...(done[place] ? [done[place]] : [])]);
  return byInput;
}

function hasFailed({ test, findings }: Run): boolean {
  return test?.verdict !== "passed" || !findings.every(isLeak);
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

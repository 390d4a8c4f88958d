// Replays on the tracked heap, for inputs that name a test.
import type { Program } from "../program.js";
import { programFor } from "../runners/builds.js";
import type { Run, RunInput } from "../runners/runner.js";
import { withAdapters } from "./adapt.js";
import { frameworks, testFilesOf } from "./catalog.js";
import { reportedTests } from "./events.js";
import { lineRuns } from "./line-runs.js";
import { namedRun, reportedRun } from "./reported-runs.js";

/** Calls `replay` with ordinary inputs, and gives back each test's share of its run. */
export async function replayingTests<Input extends RunInput, Replayed extends { run: Run }>(
  whole: Program,
  wanted: Input[],
  replay: (program: Program, inputs: Input[]) => Promise<(Replayed | undefined)[]>,
): Promise<(Replayed | undefined)[]> {
  const { program, inputs } = withAdapters(whole, wanted);
  const replays = await replay(program, inputs as Input[]);
  return replays.map((replayed, at) => {
    const { test, program: name } = wanted[at] as Input;
    if (!replayed || !test) return replayed;
    const { run } = replayed;
    const files = testFilesOf(programFor(whole, { program: name }));
    const testRun = { run, tests: [test], files, framework: frameworks[test.framework], hasSecrets: true };
    if (test.framework === "lines") {
      // Which test a finding belongs to is settled already. A recording can show only the run's first.
      const [share] = lineRuns(testRun).runs;
      const showsIt = run.findings.length > 0 && share?.findings.length === run.findings.length;
      return { ...replayed, run: { ...run, test: share?.test, recording: showsIt ? run.recording : undefined } };
    }
    // A recording of other tests too could give a hidden one away.
    if (reportedTests(run.stdout).some(({ name }) => name !== test.name)) return undefined;
    const share = (test.framework === "named" ? namedRun : reportedRun)(testRun, test);
    return { ...replayed, run: { ...share, recording: run.recording } };
  });
}

// Replays on the tracked heap, for inputs that name a test.
import type { Recording, Step } from "../../heap/core/recording.js";
import type { Program } from "../program.js";
import type { Run, RunInput } from "../runners/runner.js";
import { withAdapters } from "./adapt.js";
import { harnessOf } from "./catalog.js";
import { reportedTests } from "./events.js";
import { lineRuns } from "./line-runs.js";
import { namedRun, reportedRun } from "./reported-runs.js";

/** Calls `replay` with ordinary inputs, and gives back each test's share of its run. */
export async function replayingTests<Input extends RunInput, Replayed extends { run: Run }>(
  whole: Program,
  wanted: Input[],
  replay: (program: Program, inputs: Input[]) => Promise<(Replayed | undefined)[]>,
): Promise<(Replayed | undefined)[]> {
  if (!wanted.some(({ test }) => test)) return replay(whole, wanted);
  const { program, inputs } = withAdapters(whole, wanted);
  const replays = await replay(program, inputs as Input[]);
  return replays.map((replayed, at) => {
    const { test, program: name } = wanted[at] as Input;
    if (!replayed || !test) return replayed;
    const { run } = replayed;
    const testRun = { run, tests: [test], hasSecrets: true, ...harnessOf(whole, name, test.framework) };
    if (test.framework === "lines") {
      const [share] = lineRuns(testRun).runs;
      // A recording leads up to the first finding of the whole run.
      const showsIt = run.findings.length > 0 && share?.findings.length === run.findings.length;
      return (
        share && {
          ...replayed,
          run: { ...share, recording: showsIt ? recordingFor(share, run.recording, whole) : undefined },
        }
      );
    }
    // A recording of other tests too could give a hidden one away.
    if (reportedTests(run.stdout).some(({ name }) => name !== test.name)) return undefined;
    const share = (test.framework === "named" ? namedRun : reportedRun)(testRun, test);
    return { ...replayed, run: { ...share, recording: recordingFor(share, run.recording, whole) } };
  });
}

/** For a memory fault, the picture is of the line that made it. For a failed assertion, it is of what the test had built. */
function recordingFor(
  { test, findings }: Run,
  whole: Recording | undefined,
  { submitted }: Program,
): Recording | undefined {
  if (!whole) return undefined;
  // Standard output carries the adapter's reports.
  const recording = { ...whole, steps: whole.steps.map(({ printed, ...step }) => step) };
  if (test?.verdict !== "failed" || findings.length > 0) return { ...recording, calls: [] };
  // The test is then torn down, which frees or loses its blocks.
  const isBeforeTeardown = ({ at, variables }: Step): boolean =>
    submitted.some(({ name }) => name === at.file) &&
    [at, ...variables].every((frame) => !frame.function.includes("~"));
  const after = recording.steps.findLastIndex(isBeforeTeardown);
  const [first, last] = [recording.steps[0], recording.steps[after]];
  if (!first || !last || recording.truncated) return undefined;
  // A call that came back ends where it began.
  const steps = [...recording.steps.slice(0, after + 1), { ...last, at: first.at, changed: [], faults: [] }];
  return { steps, calls: [{ label: test.name, before: 0, after: after + 1 }], faultStep: null, truncated: false };
}

// A hang costs a whole time limit, and a function that hangs usually does so in each of its cases. So the harness
// stops a slow run at a short limit, and here a few of those are run again in full. Only where a function is then
// seen to hang does the short run of another of its cases stand.
import type { Frame } from "../../../heap/core/findings.js";
import { type RunRecord, ranOutOfTime } from "./record.js";
import type { RawRun } from "./session.js";
import { caseOf, type NumberedInput } from "./shards.js";

/** For each record, the frames of its stack that are in the student's files, innermost first. */
export type StackNamer = (records: RunRecord[]) => Promise<Frame[][]>;

/** However few functions hang, this many runs get the whole limit. */
const FULL_RUNS = 3;

interface SlowRun {
  record: RunRecord;
  /** The student's functions that it was in, outermost first. Empty if that is not known. */
  path: string[];
  /** The same for runs that are slow in the same way and place. */
  key: string;
}

/** The runs that replace postponed ones, and those of their families' later inputs. */
export async function finishPostponed(
  runs: RawRun[],
  inputs: NumberedInput[],
  runInFull: (inputs: NumberedInput[]) => Promise<RawRun[]>,
  nameStacks: StackNamer,
): Promise<RawRun[]> {
  if (!runs.some(({ record }) => record.postponed)) return [];
  const inputOf = ({ record }: SlowRun): NumberedInput => inputs[record.index] as NumberedInput;
  const resume = (some: SlowRun[]): Promise<RawRun[]> => {
    const starts = new Map(some.map((run) => [caseOf(inputOf(run)), run.record.index]));
    return runInFull(inputs.filter((input) => input.index >= (starts.get(caseOf(input)) ?? inputs.length)));
  };

  const slow = await describeSlowRuns(runs, nameStacks);
  const finished = slow.filter(({ record }) => !record.postponed);
  const postponed = slow.filter(({ record }) => record.postponed);
  postponed.sort((a, b) => sizeOf(inputOf(a)) - sizeOf(inputOf(b)));
  // A run of many calls may pass the limit though none of them hangs.
  const hanging = new Set(finished.filter(({ record }) => record.inOneCall).map(({ key }) => key));
  const tried = postponed.filter(
    (run) => run.path.length === 0 || (!hanging.has(run.key) && postponed.find(({ key }) => key === run.key) === run),
  );
  for (const run of postponed) if (tried.length + finished.length < FULL_RUNS && !tried.includes(run)) tried.push(run);

  const again = await resume(tried);
  const stillSlow = await describeSlowRuns(again, nameStacks);
  const cleared = new Set(
    tried.filter((run) => !stillSlow.some((full) => isSameHang(run, full))).map(({ key }) => key),
  );
  return [...again, ...(await resume(postponed.filter((run) => cleared.has(run.key) && !tried.includes(run))))];
}

async function describeSlowRuns(runs: RawRun[], nameStacks: StackNamer): Promise<SlowRun[]> {
  const records = runs.map(({ record }) => record).filter(ranOutOfTime);
  const stacks = await nameStacks(records);
  return records.map((record, at) => {
    const frames = stacks[at] ?? [];
    // A run that blocks signals cannot say where it is, but the driver has said which function it called.
    const names = frames.length > 0 ? frames.map((frame) => frame.function) : record.labels[record.call]?.match(/^\w+/);
    const path = [...new Set(names?.toReversed())];
    // A loop is caught on any of its lines, but a wait stays on one.
    const line = record.ending === "wallSeconds" ? frames[0]?.line : undefined;
    return { record, path, key: JSON.stringify([record.ending, path, line]) };
  });
}

/** A loop may be caught inside a function that it calls, or outside it. */
function isSameHang(short: SlowRun, full: SlowRun): boolean {
  const agrees = short.path.every((name, at) => name === (full.path[at] ?? name));
  const isSameRun = full.record.index === short.record.index && full.record.call === short.record.call;
  return isSameRun && full.record.ending === short.record.ending && full.path.length > 0 && agrees;
}

function sizeOf({ stdin, args }: NumberedInput): number {
  return stdin.length + args.join(" ").length;
}

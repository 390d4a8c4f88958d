import { chmodSync, writeFileSync } from "node:fs";
import { constants } from "node:os";
import { join } from "node:path";
import { CheckerUnavailable, MachineBusy, NotGraded } from "../../errors.js";
import type { JobEnding, JobResult, Sandbox } from "../../sandbox/job.js";
import { withScratch } from "../../sandbox/scratch.js";
import { printsLegacyText } from "../../support/program-files.js";
import type { Run } from "../runner.js";
import { isAssembly } from "./build/compile.js";
import type { CheckedRun, NativeChecker } from "./checker.js";
import { encode, PROGRAM, type Progress, type Setup } from "./encode.js";
import {
  decodeLegacyRecords,
  failureWeight,
  MOST_FAILURES,
  parseRecords,
  type RunRecord,
  recordOfLostRun,
} from "./record.js";
import type { NumberedInput } from "./shards.js";
import { readWrittenFiles, watchFolder, writeFiles } from "./written-files.js";

export interface Session extends Setup {
  sandbox: Sandbox;
  trackOrigins: boolean;
  /** System files to show the checker other copies of. */
  overlays: Record<string, string>;
}

export interface RawRun {
  record: RunRecord;
  checked?: CheckedRun;
  files?: Run["files"];
  written?: Run["written"];
}

export interface RawRuns {
  /** Without the inputs that were skipped because their case had already failed. */
  runs: RawRun[];
  unchecked: string[];
}

const BATCH_BYTES = 12_000;
const NOTHING: CheckedRun = { addresses: () => [], findings: () => [] };
const REPORT_KB = 256 * 1024;
/** How many times longer than on a quiet machine the runs may take before grading gives up. */
const WORST_OVERLOAD = 4;

/** Runs the inputs in order. The checker starts once, unless a run takes it down or leaves what cannot be cleared. */
export async function runShard(session: Session, inputs: NumberedInput[], mayPostpone: boolean): Promise<RawRuns> {
  const runs: RawRun[] = [];
  const families = new Map(inputs.map(({ index, family }) => [index, family]));
  const failures = new Map<string | undefined, number>();
  const keep = (run: RawRun): void => {
    const family = families.get(run.record.index);
    runs.push(run);
    if (family !== undefined) failures.set(family, (failures.get(family) ?? 0) + failureWeight(run.record));
  };
  let unchecked: string[] = [];
  let batchBytes = inputs.length > 1 ? BATCH_BYTES : 0;
  let waiting = inputs;
  for (let first = waiting[0]; first; first = waiting[0]) {
    const cpuLimitWasPassed = runs.some(({ record }) => record.ending === "cpuSeconds");
    const progress: Progress = { failures, batchBytes, mayPostpone, cpuLimitWasPassed };
    // Files are read when the checker has ended, so an input that writes them is the last of its start.
    const batch = waiting.slice(0, waiting.findIndex(({ files }) => files) + 1 || undefined);
    const { result, ...left } = await start(session, batch, progress);
    const output = session.checker.read(result.stderr);
    if (!output.started) requireTime(result.ending);
    if (!output.started) throw new CheckerUnavailable(failureToStart(session.checker, result));
    unchecked = output.unchecked;
    const reached = [...output.runs.keys()].at(-1) ?? -1;
    let last = first.index - 1;
    for (const record of parseRecords(result.stdout)) {
      const checked =
        output.runs.get(record.index) ?? (isQuiet(record) && record.index < reached ? NOTHING : undefined);
      if (!checked || record.index <= last || !families.has(record.index)) break;
      keep({ record, checked, ...(record.index === batch.at(-1)?.index && left) });
      last = record.index;
    }
    // An input is blamed for a lost session only when it had that session to itself.
    if (last < first.index && batchBytes === 0) keep({ record: lostRun(++last, result) });
    batchBytes = 0;
    waiting = waiting.filter(({ index, family }) => index > last && (failures.get(family) ?? 0) < MOST_FAILURES);
  }
  return { runs, unchecked };
}

function isQuiet({ ending, errors, liveBlocks }: RunRecord): boolean {
  return ending === "returned" && errors === 0 && liveBlocks === 0;
}

/** Each start gets a folder of its own, since the program can change any file in it. */
function start(
  session: Session,
  inputs: NumberedInput[],
  progress: Progress,
): Promise<{ result: JobResult } & Pick<Run, "files" | "written">> {
  const [stdin, count, wanted] = [encode(session, inputs, progress), inputs.length, inputs.at(-1)?.files];
  const { executable, checker, sandbox, options, overlays } = session;
  const { limits, signal } = options;
  const cpuSeconds = limits.cpuSeconds * checker.slowdown;
  const hasAssembly = executable.files.some(({ name }) => isAssembly(name));
  const { command, args, env } = checker.launch(`./${PROGRAM}`, { trackOrigins: session.trackOrigins, hasAssembly });
  return withScratch(async (scratch) => {
    writeFiles(scratch, executable.workingFiles);
    writeFileSync(join(scratch, PROGRAM), executable.bytes);
    chmodSync(join(scratch, PROGRAM), 0o755);
    const listWritten = inputs.at(-1)?.listsWritten && watchFolder(scratch);
    // The harness keeps each run's limits. These are for the checker and all runs together, in case it cannot.
    const result = await sandbox.run(command, args, {
      ...{ scratch, env, stdin, signal, overlays, outputKB: REPORT_KB, hasTemporaryFolder: true },
      ...(printsLegacyText(executable.files, inputs) && { decodeStdout: decodeLegacyRecords }),
      cpuSeconds: 30 + count * (Math.max(cpuSeconds, executable.startsProcesses ? limits.wallSeconds : 0) + 10),
      wallSeconds: 120 + count * (limits.wallSeconds + 10) * WORST_OVERLOAD,
      memoryMB: 768 + 6 * limits.memoryMB + (executable.startsProcesses ? 128 * limits.processes : 0),
      processes: limits.processes + 4,
      fileWriteMB: Math.max(limits.fileWriteMB, Math.ceil((limits.outputKB + 1) / 1024)),
    });
    return { result, files: wanted && readWrittenFiles(scratch, wanted), written: listWritten?.() };
  });
}

function lostRun(index: number, { ending, stderr }: JobResult): RunRecord {
  requireTime(ending);
  if (ending.kind === "limit") return recordOfLostRun(index, ending.limit, 0);
  if (ending.kind === "signal")
    return recordOfLostRun(index, "signal", constants.signals[ending.signal as NodeJS.Signals] ?? 0);
  throw new NotGraded(`The memory checker stopped before the program did. ${lastWords(stderr)}`);
}

function requireTime(ending: JobEnding): void {
  if (ending.kind === "limit" && ending.limit === "wallSeconds")
    throw new MachineBusy(`The memory checker did not finish in ${ending.value} s.`);
}

function failureToStart({ name }: NativeChecker, { ending, stderr }: JobResult): string {
  const other = name === "valgrind" ? "sanitizers" : "valgrind";
  return `The ${name} checker ${describe(ending)} before the program began. Try --checker ${other}, or run \`grade doctor\`.\n${lastWords(stderr)}`.trim();
}

function describe(ending: JobEnding): string {
  if (ending.kind === "limit") return `passed its ${ending.limit} limit`;
  return ending.kind === "signal" ? `was stopped by ${ending.signal}` : `exited with status ${ending.status}`;
}

function lastWords(output: string): string {
  const lines = output.slice(-20_000).split("\n");
  return [...new Set(lines.filter((line) => /\w/.test(line) && !/^\s*</.test(line)))].slice(0, 12).join("\n");
}

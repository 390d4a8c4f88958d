import { stdinBytes } from "../../../heap/support/code-page.js";
import type { RunInput, RunOptions } from "../runner.js";
import type { Executable } from "./build/build.js";
import type { NativeChecker } from "./checker.js";
import { FAILURES_PER_ABORT, MOST_FAILURES } from "./record.js";
import type { NumberedInput } from "./shards.js";

/** A built program, and how to run it. */
export interface Setup {
  executable: Executable;
  checker: NativeChecker;
  options: RunOptions;
  /** Count what the libraries allocate for themselves too, as plain Valgrind does. */
  wholeProcess: boolean;
}

/** What one start of the checker goes on from. */
export interface Progress {
  /** By family: the sum of `failureWeight`. */
  failures: Map<string | undefined, number>;
  /** How much of the records of clean runs may wait to be sent together. */
  batchBytes: number;
  /** Whether a slow run is stopped at a short limit and marked as postponed. See slow-runs.ts. */
  mayPostpone: boolean;
  /** Until a run has passed the CPU limit, there is no short one. */
  cpuLimitWasPassed: boolean;
}

/** The short limits, as shares of the whole ones. */
const [SHORT_CPU, SHORT_WAIT] = [1 / 24, 1 / 200];
const SHORTEST_MS = 80;

/** A turn of a loop or a call takes about this many basic blocks, which are what the harness can count. */
const BLOCKS_PER_STEP = 4;
export const PROGRAM = "program";

/** The layout that harness/supervisor.c reads. */
export function encode(
  { options: { limits }, checker, executable, wholeProcess }: Setup,
  inputs: NumberedInput[],
  { failures, batchBytes, mayPostpone, cpuLimitWasPassed }: Progress,
): Buffer {
  const families = [...new Set([undefined, ...inputs.map(({ family }) => family)])];
  const size = (text: string): number => Buffer.byteLength(text);
  const argumentsOf = ({ args }: RunInput): string =>
    [`./${PROGRAM}`, ...args].map((argument) => `${argument.replaceAll("\0", "")}\0`).join("");
  const [cpuMs, wallMs] = [limits.cpuSeconds * checker.slowdown * 1000, limits.wallSeconds * 1000];
  const shortLimits = [
    Math.max(cpuMs * SHORT_CPU, SHORTEST_MS * checker.slowdown),
    Math.max(wallMs * SHORT_WAIT, SHORTEST_MS),
  ];
  const mayReuse = inputs.length > 1 && checker.reusesWorkers && !executable.needsNewProcess;
  const settings = columns([
    ...[limits.steps * BLOCKS_PER_STEP, cpuMs, wallMs],
    ...[limits.memoryMB * 2 ** 20, limits.outputKB * 1024, limits.processes],
    ...(mayPostpone ? shortLimits : [0, 0]),
    ...[cpuLimitWasPassed, wholeProcess, executable.noticesTime, executable.mayHaveTimers].map(Number),
    ...[mayReuse, executable.changesProcess].map(Number),
    ...[MOST_FAILURES, FAILURES_PER_ABORT, families.length, batchBytes],
    inputs.reduce((most, input) => Math.max(most, size(argumentsOf(input))), 0),
  ]);
  const encoded = inputs.flatMap((input) => {
    const { index, family, args, mutant = 0 } = input;
    const stdin = stdinBytes(input);
    const sizes = [args.length + 1, size(argumentsOf(input)), stdin.length];
    const head = columns([index, families.indexOf(family), failures.get(family) ?? 0, mutant, ...sizes]);
    return [Buffer.from(head + argumentsOf(input)), stdin];
  });
  return Buffer.concat([Buffer.from(settings), ...encoded]);
}

function columns(numbers: number[]): string {
  return numbers.map((number) => String(Math.min(Math.ceil(number), 1e15)).padStart(16, "0")).join("");
}

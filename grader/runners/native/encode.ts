import { MAX_ABORTS_PER_FAMILY, type RunInput, type RunOptions } from "../runner.js";
import type { Executable } from "./build/build.js";
import type { NativeChecker } from "./checker.js";
import { FAILURES_PER_ABORT } from "./record.js";
import type { NumberedInput } from "./shards.js";

/** A built program, and how to run it. */
export interface Setup {
  executable: Executable;
  checker: NativeChecker;
  options: RunOptions;
  /** Count what the libraries allocate for themselves too, as plain Valgrind does. */
  wholeProcess: boolean;
}

/** A turn of a loop or a call takes about this many basic blocks, which are what the harness can count. */
const BLOCKS_PER_STEP = 4;
export const MOST_FAILURES = MAX_ABORTS_PER_FAMILY * FAILURES_PER_ABORT;
export const PROGRAM = "program";

/** The layout that harness/supervisor.c reads. */
export function encode(
  { options: { limits }, checker, executable, wholeProcess }: Setup,
  inputs: NumberedInput[],
  failures: Map<string | undefined, number>,
  batchBytes: number,
): string {
  const families = [...new Set([undefined, ...inputs.map(({ family }) => family)])];
  const size = (text: string): number => Buffer.byteLength(text);
  const argumentsOf = ({ args }: RunInput): string =>
    [`./${PROGRAM}`, ...args].map((argument) => `${argument.replaceAll("\0", "")}\0`).join("");
  const settings = columns([
    ...[limits.steps * BLOCKS_PER_STEP, limits.cpuSeconds * checker.slowdown * 1000, limits.wallSeconds * 1000],
    ...[limits.memoryMB * 2 ** 20, limits.outputKB * 1024, limits.processes],
    ...[wholeProcess, executable.noticesTime, inputs.length > 1 && !executable.changesProcess].map(Number),
    ...[MOST_FAILURES, FAILURES_PER_ABORT, families.length, batchBytes],
    inputs.reduce((most, input) => Math.max(most, size(argumentsOf(input))), 0),
  ]);
  const encoded = inputs.map((input) => {
    const { index, family, args, stdin } = input;
    const sizes = [args.length + 1, size(argumentsOf(input)), size(stdin)];
    return columns([index, families.indexOf(family), failures.get(family) ?? 0, ...sizes]) + argumentsOf(input) + stdin;
  });
  return settings + encoded.join("");
}

function columns(numbers: number[]): string {
  return numbers.map((number) => String(Math.min(Math.ceil(number), 1e15)).padStart(16, "0")).join("");
}

import { z } from "zod";
import { decodeLines } from "../../../heap/support/code-page.js";
import { MAX_ABORTS_PER_FAMILY } from "../runner.js";

const integer = z.number();
const addresses = z.array(integer);

const flag = z.literal(true).optional();

const stopSchema = z.object({
  ending: z.enum([
    ...(["running", "returned", "exit", "signal", "unset-pointer", "exception", "stack-overflow"] as const),
    ...(["missing-function", "steps", "cpuSeconds", "wallSeconds", "memoryMB", "outputKB"] as const),
    ...(["processes", "fileWriteMB"] as const),
  ]),
  value: integer,
  call: integer,
  allocating: integer,
  inputEnded: integer,
  access: integer,
  address: integer,
  stackBytes: integer,
  stack: addresses,
  origin: addresses,
  message: z.string(),
});

const recordSchema = z.object({
  index: integer,
  ...stopSchema.shape,
  childCrash: stopSchema.optional(),
  finished: integer,
  errors: integer,
  allocs: integer,
  frees: integer,
  bytes: integer,
  liveBlocks: integer,
  calls: integer,
  unsureFromCall: integer,
  postponed: flag,
  wasStarved: flag,
  wasUnwatched: flag,
  inOneCall: flag,
  miscounted: flag,
  forked: flag,
  wholeProcess: flag,
  reallocToZero: addresses.optional(),
  wrongDeleteSize: addresses.optional(),
  badAlignment: addresses.optional(),
  groups: z.array(
    z.object({
      class: integer,
      call: integer,
      bytes: integer,
      blocks: integer,
      indirectBytes: integer,
      stack: addresses,
    }),
  ),
  stdout: z.string(),
  beforeMain: z.string().optional(),
  afterMain: z.string().optional(),
  stderr: z.string(),
  debugOutput: z.string(),
  labels: z.string().transform((text) => text.split("\0").slice(0, -1)),
});

/** What the harness says about one run. harness/state.h explains the fields. */
export type RunRecord = z.infer<typeof recordSchema>;

/** How and where one process of a run ended. */
export type Stop = z.infer<typeof stopSchema>;

/** What a crashing instruction was doing: values of `access`. */
export const [NO_ACCESS, READ, WRITE, JUMP] = [0, 1, 2, 3];

/** The records up to the first line that is not one. */
export function parseRecords(output: string): RunRecord[] {
  const records: RunRecord[] = [];
  for (const line of output.split("\n")) {
    try {
      records.push(recordSchema.parse(JSON.parse(line)));
    } catch {
      break;
    }
  }
  return records;
}

/** Reads each line that the program printed as a line of an expected output is read. */
export function decodeLegacyRecords(output: Buffer): string {
  const parts = output.toString("latin1").split(/("|\\u000[ad])/);
  return parts.map((part) => decodeLines(Buffer.from(part, "latin1"))).join("");
}

/** For a run that took the harness down with it. */
export function recordOfLostRun(index: number, ending: RunRecord["ending"], value: number): RunRecord {
  return {
    ...{ index, ending, value, finished: 0, errors: 0, allocs: 0, frees: 0, bytes: 0, liveBlocks: 0, allocating: 0 },
    ...{ calls: 0, call: -1, unsureFromCall: -1, access: 0, address: 0, stackBytes: 0, stack: [], origin: [] },
    ...{ groups: [], stdout: "", stderr: "", debugOutput: "", labels: [], message: "", inputEnded: 0 },
  };
}

/** Whether the program got to an exit of some kind, and so had its leaks checked. */
export function reachedExit({ ending, finished }: RunRecord): boolean {
  return (ending === "returned" || ending === "exit") && finished !== 0;
}

/** A run with a memory error earns nothing and needs a new worker, so a few of those also end their family. */
export const FAILURES_PER_ABORT = 3;
export const MOST_FAILURES = MAX_ABORTS_PER_FAMILY * FAILURES_PER_ABORT;

/** What the run counts towards skipping the rest of its family. harness/supervisor.c counts by the same rule. */
export function failureWeight(record: RunRecord): number {
  if (ranOutOfTime(record) || record.ending === "memoryMB") return MOST_FAILURES;
  return !reachedExit(record) || (record.call >= 0 && record.ending === "exit")
    ? FAILURES_PER_ABORT
    : Number(record.errors > 0);
}

export function ranOutOfTime({ ending }: RunRecord): boolean {
  return ending === "cpuSeconds" || ending === "wallSeconds";
}

/** The call's label as a field to spread, or nothing. */
export function inCall({ labels }: RunRecord, call: number): { call?: string } {
  return labels[call] === undefined ? {} : { call: labels[call] };
}

/** The same for the call that lost a block, which the harness stops tracing in a very long run. */
export function lostInCall(record: RunRecord, call: number): { call?: string } {
  return record.unsureFromCall >= 0 && call >= record.unsureFromCall ? {} : inCall(record, call);
}

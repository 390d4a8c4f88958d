// What a runner gives, for wherever it arrives as JSON.
import * as z from "zod";
import type { Finding, HeapSummary } from "../../heap/core/findings.js";
import type { PackedRecording } from "../../heap/core/packed.js";
import type { Recording } from "../../heap/core/recording.js";
import type { Trace } from "../../heap/core/trace.js";
import type { Diagnostic } from "../program.js";
import type { Ending, Run } from "./runner.js";

export const count = z.number().nonnegative();
export const strings = z.array(z.string());
const frame = z.object({ function: z.string(), file: z.string().nullable(), line: z.number().nullable() });
export const stack = z.array(frame);

const region = z.object({
  storage: z.enum(["heap", "stack", "global", "constant"]),
  name: z.string().optional(),
  size: count.optional(),
  offset: z.number().optional(),
});

export const finding: z.ZodType<Finding> = z.object({
  kind: z.string(),
  cause: z.enum([
    "null-pointer",
    "use-after-free",
    "out-of-bounds",
    "dead-variable",
    "wild-pointer",
    "uninitialised",
    "double-free",
    "invalid-free",
    "mismatched-free",
    "wrong-delete-type",
    "overlap",
    "bad-size",
    "undefined-behaviour",
    "leak",
    "other",
  ]),
  message: z.string(),
  stack,
  details: z.array(
    z.object({
      role: z.enum(["allocated", "freed", "origin", "note"]),
      message: z.string(),
      stack,
      region: region.optional(),
    }),
  ),
  count,
  othersOmitted: z.boolean().optional(),
  subject: z.string().optional(),
  call: z.string().optional(),
  copy: z.object({ type: z.string(), field: z.string(), isAssignment: z.boolean(), stack }).optional(),
  mismatch: z.object({ allocatedWith: z.string(), releasedWith: z.string() }).optional(),
  leak: z
    .object({
      bytes: count,
      blocks: count,
      indirectBytes: count,
      loss: z
        .object({
          how: z.enum(["overwritten", "holder-freed", "out-of-scope"]),
          holder: z.string().nullable(),
          deletedAs: z.string().optional(),
          stack,
          outlivedBy: z.object({ holder: z.string().nullable(), stack }).optional(),
          wasNeverLinked: z.literal(true).optional(),
          isAtExit: z.literal(true).optional(),
        })
        .optional(),
    })
    .optional(),
});

const amount = z.object({ bytes: count, blocks: count }).nullable();
export const heap: z.ZodType<HeapSummary> = z.object({
  allocs: count.nullable(),
  frees: count.nullable(),
  bytesAllocated: count.nullable(),
  definitelyLost: amount,
  indirectlyLost: amount,
  possiblyLost: amount,
  stillReachable: amount,
});

export const ending: z.ZodType<Ending> = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("exited"), status: z.number() }),
  z.object({ kind: z.literal("exited-early"), status: z.number(), stack }),
  z.object({ kind: z.literal("signal"), signal: z.string(), stack }),
  z.object({ kind: z.literal("exception"), message: z.string(), stack }),
  z.object({ kind: z.literal("stack-overflow"), stack }),
  z.object({
    kind: z.literal("limit"),
    limit: z.enum(["steps", "cpuSeconds", "wallSeconds", "memoryMB", "outputKB", "processes", "fileWriteMB"]),
    value: count,
    stack,
    cycle: z.object({ field: z.string(), blocks: count }).optional(),
    allocating: z.boolean().optional(),
    inputEnded: z.boolean().optional(),
    stoppedEarly: z.boolean().optional(),
  }),
  z.object({
    kind: z.literal("missing-function"),
    name: z.string(),
    signature: z.string(),
    found: z.string().optional(),
  }),
]);

const cellValue = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("plain"), text: z.string() }),
  z.object({ kind: z.literal("pointer"), block: z.number(), offset: z.number() }),
  z.object({ kind: z.enum(["unset", "null", "wild"]) }),
]);
const block = z.object({
  id: z.number(),
  type: z.string(),
  storage: z.enum(["heap", "stack", "global"]),
  name: z.string().nullable(),
  state: z.enum(["live", "freed", "lost"]),
  cells: z.array(z.object({ name: z.string(), offset: z.number().optional(), value: cellValue })),
});
const variable = z.object({
  name: z.string(),
  function: z.string(),
  file: z.string().nullable(),
  depth: count.optional(),
  value: cellValue,
});
const step = z.object({
  at: frame,
  stack: stack.optional(),
  variables: z.array(variable),
  changed: z.array(block),
  faults: strings,
  printed: z.string().optional(),
  returned: cellValue.optional(),
});
export const packedRecording: z.ZodType<PackedRecording> = z.array(
  z.union([z.array(z.number()), z.string(), z.number(), z.boolean(), z.null()]),
);
export const recording: z.ZodType<Recording> = z.object({
  steps: z.array(step),
  calls: z.array(
    z.object({ label: z.string(), before: z.number(), after: z.number(), linesBefore: z.number().optional() }),
  ),
  faultStep: z.number().nullable(),
  truncated: z.boolean(),
});

export const trace: z.ZodType<Trace> = z.object({
  steps: z.array(
    z.object({
      at: frame.nullable(),
      resumed: z.boolean().optional(),
      depth: count,
      outcome: z.boolean().optional(),
      variables: z.record(z.string(), cellValue),
      changed: z.array(block),
    }),
  ),
  calls: z.array(z.object({ label: z.string(), from: count, to: count, linesBefore: count })),
  truncated: z.boolean(),
});

export const diagnostic: z.ZodType<Diagnostic> = z.object({
  severity: z.enum(["error", "warning"]),
  message: z.string(),
  file: z.string().nullable(),
  line: z.number().nullable(),
  meaning: z.string().optional(),
  risk: z.enum(["undefined-behaviour", "portability"]).optional(),
  kind: z.string().optional(),
});

export const run: z.ZodType<Run> = z.object({
  ending,
  endedIn: z.string().optional(),
  outsideMain: z.object({ before: count, after: count }).optional(),
  stdout: z.string(),
  stderr: z.string(),
  debugOutput: z.string(),
  findings: z.array(finding),
  heap,
  recording: recording.optional(),
});

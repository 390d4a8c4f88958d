import * as z from "zod";
import { noLeaks, unmeasuredHeap } from "../../../heap/core/findings.js";
import type { Run } from "../runner.js";
import { count, diagnostic, packedRecording, run, stack, trace } from "../schemas.js";
import type { CleanRun, Reply } from "./protocol.js";

const cleanRun = z.tuple([z.string(), count, count]).transform(expand);
const failedMutant = z.literal(false).transform(stoppedRun);
const tracedRun = z
  .object({ run, trace: trace.optional(), packed: packedRecording.optional() })
  .transform(({ run: itself, ...kept }) => ({ ...itself, ...kept }));
const usage = z.object({ cpuSeconds: count, steps: count, hasReadInput: z.boolean() });

export const replySchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("build"), diagnostics: z.array(diagnostic) }),
  z.object({
    type: z.literal("runs"),
    runs: z.array(z.union([cleanRun, failedMutant, run, tracedRun])),
    slowdown: z.number(),
    last: usage.nullable(),
  }),
  z.object({ type: z.literal("position"), stack, call: z.string().optional(), hasReadInput: z.boolean() }),
  z.object({ type: z.literal("fault"), message: z.string() }),
]) satisfies z.ZodType<Reply>;

function stoppedRun(): Run {
  const nothing = { stdout: "", stderr: "", debugOutput: "", findings: [], heap: unmeasuredHeap };
  return { ending: { kind: "exited-early", status: 1, stack: [] }, ...nothing };
}

function expand([stdout, allocs, bytesAllocated]: CleanRun): Run {
  const heap = { allocs, frees: allocs, bytesAllocated, ...noLeaks() };
  return { ending: { kind: "exited", status: 0 }, stdout, stderr: "", debugOutput: "", findings: [], heap };
}

import * as z from "zod";
import { noLeaks } from "../../../heap/core/findings.js";
import type { Run } from "../runner.js";
import { count, diagnostic, run, stack } from "../schemas.js";
import type { CleanRun, Reply } from "./protocol.js";

const cleanRun = z.tuple([z.string(), count, count]).transform(expand);
const usage = z.object({ cpuSeconds: count, steps: count, hasReadInput: z.boolean() });

export const replySchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("build"), diagnostics: z.array(diagnostic) }),
  z.object({ type: z.literal("runs"), runs: z.array(z.union([cleanRun, run])), last: usage.nullable() }),
  z.object({ type: z.literal("position"), stack, call: z.string().optional(), hasReadInput: z.boolean() }),
  z.object({ type: z.literal("fault"), message: z.string() }),
]) satisfies z.ZodType<Reply>;

function expand([stdout, allocs, bytesAllocated]: CleanRun): Run {
  const heap = { allocs, frees: allocs, bytesAllocated, ...noLeaks() };
  return { ending: { kind: "exited", status: 0 }, stdout, stderr: "", debugOutput: "", findings: [], heap };
}

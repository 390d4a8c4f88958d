import * as z from "zod";
import { checkers, frameworkNames, languages } from "../program.js";
import { testVerdicts } from "../runners/runner.js";
import { count, diagnostic, ending, finding, heap, recording, strings } from "../runners/schemas.js";
import type { Evidence, Result } from "./result.js";

const evidence: z.ZodType<Evidence> = z.object({
  label: z.string(),
  stdin: z.string(),
  args: strings,
  expected: z.string(),
  actual: z.string(),
  differsAt: count.optional(),
  compared: z
    .union([
      z.object({ kind: z.literal("pattern") }),
      z.object({ kind: z.enum(["file", "missing-file"]), file: z.string() }),
    ])
    .optional(),
  tolerance: z.number().optional(),
  expectedStatus: z.number().optional(),
  test: z
    .object({
      framework: z.enum(frameworkNames),
      name: z.string(),
      verdict: z.enum(testVerdicts),
      endedDuring: z.string().optional(),
    })
    .optional(),
  assertions: z
    .array(
      z.object({
        file: z.string().nullable(),
        line: z.number().nullable(),
        assertion: z.string(),
        values: z.string(),
        threw: z.literal(true).optional(),
      }),
    )
    .optional(),
  debugOutput: z.string(),
  stderr: z.string(),
  ending,
});

const place = z.object({
  function: z.string(),
  file: z.string(),
  line: z.number(),
  note: z.string(),
  values: z.array(z.object({ expression: z.string(), value: z.string() })).optional(),
  isGuess: z.literal(true).optional(),
});

const status = z.enum([
  "passed",
  "wrong-output",
  "memory-error",
  "leak",
  "crashed",
  "timeout",
  "limit",
  "compile-error",
]);

/** Checks a result that was stored as JSON. */
export const resultSchema: z.ZodType<Result> = z.object({
  schemaVersion: z.literal(1),
  lab: z.string(),
  language: z.enum(languages),
  checker: z.enum(checkers),
  sandbox: z.enum(["vm", "bubblewrap", "user", "none"]),
  unchecked: strings,
  score: count,
  maxScore: count,
  cases: z.array(
    z.object({
      name: z.string(),
      group: z.string(),
      status,
      score: count,
      maxScore: count,
      hidden: z.boolean(),
      findings: z.array(finding),
      heap,
      trials: z.object({ total: count, run: count, failed: count }),
      evidence: evidence.optional(),
    }),
  ),
  mistakes: z.array(
    z.object({
      title: z.string(),
      status,
      explanation: z.string(),
      places: z.array(place),
      lookIn: z.array(place).optional(),
      classic: z.string().optional(),
      heap: heap.optional(),
      cases: strings,
      hidden: z.boolean(),
      untouched: z.literal(true).optional(),
      cause: z.string().optional(),
      hint: z.string().optional(),
      warnings: z.array(diagnostic).optional(),
      smallerUntried: z.literal(true).optional(),
      evidence: evidence.optional(),
      findings: z.array(finding),
      recording: recording.optional(),
    }),
  ),
  diagnostics: z.array(diagnostic),
  notes: strings,
  toCheck: strings.optional(),
  sources: z.array(z.object({ name: z.string(), text: z.string() })),
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as z from "zod";
import { staffReports } from "../../result/class-result.js";
import type { Result } from "../../result/result.js";
import { resultSchema } from "../../result/schema.js";
import { digest } from "../digest.js";
import { toJson } from "./manifest.js";
import { type Files, writeTogether } from "./write.js";

const stampSchema = z.object({
  schemaVersion: z.literal(1),
  /** Fingerprints of all that the result came from. */
  inputs: z.object({ submission: z.string(), lab: z.string(), checker: z.string(), grader: z.string() }),
  /** A fingerprint of the reports, which shows one that was lost, cut short or changed. */
  reports: z.string(),
});

/** Written after a student's reports: the proof that they are whole, and of what they grade. */
type Stamp = z.infer<typeof stampSchema>;
export type Inputs = Stamp["inputs"];

/** A student's files within the batch folder. Only those under feedback/ leave out the hidden cases. */
function reportPaths(id: string) {
  return {
    text: `students/${id}/${staffReports.text}`,
    html: `students/${id}/${staffReports.html}`,
    feedbackText: `feedback/${id}/feedback.txt`,
    feedbackHtml: `feedback/${id}/feedback.html`,
    json: `students/${id}/${staffReports.json}`,
  };
}

export type Reports = Record<keyof ReturnType<typeof reportPaths>, string>;

export function saveStudent(out: string, id: string, reports: Reports, inputs: Inputs): void {
  const paths = Object.entries(reportPaths(id)) as [keyof Reports, string][];
  const files: Files = Object.fromEntries(paths.map(([kind, path]) => [path, reports[kind]]));
  const stamp: Stamp = { schemaVersion: 1, inputs, reports: digest(...Object.values(files)) };
  writeTogether(out, { ...files, [stampPath(id)]: toJson(stamp) });
}

/** The student's stamp and every file, or undefined unless they are all there and belong together. */
export function readStudent(out: string, id: string): { stamp: Stamp; files: Files } | undefined {
  try {
    const stampBytes = readFileSync(join(out, stampPath(id)));
    const stamp = stampSchema.parse(JSON.parse(stampBytes.toString()));
    const reports = Object.values(reportPaths(id)).map((path) => [path, readFileSync(join(out, path))] as const);
    if (digest(...reports.map(([, bytes]) => bytes)) !== stamp.reports) return undefined;
    return { stamp, files: { ...Object.fromEntries(reports), [stampPath(id)]: stampBytes } };
  } catch {
    return undefined;
  }
}

export function readResult(out: string, id: string): Result | undefined {
  try {
    return resultSchema.parse(JSON.parse(readFileSync(join(out, reportPaths(id).json), "utf8")));
  } catch {
    return undefined;
  }
}

function stampPath(id: string): string {
  return `students/${id}/stamp.json`;
}

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import * as z from "zod";
import { type Notice, type Reports, withNotice } from "../../output/class/student-reports.js";
import { staffReports } from "../../result/class-result.js";
import type { Result } from "../../result/result.js";
import { resultSchema } from "../../result/schema.js";
import { digest } from "../digest.js";
import { toJson } from "./manifest.js";
import { digestsOf, filesToReplace } from "./replace.js";
import type { BatchFolder } from "./schema.js";
import { type Files, writeTogether } from "./write.js";

const stampSchema = z.object({
  schemaVersion: z.literal(1),
  /** Hashes of everything that the result came from. */
  inputs: z.object({
    submission: z.string(),
    lab: z.string(),
    checker: z.string(),
    grader: z.string(),
    releaseHidden: z.literal(true).optional(),
  }),
  /** A hash of all the reports, which shows that one was lost, cut short or changed. */
  reports: z.string(),
  /** A hash of each, which shows which one. */
  files: z.record(z.string(), z.string()).optional(),
  /** What was put at the top of the reports after grading, so that it can be replaced. */
  notice: z.object({ text: z.string(), html: z.string(), staffHtml: z.string().optional() }).optional(),
});

/** Written after a student's reports, as proof that they are whole and of what was graded. */
type Stamp = z.infer<typeof stampSchema>;
export type Inputs = Stamp["inputs"];

export interface StoredStudent extends Pick<Stamp, "inputs" | "notice"> {
  reports: Reports;
}

/** A student's files within the batch folder. Only those under feedback/ leave out the hidden cases. */
export function reportPaths(id: string): Reports {
  return {
    text: `students/${id}/${staffReports.text}`,
    html: `students/${id}/${staffReports.html}`,
    feedbackText: `feedback/${id}/feedback.txt`,
    feedbackHtml: `feedback/${id}/feedback.html`,
    json: `students/${id}/${staffReports.json}`,
  };
}

export function saveStudent(folder: BatchFolder, id: string, { reports, inputs, notice }: StoredStudent): void {
  const { out, earlier } = folder;
  const files = filesOf(id, reports);
  const present = readStudent(out, id);
  const written = present
    ? digestsOf(filesOf(id, present.reports))
    : { ...earlier?.files, ...readStamp(out, id)?.files };
  const stamp: Stamp = {
    schemaVersion: 1,
    inputs,
    reports: digest(...Object.values(files)),
    files: digestsOf(files),
    notice,
  };
  writeTogether(out, { ...filesToReplace(folder, files, written), [stampPath(id)]: toJson(stamp) });
}

/** Undefined unless the student's files are all there and belong together. */
export function readStudent(out: string, id: string): StoredStudent | undefined {
  const stamp = readStamp(out, id);
  try {
    const texts = Object.entries(reportPaths(id)).map(([kind, path]) => [kind, readFileSync(join(out, path), "utf8")]);
    const reports: Reports = Object.fromEntries(texts);
    return stamp?.reports === digest(...Object.values(reports))
      ? { inputs: stamp.inputs, notice: stamp.notice, reports }
      : undefined;
  } catch {
    return undefined;
  }
}

/** Changes what a student's reports say of their final score, with no regrading. False if they are not whole. */
export function updateNotice(folder: BatchFolder, id: string, notice: Notice | undefined): boolean {
  if (isDeepStrictEqual(readStamp(folder.out, id)?.notice, notice)) return true;
  const stored = readStudent(folder.out, id);
  if (stored)
    saveStudent(folder, id, { ...stored, notice, reports: withNotice(stored.reports, stored.notice, notice) });
  return stored !== undefined;
}

export function readResult(out: string, id: string): Result | undefined {
  return readJson(join(out, reportPaths(id).json), resultSchema);
}

function readStamp(out: string, id: string): Stamp | undefined {
  return readJson(join(out, stampPath(id)), stampSchema);
}

function readJson<T>(path: string, schema: z.ZodType<T>): T | undefined {
  try {
    return schema.parse(JSON.parse(readFileSync(path, "utf8")));
  } catch {
    return undefined;
  }
}

function filesOf(id: string, reports: Reports): Files {
  return Object.fromEntries(
    Object.entries(reportPaths(id)).map(([kind, path]) => [path, reports[kind as keyof Reports]]),
  );
}

function stampPath(id: string): string {
  return `students/${id}/stamp.json`;
}

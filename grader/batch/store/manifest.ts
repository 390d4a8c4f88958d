import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as z from "zod";
import { NotGraded } from "../../errors.js";
import { personSchema } from "../../result/person.js";
import { isSafeId } from "../id.js";
import { type Files, writeTogether } from "./write.js";

export const MANIFEST = "batch.json";

const rowSchema = z.object({
  id: z.string().refine(isSafeId, "not a safe folder name"),
  person: personSchema,
  late: z.boolean(),
  state: z.enum(["graded", "ungraded", "missing"]),
  notes: z.array(z.string()),
  /** For annotations: where each graded file lies in the repository, by the name that the result gives it. */
  paths: z.record(z.string(), z.string()),
});

/** Users keep these folders, so a field may be added, as optional, but none may change. */
const manifestSchema = z.object({
  schemaVersion: z.literal(1),
  /** False from the start of a run until its last file is written. */
  finished: z.boolean(),
  lab: z.object({ name: z.string(), title: z.string(), maxScore: z.number(), fingerprint: z.string() }),
  /** Of the whole class list, so that shards can tell that they divide the same one. */
  classFingerprint: z.string(),
  shard: z
    .object({ index: z.int().positive(), count: z.int().positive() })
    .refine(({ index, count }) => index <= count)
    .nullable(),
  canvasColumn: z.string(),
  students: z.array(rowSchema),
  strays: z.array(z.object({ path: z.string(), reason: z.string() })),
});

/** Who is in a batch folder, and how their grading went. The grades themselves are in each student's result.json. */
export type Manifest = z.infer<typeof manifestSchema>;
export type Row = z.infer<typeof rowSchema>;

export function readManifest(folder: string): Manifest | undefined {
  const path = join(folder, MANIFEST);
  if (!existsSync(path)) return undefined;
  const remedy = "Delete that file's folder and grade again, or use another folder.";
  let data: unknown;
  try {
    data = JSON.parse(readFileSync(path, "utf8"));
  } catch (error) {
    throw new NotGraded(`Cannot read ${path}: ${(error as Error).message}. ${remedy}`);
  }
  if (z.object({ schemaVersion: z.number().gt(1) }).safeParse(data).success) {
    throw new NotGraded(`${path} was written by a newer heapgrade. Update heapgrade, or use another folder.`);
  }
  const parsed = manifestSchema.safeParse(data);
  if (!parsed.success) throw new NotGraded(`${path} is damaged.\n${z.prettifyError(parsed.error)}\n${remedy}`);
  return parsed.data;
}

export function saveManifest(out: string, manifest: Manifest, alongside: Files = {}): void {
  writeTogether(out, { ...alongside, [MANIFEST]: toJson(manifestSchema.parse(manifest)) });
}

export function toJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

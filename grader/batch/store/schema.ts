import * as z from "zod";
import type { KeptFile } from "../../result/finished-run.js";
import { gradebookExportSchema } from "../../result/gradebook-export.js";
import { personSchema } from "../../result/person.js";
import { isSafeId, isSafePath } from "../id.js";
import { deadlineSchema, timeSchema } from "../tables/time.js";

/** When work was handed in. Canvas says only whether it was late. */
const timingSchema = z.object({
  submitted: timeSchema.optional(),
  late: z.boolean().optional(),
  /** Granted on the course site. */
  extension: timeSchema.optional(),
});

const attemptSchema = z.object({
  timing: timingSchema,
  /** A hash of everything that its score depends on. */
  inputs: z.string(),
  /** Before any penalty. Known only under `--attempt best`. */
  points: z.object({ score: z.number(), maxScore: z.number() }).optional(),
  counts: z.literal(true).optional(),
});

const rowSchema = z.object({
  id: z.string().refine(isSafeId, "not a safe folder name"),
  person: personSchema,
  /** Known to be late, before any extension. Only for earlier releases: `timing` says more. */
  late: z.boolean(),
  state: z.enum(["graded", "ungraded", "missing"]),
  notes: z.array(z.string()),
  /** For annotations: where each graded file lies in the repository, by the name that the result gives it. */
  paths: z.record(z.string(), z.string()),
  /** Of the work in the download. Absent when there is none. */
  timing: timingSchema.optional(),
  /** Of the work that the stored result is for. */
  gradedTiming: timingSchema.optional(),
  /** The latest first, where the download has several that differ in a graded file. */
  attempts: z.array(attemptSchema).optional(),
  /** The same for everyone who handed in together. */
  team: z.string().optional(),
  /** A submission may be this student's, or a namesake's. */
  inDoubt: z.boolean().optional(),
  /** Links the student to their rows of `upload`. */
  rosterKey: z.string().optional(),
  /** Where the course site wants this student's feedback in a zip, and as what. */
  feedbackFile: z.object({ path: z.string(), form: z.enum(["html", "text", "zip", "tar", "tar.gz"]) }).optional(),
});

/** A student as the instructor typed them, and the id that this was found to mean. */
const studentRefSchema = z.object({ text: z.string(), id: z.string().optional() });

const adjustmentSchema = z.object({
  line: z.int(),
  student: studentRefSchema,
  score: z.number().optional(),
  add: z.number().optional(),
  due: deadlineSchema.optional(),
  sameAs: studentRefSchema.optional(),
  reason: z.string().optional(),
});

/** What staff have decided for the class. A folder remembers it. */
const policySchema = z.object({
  due: deadlineSchema.optional(),
  /** In percent of the maximum. */
  latePenalty: z.number().min(0).max(100).optional(),
  adjustments: z.object({ file: z.string(), rows: z.array(adjustmentSchema) }).optional(),
  attempt: z.enum(["latest", "best"]).optional(),
  /** The feedback shows the hidden cases. */
  releaseHidden: z.boolean().optional(),
});

const savedScoreSchema = z.object({
  id: z.string(),
  score: z.number(),
  maxScore: z.number(),
  cases: z.record(z.string(), z.number()),
  adjustments: z.array(z.string()).optional(),
});

/** Users keep these folders, so a field may be added, as optional, but none may change. */
export const manifestSchema = z.object({
  schemaVersion: z.literal(1),
  /** False from the start of a run until its last file is written. */
  finished: z.boolean(),
  lab: z.object({
    name: z.string(),
    title: z.string(),
    maxScore: z.number(),
    /** Of what can change a grade. The next two are for comparing with folders that lack it. */
    gradingFingerprint: z.string().optional(),
    fingerprint: z.string(),
    firstReleaseFingerprint: z.string().optional(),
    isBuiltIn: z.literal(true).optional(),
    starter: z.array(z.object({ language: z.string(), name: z.string(), text: z.string() })).optional(),
    /** The names of the cases that nobody wrote out by hand. */
    generated: z.array(z.string()).optional(),
  }),
  /** A hash of the whole class list, so that shards can tell that they divide the same one. */
  classFingerprint: z.string(),
  shard: z
    .object({ index: z.int().positive(), count: z.int().positive() })
    .refine(({ index, count }) => index <= count)
    .nullable(),
  site: z.string().optional(),
  hasRoster: z.boolean().optional(),
  canvasColumn: z.string(),
  canvasOutOf: z.number().positive().optional(),
  canvasColumnIsNew: z.literal(true).optional(),
  upload: gradebookExportSchema.optional(),
  policy: policySchema.optional(),
  students: z.array(rowSchema),
  strays: z.array(z.object({ path: z.string(), reason: z.string() })),
  /** A hash of each of the class's files as it was last written, which shows an edit. */
  files: z.record(z.string().refine(isSafePath, "not within the folder"), z.string()).optional(),
  /** The final scores of the last finished run. */
  scores: z.array(savedScoreSchema).optional(),
});

/** Who is in a batch folder, and how their grading went. The grades themselves are in each student's result.json. */
export type Manifest = z.infer<typeof manifestSchema>;
export type Row = z.infer<typeof rowSchema>;
export type Timing = z.infer<typeof timingSchema>;
export type StoredAttempt = z.infer<typeof attemptSchema>;
export type FeedbackFile = NonNullable<Row["feedbackFile"]>;
export type Policy = z.infer<typeof policySchema>;
export type Adjustment = z.infer<typeof adjustmentSchema>;
export type StudentRef = z.infer<typeof studentRefSchema>;
export type SavedScore = z.infer<typeof savedScoreSchema>;

/** An --out folder that this process has locked. */
export interface BatchFolder {
  out: string;
  /** What an earlier run left there. */
  earlier: Manifest | undefined;
  /** Grows as edited files are copied aside. */
  kept: KeptFile[];
}

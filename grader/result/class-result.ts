import type { CaseResult, Mistake, Result, Status } from "./result.js";

/** A graded class: a few lines for each student, and the figures drawn from them. It holds no sources or output. */
export interface ClassResult {
  lab: string;
  title: string;
  maxScore: number;
  /** Set when this is only one shard of the class. */
  shard: Shard | null;
  /** In order of id. */
  students: StudentSummary[];
  /** Files of the download that belong to nobody. */
  strays: Stray[];
  /** `missing` is not known without a roster, nor `late` where the download says nothing of it. */
  counts: { graded: number; ungraded: number; missing: number | null; late: number | null };
  /** Sets of students, by id, whose own work is the same. */
  identical: string[][];
  /** Since the last finished run in this folder. Null in the first. */
  changes: ScoreChange[] | null;
  /** Of the final scores. Null when nobody has one. */
  scores: ScoreSpread | null;
  /** In the lab's order. */
  cases: CaseTally[];
  /** The commonest first. */
  mistakes: MistakeTally[];
  suspectCases?: SuspectCase[];
}

/** A generated case that most otherwise perfect submissions fail. */
export interface SuspectCase {
  name: string;
  failed: number;
  of: number;
}

export interface Shard {
  /** From 1. */
  index: number;
  count: number;
}

/** `ungraded` is a fault of ours. `missing` handed in nothing. Neither is a zero. */
export type StudentState = "graded" | "ungraded" | "missing";

export interface StudentSummary {
  /** Unique, and safe as a folder name: the reports are in students/ID/. */
  id: string;
  /** As the course site or the roster gives it: untrusted text. */
  name: string;
  /** Null where it is not known. */
  late: boolean | null;
  /** Each day begun, where the site gives times. */
  daysLate?: number;
  state: StudentState;
  /** Counted as missing only because a submission could be theirs or a namesake's. */
  inDoubt?: boolean;
  /** Null where there are no reports. An ungraded or missing student keeps the grade of an earlier run. */
  grade: GradeSummary | null;
  /** After the late penalty and the adjustments. This is the score that counts. */
  final: Points | null;
  /** The points that lateness cost. */
  penalty: number;
  /** A line for the penalty and for each adjustment, with its reason. The student sees these. */
  adjustments: string[];
  /** The id of the student whose score this one takes. */
  partner?: string;
  /** For staff: why the student is ungraded, or what to look at. */
  notes: string[];
}

export interface GradeSummary extends Pick<Result, "language" | "checker" | "sandbox" | "unchecked"> {
  score: number;
  maxScore: number;
  cases: Pick<CaseResult, "name" | "group" | "status" | "score" | "maxScore" | "hidden">[];
  mistakes: (Pick<Mistake, "title" | "status" | "hidden" | "cause" | "untouched"> & {
    place: { file: string; line: number } | null;
  })[];
}

export type Points = Pick<Result, "score" | "maxScore">;

export interface ScoreChange {
  id: string;
  from: Points | null;
  to: Points | null;
  /** Null where the lab did not have the case. */
  cases: { name: string; from: number | null; to: number | null }[];
  /** Lines of the student's `adjustments`. */
  added: string[];
  removed: string[];
}

/** A file of the download that belongs to nobody. */
export interface Stray {
  path: string;
  reason: string;
}

export interface ScoreSpread {
  count: number;
  lowest: number;
  median: number;
  mean: number;
  highest: number;
  /** Tenths of the maximum, lowest first, then a band of its own for full marks: "0-9%" ... "90-99%", "100%". */
  bands: { label: string; students: number }[];
}

export interface CaseTally {
  name: string;
  group: string;
  hidden: boolean;
  maxScore: number;
  /** Students who have a grade for this case, and those of them who passed it. */
  graded: number;
  passed: number;
}

/** One cause of mistakes. */
export interface MistakeTally {
  /** The cause, such as "remove: empty list", or the mistake's title where no more is known. */
  title: string;
  /** Of the commonest of `symptoms`. */
  status: Status;
  untouched?: true;
  /** The titles of the mistakes that it led to, the commonest first. */
  symptoms: { title: string; students: number }[];
  /** Ids, each once. */
  students: string[];
}

/** The files in students/ID/ for staff. They show hidden cases. */
export const staffReports = {
  json: "result.json",
  text: "report.txt",
  html: "report.html",
} as const;

export const classFiles = {
  gradebook: "gradebook.csv",
  canvas: "canvas.csv",
  upload: "upload.csv",
  feedbackZip: "feedback.zip",
  junit: "junit.xml",
  page: "index.html",
  sources: "similarity",
  edited: "edited",
} as const;

/** Not those who have a score all the same, from an earlier run, a partner or an adjustment. */
export function handedInNothing({ state, final, grade, inDoubt }: StudentSummary): boolean {
  return state === "missing" && !final && !grade && !inDoubt;
}

/** What a mistake is counted under. */
export function tallyTitle({ title, cause }: Pick<Mistake, "title" | "cause">): string {
  return cause ?? title;
}

export function summarise(result: Result): GradeSummary {
  const { language, checker, sandbox, unchecked, score, maxScore } = result;
  const cases = result.cases.map(({ name, group, status, score, maxScore, hidden }) => {
    return { name, group, status, score, maxScore, hidden };
  });
  const mistakes = result.mistakes.map(({ title, status, hidden, cause, untouched, places: [place] }) => {
    const where = place ? { file: place.file, line: place.line } : null;
    return { title, status, hidden, ...(cause && { cause }), ...(untouched && { untouched }), place: where };
  });
  return { language, checker, sandbox, unchecked, score, maxScore, cases, mistakes };
}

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
  counts: Record<StudentState | "late", number>;
  /** Null when nobody has a grade. */
  scores: ScoreSpread | null;
  /** In the lab's order. */
  cases: CaseTally[];
  /** The commonest first. */
  mistakes: MistakeTally[];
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
  late: boolean;
  state: StudentState;
  /** Null where there are no reports. An ungraded or missing student keeps the grade of an earlier run. */
  grade: GradeSummary | null;
  /** For staff: why the student is ungraded, or what to look at. */
  notes: string[];
}

export interface GradeSummary extends Pick<Result, "language" | "checker" | "sandbox" | "unchecked"> {
  score: number;
  maxScore: number;
  cases: Pick<CaseResult, "name" | "group" | "status" | "score" | "maxScore" | "hidden">[];
  mistakes: (Pick<Mistake, "title" | "status" | "hidden"> & { place: { file: string; line: number } | null })[];
}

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

export interface MistakeTally {
  title: string;
  status: Status;
  /** Ids, each once. */
  students: string[];
}

/** The files in students/ID/ for staff. They show hidden cases. */
export const staffReports = {
  json: "result.json",
  text: "report.txt",
  html: "report.html",
} as const;

export function summarise(result: Result): GradeSummary {
  const { language, checker, sandbox, unchecked, score, maxScore } = result;
  const cases = result.cases.map(({ name, group, status, score, maxScore, hidden }) => {
    return { name, group, status, score, maxScore, hidden };
  });
  const mistakes = result.mistakes.map(({ title, status, hidden, places: [place] }) => {
    return { title, status, hidden, place: place ? { file: place.file, line: place.line } : null };
  });
  return { language, checker, sandbox, unchecked, score, maxScore, cases, mistakes };
}

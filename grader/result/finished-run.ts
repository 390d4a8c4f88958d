import type { ClassResult, StudentSummary } from "./class-result.js";

/** A graded class, and what became of its files. */
export interface FinishedRun {
  result: ClassResult;
  /** The course site that the download came from. */
  site: string | undefined;
  canvas: FilledColumn;
  upload: FilledColumn | undefined;
  /** Present when there is a zip of feedback. It lacks that of these ids. */
  zip: { leftOut: string[] } | undefined;
  /** The feedback shows the hidden cases. */
  releasesHidden: boolean;
  kept: KeptFile[];
  /** The paths of files that were out of date. */
  removed: string[];
  /** Where a graded file lies in the repository that heapgrade runs in. */
  pathOf(student: StudentSummary, file: string): string | undefined;
}

/** What went into a file for the course site. */
export interface FilledColumn {
  heading: string;
  /** The column's maximum on the site, where that is known. */
  outOf: number | undefined;
  /** The site is known not to have this column. */
  isNew?: true;
  /** The students whose scores it holds. */
  ids: string[];
  leftOut: { id: string; reason: string }[];
  /** Other grades that the site had. */
  replaced: { id: string; held: string; score: number }[];
}

/** A file that was copied aside before it was replaced. Paths are within the batch folder. */
export interface KeptFile {
  path: string;
  copy: string;
  /** False where there is no record of what heapgrade wrote there. */
  surelyEdited: boolean;
}

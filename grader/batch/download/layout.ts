import type { Lab } from "../../lab/lab.js";
import type { Person } from "../../result/person.js";
import type { IdRequest } from "../id.js";
import type { FeedbackFile, Timing } from "../store/schema.js";
import type { FileItem, FolderItem, Item } from "./items.js";

/** A file has the name that the student gave it. */
export type Part = FileItem | FolderItem;

export interface Attempt {
  parts: Part[];
  /** Absent where the download does not say. */
  timing?: Timing;
}

/** What a student handed in, which may be several attempts. */
export interface Work {
  /** The latest first. None means that the download lacks the files. */
  attempts: Attempt[];
  /** Only the order of the files is known, not which of them were handed in together. */
  fileByFile?: true;
  /** Why the work cannot be graded, through no fault of the student. */
  problem?: string;
}

/** One student's or group's work, as a layout found it. */
export interface Submission extends IdRequest {
  person: Person;
  work: Work;
  /** The items of the download that this accounts for. */
  from: Item[];
  /** Of the last attempt, as far as the site says. */
  timing?: Timing;
  /** The same for every member of a group. */
  team?: string;
  /** Absent where the site takes no feedback back in a zip. */
  feedbackFile?: FeedbackFile;
  notes: string[];
}

export interface Context {
  lab: Lab;
  roster: Person[];
}

/** One way of arranging a class's work in a folder. */
export interface DownloadFormat {
  /** Absent for plain folders. */
  site?: string;
  /** Finishes "Found 30 submissions in ...". */
  description: string;
  /** Why a file that it leaves over belongs to nobody. */
  strayReason: string;
  /** Empty when these items are not arranged this way. */
  read(items: Item[], context: Context): Submission[] | Promise<Submission[]>;
}

export function labFileNames(lab: Lab): string[] {
  return Object.values(lab.languages).flatMap(({ submit, given }) => [
    ...submit.flat(),
    ...given.map(({ name }) => name),
  ]);
}

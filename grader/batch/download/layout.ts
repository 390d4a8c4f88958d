import type { Lab } from "../../lab/lab.js";
import type { Person } from "../../result/person.js";
import type { IdRequest } from "../id.js";
import type { FileItem, FolderItem, Item } from "./items.js";

/** One student's work, as a layout found it. */
export interface Submission extends IdRequest {
  person: Person;
  /** A file has the name that the student gave it. None means that the download lacks the work. */
  parts: (FileItem | FolderItem)[];
  /** The items of the download that this accounts for. */
  from: Item[];
  late?: boolean;
  /** In milliseconds since 1970, where the site says. */
  submittedAt?: number;
  notes: string[];
}

export interface Context {
  lab: Lab;
  roster: Person[];
}

/** One way of arranging a class's work in a folder. */
export interface Layout {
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

// The lab that is being written.

import type * as z from "zod";
import type { Lab } from "../../lab/lab.js";
import type { labSchema } from "../../lab/schema.js";
import type { Limits } from "../../limits.js";
import type { Target } from "../../program.js";
import type { ProgramFiles } from "./built-programs.js";
import type { Course, Solution } from "./course.js";
import type { CourseBuild } from "./course-build.js";
import type { CourseTest } from "./course-tests.js";
import type { Note } from "./notes.js";

export type CaseDraft = z.input<typeof labSchema>["cases"][number];

export interface Draft {
  name: string;
  language: "c" | "cpp";
  submit: string[];
  standard?: string;
  otherStandard?: string;
  compiler?: "clang";
  flags: string[];
  programs: Record<string, Target>;
  /** By path within given/. */
  given: Map<string, Buffer>;
  /** Data files that no test seems to read. They are given only if the solution fails without them. */
  spare: Map<string, Buffer>;
  /** Inputs and expected files, by path within the lab. */
  testFiles: Map<string, Buffer>;
  cases: CaseDraft[];
  /** The cases whose expected output is not the course's, but what the solution printed. */
  recorded: Set<CaseDraft>;
  /** What the solution printed in each case's test. */
  printed: Map<CaseDraft, string[]>;
  /** Tests whose output is not all compared. `labCase` is set where the test gives no verdict of its own either. */
  lenient: { test: CourseTest; labCase?: CaseDraft }[];
  limits: Partial<Limits>;
  leakCredit?: number;
  reachableCredit?: number;
  tolerance?: number;
  notes: Note[];
}

/** One import, as each of its stages sees it. */
export interface Import {
  draft: Draft;
  course: Course;
  build: CourseBuild;
  /** Each with the folder in which it will run. */
  programs: ProgramFiles[];
  solution: Solution;
  /** Writes a draft to a scratch folder, and loads it. */
  labOf(draft: Draft): Promise<Lab>;
  onStatus(text: string): void;
}

/** The course cannot be made into a lab. The message says why, and `brief` does so in one line. */
export class CannotImport extends Error {
  constructor(
    message: string,
    readonly brief = message,
  ) {
    super(message);
  }
}

/** A test's own name if no case has it yet, and otherwise with its program or suite before it. */
export function nameFor(test: string, owner: string, cases: CaseDraft[]): string {
  const taken = cases.map(({ name }) => name);
  return unusedName(taken.includes(test) ? `${owner}: ${test}` : test, taken);
}

/** `name`, or else `name 2` and so on. */
export function unusedName(name: string, taken: string[], separator = " "): string {
  const numbered = Array.from({ length: taken.length + 1 }, (_, at) =>
    at === 0 ? name : `${name}${separator}${at + 1}`,
  );
  return numbered.find((one) => !taken.includes(one)) as string;
}

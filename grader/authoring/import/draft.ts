// The lab that is being written.
import type * as z from "zod";
import type { labSchema } from "../../lab/schema.js";
import type { Limits } from "../../limits.js";
import type { Target } from "../../program.js";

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
  /** How many of the course's tests have no case because the solution fails them. */
  failing: number;
  /** The programs whose tests the solution did not get to the end of. */
  cutShort: string[];
  /** What look like tests, but fit no program. */
  unpaired: { input: string; expected: string }[];
  limits: Partial<Limits>;
  leakCredit?: number;
  tolerance?: number;
  /** What the author is told at the end, a sentence each. */
  guessed: string[];
  leftOut: string[];
}

/** The course cannot be made into a lab. The message says why. */
export class CannotImport extends Error {}

/** `name`, or else `name 2` and so on. */
export function unusedName(name: string, taken: string[], separator = " "): string {
  const numbered = Array.from({ length: taken.length + 1 }, (_, at) =>
    at === 0 ? name : `${name}${separator}${at + 1}`,
  );
  return numbered.find((one) => !taken.includes(one)) as string;
}

import type { Limits } from "../limits.js";
import type { Checker, Language, SourceFile } from "../program.js";

/** A lab, loaded and checked: files read, defaults filled in, generators run. */
export interface Lab {
  name: string;
  title: string;
  folder: string;
  languages: Partial<Record<Language, LabLanguage>>;
  cases: LabCase[];
  limits: Limits;
  /** The share of a case's points that is left when its only findings are lost blocks. */
  leakCredit: number;
  /** The same for blocks that are still reachable at exit. Without it, 1: they cost nothing. */
  reachableCredit?: number;
  /** `lines` ignores line ends, trailing spaces and trailing blank lines. */
  compare: "lines" | "exact";
}

export interface LabLanguage {
  /** The files to hand in. Each entry lists the names that may fill that place; most have one. */
  submit: string[][];
  given: SourceFile[];
  starter: SourceFile[];
  standard?: string;
  flags: string[];
  /** The checker whose verdict counts. */
  checker?: Checker;
}

export interface LabCase {
  name: string;
  group: string;
  points: number;
  hidden: boolean;
  hint?: string;
  /** One, or a generated family, smallest first. The case earns what its worst trial earns. */
  trials: Trial[];
}

export interface Trial {
  /** The input as a student would write it: `remove([1], 2)`. */
  label?: string;
  stdin: string;
  args: string[];
  stdout: string;
  exitStatus: number;
}

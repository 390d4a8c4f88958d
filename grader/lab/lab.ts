import type { Limits } from "../limits.js";
import type { Checker, CompilerName, FrameworkName, Language, SourceFile, Target, Verdicts } from "../program.js";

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
  /** Undefined behaviour that Valgrind would pass counts as a memory error. */
  strict?: boolean;
  /** `lines` ignores line ends, trailing spaces and trailing blank lines. */
  compare: "lines" | "exact";
  /** Numbers in the output match within this relative or absolute difference. Without it, they are text. */
  tolerance?: number;
}

export interface LabLanguage {
  /** The files to hand in. Each entry lists the names that may fill that place; most have one. */
  submit: string[][];
  given: SourceFile[];
  starter: SourceFile[];
  standard?: string;
  /** Set where C is built with C++: the standard of the language that is not this one. */
  otherStandard?: string;
  flags: string[];
  compiler?: CompilerName;
  /** The source of installed test frameworks, in a copy of the lab that was made for another machine. */
  libraries?: SourceFile[];
  /** Debian packages that the author named. */
  packages?: string[];
  /** By name, where the files are not simply built together. Each case then names one. */
  programs?: Record<string, Target>;
  verdicts?: Verdicts;
  /** The checker whose verdict counts. */
  checker?: Checker;
}

export interface LabCase {
  name: string;
  group: string;
  points: number;
  hidden: boolean;
  /** For any mistake that is explained from this case. */
  hint?: string;
  hints?: Hint[];
  /** A key of each language's `programs`. */
  program?: string;
  /** More compiler flags. */
  flags?: string[];
  checker?: "none";
  /** Leaks that are the test's own doing: all of them, or the blocks that these `file:line`s allocate. */
  ignoreLeaks?: "all" | string[];
  /** In place of the lab's. */
  tolerance?: number;
  /** `grade lab explore` wrote it, from what the solution does. */
  explored?: boolean;
  /** One, or a generated family, smallest first. The case earns what its worst trial earns. */
  trials: Trial[];
}

/** Advice for some mistakes only. */
export interface Hint {
  text: string;
  /** Kinds of mistake: a status, a finding's cause, or `not-started`. Without it, any but the last. */
  when?: string[];
  /** What the inputs that show the mistake must have in common. */
  situation?: string;
}

export interface Trial {
  /** The input as a student would write it: `remove([1], 2)`. */
  label?: string;
  /** What is special about the input, in the lab's words: "empty list". The most telling comes first. */
  situations?: string[];
  stdin: string;
  /** It came from a file in a legacy code page, and C or C++ gets that file's bytes. */
  legacyStdin?: boolean;
  args: string[];
  stdout: string;
  /** A regular expression to find in the output, in place of `stdout`. An empty one accepts any output. */
  stdoutPattern?: string;
  exitStatus: number;
  /** What the program must write, each under the name that it must have. */
  files?: SourceFile[];
  /** One of the course's own tests, whose verdict counts in place of output and exit status. */
  test?: { framework: FrameworkName; name: string };
}

export const languages = ["ts", "cpp", "c"] as const;
export type Language = (typeof languages)[number];

export const checkers = ["heap", "valgrind", "sanitizers"] as const;
export type Checker = (typeof checkers)[number];

export const compilers = ["gcc", "clang"] as const;
export type CompilerName = (typeof compilers)[number];

/** `lines` and `named` are home-made: one prints a line for each check, and the other takes a test's name. */
export const frameworkNames = ["catch2", "googletest", "doctest", "unity", "check", "lines", "named"] as const;
export type FrameworkName = (typeof frameworkNames)[number];

/** Decoded text with LF line ends. `name` is a relative path with forward slashes. */
export interface SourceFile {
  name: string;
  /** Empty for a file that is not text. */
  text: string;
  /** The bytes as they were saved, where `text` differs from them. A program that opens the file gets these. */
  base64?: string;
  /** It was saved in a code page from before UTF-8, but for these lines. See heap/support/code-page.ts. */
  legacy?: { utf8Lines: string[] };
  /** Someone else's library, such as Catch2. It is compiled, but a report neither lists nor blames it. */
  vendored?: boolean;
  /** On submitted files: the macros that are kept from the lab's code, and those that it may have if it has none so named. */
  fencedMacros?: { undone: string[]; wanted: string[] };
}

/** A file that stays on disk until a program runs. A name that ends in a slash is a folder. */
export interface DiskFile {
  name: string;
  path: string;
}

/** What a compiler, the type checker or intake has to say about a file. */
export interface Diagnostic {
  severity: "error" | "warning";
  message: string;
  file: string | null;
  line: number | null;
  /** The message in plain words, for the commonest ones. */
  meaning?: string;
  /** Set on a warning of ours about code that may well fail on another machine. */
  risk?: "undefined-behaviour" | "portability";
  /** Which of those it is, for a warning: "missing-return". */
  kind?: string;
}

/** Regular expressions for the lines that a home-made harness prints. */
export interface Verdicts {
  /** The groups of the first that matches hold the test's name. With none, the line before does. */
  passed: string[];
  /** It is tried first. */
  failed?: string;
}

/** One of the C or C++ programs that a lab's files make. */
export interface Target {
  /** The files that are compiled or linked. The rest are there to be included or read. */
  sources: string[];
  flags: string[];
  /** More flags for single sources, by name. */
  fileFlags?: Record<string, string[]>;
  /** In place of the program's own, where a framework's tests needed them changed. */
  given?: SourceFile[];
  /** Set if the vendored files, and the libraries that these flags link, leave a process as they found it. */
  frameworkFlags?: string[];
  /** Without it, the usual words for a verdict are looked for. */
  verdicts?: Verdicts;
}

/** Everything a runner needs, and nothing of points or expected output. All files share one folder. */
export interface Program extends Partial<Pick<Target, "sources" | "fileFlags" | "frameworkFlags" | "verdicts">> {
  language: Language;
  /** The student's files. One that is not source code, such as a worksheet, is data that the program may read. */
  submitted: SourceFile[];
  /** The lab's headers and driver. Empty under `memcheck`. */
  given: SourceFile[];
  /** Never run: it tells which functions the student's files should define. */
  starter: SourceFile[];
  /** The source of the installed test frameworks that it uses, where its lab carries that for the tracked heap. */
  libraries?: SourceFile[];
  /** The TypeScript file to start. Without it, main.ts. */
  entry?: string;
  /** For the C or C++ compiler. */
  standard?: string;
  /** Where C is built with C++, the standard of the language that is not `language`. */
  otherStandard?: string;
  flags: string[];
  compiler?: CompilerName;
  /** What an input's `program` may name. Each is built by itself, with its `sources` and `fileFlags` set here. */
  programs?: Record<string, Target>;
  /** The checker whose verdict counts in the course, if the lab names one. */
  checker?: Checker;
  /** What only the tracked heap sees, and Valgrind would pass, is an error and not a warning. */
  strict?: boolean;
  /** Set under `memcheck`, where nothing is graded: what the program can open, in place of the files above. */
  workingFolder?: DiskFile[];
}

// What a site holds, and what its page and the grader's worker say to each other.
import type { Lab } from "../lab/lab.js";
import type { Language, SourceFile } from "../program.js";
import type { CaseResult } from "../result/result.js";

/** Files packed together and compressed. Its parts are named for their content, so a browser may keep them for ever. */
export interface Pack {
  parts: { url: string; bytes: number }[];
}

/** Written into index.html. */
export interface Catalog {
  /** The script of the grader's worker. */
  worker: Pack;
  /** What a language needs, whatever the lab. */
  tools: Record<Language, Pack[]>;
  labs: ListedLab[];
  /** The programs that the playground starts from, and what the compiler can reuse for them. */
  playground: { samples: Record<Language, SourceFile[]>; precompiled: Pack[] };
}

export interface ListedLab extends Pick<Lab, "name" | "title"> {
  /** Holds a SiteLab, as JSON. */
  content: Pack;
  /** The one to open comes first. */
  languages: { language: Language; precompiled: Pack[] }[];
}

export interface SiteLab {
  /** Without its hidden cases. */
  lab: Lab;
  handoutHtml: string;
  hiddenCases: number;
}

/** As it was typed. A lab has one field, which is its standard input or else its arguments. */
export interface Input {
  text: string;
  args: string;
}

export interface Submission {
  /** Absent in the playground. */
  lab?: Lab;
  language: Language;
  files: SourceFile[];
}

export interface ChosenFile {
  name: string;
  bytes: Uint8Array;
}

export interface Opened {
  /** Absent in the playground. */
  language?: Language;
  files: SourceFile[];
  notes: string[];
}

export interface Mark {
  file: string;
  line: number;
  severity: "error" | "warning" | "info";
  message: string;
}

export interface Report {
  /** A whole page, as `--format html` writes it. */
  html: string;
  marks: Mark[];
}

/** What the worker can be asked to do. */
export interface Tasks {
  install(request: { packs: Blob[] }): undefined;
  /** Builds and runs nothing that is shown, so that the first real build is quick. */
  warmUp(request: Submission): undefined;
  open(request: { chosen: ChosenFile[]; lab?: Lab }): Opened;
  grade(request: Required<Submission>): Report;
  /** The same with a step-through of each case that passes, which takes too long to make for a whole lab. */
  stepThrough(request: Required<Submission>): Report;
  run(request: Submission & Input): Report;
}

export type Progress = { kind: "working"; text: string } | { kind: "case"; result: CaseResult };

/** On the port that comes with a task: any number of Progress, and then one of the others. Any message back means stop. */
export type FromWorker = Progress | { kind: "done"; value: unknown } | { kind: "failed"; message: string };

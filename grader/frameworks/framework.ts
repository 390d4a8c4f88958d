import type { SourceFile } from "../program.js";
import type { FailedAssertion } from "../runners/runner.js";
import type { Call } from "./test-source.js";

/** All that heapgrade knows of one way of writing tests. */
export interface Framework {
  /** `files` are the given files that go into one program, here and below. */
  isUsedBy(files: SourceFile[]): boolean;
  /** The names of its own files, where a course keeps a copy. */
  ownFiles?: RegExp;
  /** What makes the program report on its tests. The course's files are changed in memory only. */
  adapt(files: SourceFile[]): Adaptation;
  /** What makes the adapted program run that test alone or, with no name, report every test. */
  select(name: string | undefined, turn?: number): { args?: string[]; firstLine?: string };
  /** More arguments, where tests in several suites may share a name. */
  selectSuite?(suite: string): string[];
  /** The names of its functions, as a stack shows them. */
  internals?: RegExp;
  /** Whether this is the head of one of its tests. */
  isTest?(call: Call, files: SourceFile[]): boolean;
  /** Whether this defines, declares or registers the test of that name. */
  isSourceOf?(call: Call, name: string): boolean;
  /** The failures in its usual report, for a case that compares the program's whole output. */
  failuresIn?(output: string): FailedAssertion[];
  /** The lines of that report which say only that all is well. */
  banners?: RegExp;
}

export interface Adaptation {
  /** New files. Those that are `vendored` hold the framework's own code. */
  added: SourceFile[];
  /** Replace the given files of the same names. Lines keep their numbers. */
  changed?: SourceFile[];
  /** For every file. */
  flags?: string[];
  /** For the files that are `vendored`. */
  vendoredFlags?: string[];
  /** Set if it leaves the process as it found it, so that one process can run test after test: its -l flags. */
  libraries?: RegExp;
}

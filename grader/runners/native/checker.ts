import type { Finding } from "../../../heap/core/findings.js";
import type { RunRecord } from "./record.js";
import type { Symbolizer } from "./symbolize.js";

/** What the rest of the runner needs to know about Valgrind or the sanitizers. */
export interface NativeChecker {
  name: "valgrind" | "sanitizers" | "none";
  /** For the program's own files. */
  compileFlags(compiler: { canFillLocals: boolean; isClang: boolean }): string[];
  linkFlags(isCxx: boolean): string[];
  harnessFlags: string[];
  /** How many times the lab's CPU time a checked run may take. */
  slowdown: number;
  /** Whether a worker whose run was clean is used again, if the program allows it. */
  reusesWorkers: boolean;
  launch(
    program: string,
    how: { trackOrigins: boolean; hasAssembly: boolean },
  ): { command: string; args: string[]; env: Record<string, string> };
  /** Splits what the checker wrote at the harness's markers. */
  read(output: string): CheckerOutput;
  /** The findings that a replay with origins would explain further. */
  lacksOrigin(finding: Finding): boolean;
}

export interface CheckerOutput {
  /** The harness came up under the checker. */
  started: boolean;
  unchecked: string[];
  /** By input, in order. A run with nothing to report may have no entry, if a later one vouches for it. */
  runs: Map<number, CheckedRun>;
}

export interface CheckedRun {
  /** Code addresses that `findings` will want names for. */
  addresses(record: RunRecord): number[];
  /** Errors in order, then leaks. */
  findings(record: RunRecord, symbolizer: Symbolizer): Finding[];
}

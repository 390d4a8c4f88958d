/** One command to run. Each limit covers the command and all that it starts, together. */
export interface Job {
  /** The working folder, and the only one that can be written. Links and pipes left in it are removed afterwards. */
  scratch: string;
  /** More paths to show, each at its own place. The `user` level needs them to be readable by everyone. */
  readOnly?: string[];
  /** For a system file's path, a file of ours to show in its place. Only bubblewrap can; the other levels ignore it. */
  overlays?: Record<string, string>;
  /** Gives temporary files a place: `TEMPORARY_FOLDER` in the scratch folder, which bubblewrap also shows as /tmp. */
  hasTemporaryFolder?: boolean;
  /** Added to PATH, TMPDIR and LC_ALL, which are otherwise the whole environment. */
  env?: Record<string, string>;
  stdin?: string | Uint8Array;
  /** By default it is read as UTF-8. */
  decodeStdout?(bytes: Uint8Array): string;
  cpuSeconds: number;
  wallSeconds: number;
  /** Resident memory, not address space, so Valgrind and the sanitizers can live under it. */
  memoryMB: number;
  /** For stdout and stderr, each. */
  outputKB: number;
  /** Threads count too. */
  processes: number;
  /** For each file. All new files together may take `FILES_AT_FULL_SIZE` times as much. */
  fileWriteMB: number;
  /** Aborting ends every process, and then rejects with the signal's reason. */
  signal?: AbortSignal;
}

export const TEMPORARY_FOLDER = ".tmp";
export const FILES_AT_FULL_SIZE = 8;

export type JobLimit = "cpuSeconds" | "wallSeconds" | "memoryMB" | "outputKB" | "processes" | "fileWriteMB";

export type JobEnding =
  | { kind: "exited"; status: number }
  | { kind: "signal"; signal: string }
  | { kind: "limit"; limit: JobLimit; value: number };

export interface JobResult {
  ending: JobEnding;
  stdout: string;
  stderr: string;
  /** Null where it cannot be measured. */
  cpuSeconds: number | null;
}

export interface Sandbox {
  kind: SandboxKind;
  /** What a program can still reach here, beyond its scratch folder and the system's files. */
  leavesOpen: ("files" | "network")[];
  /** The path by which a program knows its scratch folder. */
  pathOf(scratch: string): string;
  /** `command` is a name on PATH or a path, such as ./program. Throws NotGraded if it cannot be started. */
  run(command: string, args: string[], job: Job): Promise<JobResult>;
}

export type SandboxKind = "bubblewrap" | "user" | "none";

/** `required` refuses to run native code with no sandbox; `off` uses none. */
export type SandboxPolicy = "best" | "required" | "off";

export function succeeded({ ending }: JobResult): boolean {
  return ending.kind === "exited" && ending.status === 0;
}

// `grade run`: a program as a shell would run it, but on the tracked heap.
import { on } from "node:events";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { defaultLimits, type Limits } from "../limits.js";
import type { MemcheckResult } from "../result/result.js";
import type { Execution, Run } from "../runners/runner.js";
import { buildModule } from "../runners/wasm/build/build.js";
import { CannotRunHere } from "../runners/wasm/cannot-run.js";
import { keepModule } from "../runners/wasm/modules.js";
import { type Project, reportOn, type SingleRunOptions } from "../single-run.js";
import { packageRoot } from "../support/package-root.js";
import type { Input } from "./input.js";
import * as protocol from "./protocol.js";

export interface LiveOptions extends Pick<SingleRunOptions, "onProgress" | "record" | "signal"> {
  args: string[];
  limits?: Partial<Limits>;
  input: Input;
  /** Before the program prints anything. */
  onBuilt(): void;
}

export interface LiveResult extends Partial<Omit<protocol.LiveRun, "dependsOn">> {
  /** Its `stdout` and `stderr` are empty: they have been printed. */
  report: MemcheckResult;
}

/** Only the user stops a long run. */
const LIMITS: Limits = {
  ...defaultLimits,
  steps: Infinity,
  cpuSeconds: Infinity,
  wallSeconds: Infinity,
  memoryMB: 768,
};
/** For the deepest recursion that a program is allowed. Only what it uses costs memory. */
const STACK_MB = 256;
/** How long a program has to say where it was, after Ctrl-C. */
const GRACE_MS = 500;

export async function runLive(project: Project, options: LiveOptions): Promise<LiveResult> {
  const { program } = project;
  const { args, input, signal, onProgress } = options;
  const limits = { ...LIMITS, ...options.limits };
  const { module, diagnostics } =
    program.language === "ts"
      ? { module: undefined, diagnostics: [] }
      : await buildModule(program, { limits, signal, onProgress, standalone: true });
  options.onBuilt();
  input.rewind();
  const job = { program, module, args, limits, folder: process.cwd() };
  const last = module || program.language === "ts" ? await runInThread(job, input, signal) : undefined;
  if (last?.kind === "cannot-run") throw new CannotRunHere(last.what);
  const live = last?.kind === "ran" ? last : undefined;

  const stdin = input.text();
  const canReplay = live?.dependsOn !== undefined && stdin !== undefined && !wasStoppedFromOutside(live.run);
  const replayed = { ...program, workingFolder: live?.dependsOn };
  if (module) keepModule(replayed, module);
  const execution: Execution = {
    ...{ checker: "heap", sandbox: "vm", unchecked: [], built: live !== undefined },
    diagnostics: last?.kind === "not-built" ? [last.error] : diagnostics,
    runs: [live ? asExplained(live.run) : null],
  };
  const settings = { ...options, limits: { ...defaultLimits, memoryMB: limits.memoryMB } };
  const report = await reportOn(
    { ...project, program: replayed },
    { stdin: stdin ?? "", args },
    execution,
    settings,
    canReplay,
  );
  return { ...live, report };
}

/** By Ctrl-C, or because whatever read its output has gone. */
function wasStoppedFromOutside({ ending }: Run): boolean {
  return ending.kind === "signal" && (ending.signal === "SIGINT" || ending.signal === "SIGPIPE");
}

/** Being stopped is no mistake, though what was found before may be. */
function asExplained(run: Run): Run {
  return wasStoppedFromOutside(run) ? { ...run, ending: { kind: "exited", status: 0 } } : run;
}

async function runInThread(
  job: Omit<protocol.LiveJob, "mailbox">,
  input: Input,
  signal: AbortSignal | undefined,
): Promise<protocol.LiveMessage> {
  const mailbox = new SharedArrayBuffer(protocol.MAILBOX_BYTES);
  const words = new Int32Array(mailbox);
  const tell = (word: number, value: number): void => {
    Atomics.store(words, word, value);
    Atomics.add(words, protocol.CHANGES, 1);
    Atomics.notify(words, protocol.CHANGES);
  };
  const over = new AbortController();
  let grace: NodeJS.Timeout | undefined;
  const interrupt = (): void => {
    tell(protocol.INTERRUPTED, 1);
    grace = setTimeout(() => process.kill(process.pid, "SIGINT"), GRACE_MS);
  };
  const worker = new Worker(join(packageRoot, "dist/run/thread.cjs"), {
    workerData: { ...job, mailbox },
    resourceLimits: { stackSizeMb: STACK_MB, maxOldGenerationSizeMb: 4 * job.limits.memoryMB },
  });
  process.once("SIGINT", interrupt);
  try {
    for await (const [message] of on(worker, "message", { signal, close: ["exit"] })) {
      if ((message as protocol.LiveMessage).kind !== "read") return message;
      input.next(over.signal).then((bytes) => {
        new Uint8Array(mailbox).set(bytes, protocol.INPUT_START);
        tell(protocol.INPUT_LENGTH, bytes.length);
      });
    }
    throw new Error("The program's thread ended with no result.");
  } finally {
    over.abort();
    clearTimeout(grace);
    process.off("SIGINT", interrupt);
    await worker.terminate();
  }
}

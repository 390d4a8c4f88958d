import { constants } from "node:os";
import type { Duplex, Readable } from "node:stream";
import { execa } from "execa";
import { NotGraded } from "../errors.js";
import { onShutdown, waitForEnd } from "./cleanup.js";
import { bytesIn } from "./contents.js";
import { FILES_AT_FULL_SIZE, type Job, type JobEnding, type JobLimit, type JobResult } from "./job.js";

/** How long a launcher that was asked to stop may take. Its own grace period is shorter. */
const PATIENCE_MS = 10_000;
const DISK_CHECK_MS = 200;
const limitOfSignal: Record<string, JobLimit> = { SIGXCPU: "cpuSeconds", SIGXFSZ: "fileWriteMB" };

/** The launcher's lines, each a word and a value. */
export type Report = [word: string, value: string][];

/** Runs a command line and keeps the limits that the launcher cannot: wall time, output and disk space. */
export async function supervise(
  [file = "", ...args]: string[],
  job: Job,
  hasLauncher: boolean,
): Promise<JobResult & { report: Report }> {
  job.signal?.throwIfAborted();
  const diskLimit = bytesIn(job.scratch) + job.fileWriteMB * FILES_AT_FULL_SIZE * 2 ** 20;
  const child = execa(file, args, {
    cwd: job.scratch,
    env: job.env,
    extendEnv: false,
    stdio: ["pipe", "pipe", "pipe", hasLauncher ? "pipe" : "ignore"],
    // Its own session: no terminal to type into, and Ctrl-C reaches it only through us.
    detached: hasLauncher,
    // At a limit or a shutdown the launcher is asked to stop, and ends every process. execa would end only the first.
    buffer: false,
    cleanup: false,
    reject: false,
  });
  const ended = async (): Promise<JobEnding> => {
    const { signal, exitCode, originalMessage } = await child;
    if (child.pid === undefined) throw new NotGraded(`Could not start ${file}: ${originalMessage}`);
    return signal ? { kind: "signal", signal } : { kind: "exited", status: exitCode ?? 1 };
  };
  if (child.pid === undefined) await ended();
  const control = child.stdio[3] as Duplex | null;
  const timers: NodeJS.Timeout[] = [];
  let passed: JobLimit | undefined;

  const abandon = (): void => {
    child.kill("SIGKILL");
    for (const stream of child.stdio) stream?.destroy();
  };
  const stop = (limit: JobLimit): void => {
    if (passed) return;
    passed = limit;
    if (!control) child.kill("SIGKILL");
    else if (limit === "fileWriteMB") control.end();
    else control.write("\n");
    timers.push(setTimeout(abandon, PATIENCE_MS));
  };
  const stopNow = (): void => void (control ? control.end() : abandon());
  const cancel = onShutdown(() => {
    if (control) control.destroy();
    else abandon();
    waitForEnd(child.pid);
  });
  job.signal?.addEventListener("abort", stopNow);
  timers.push(setTimeout(stop, Math.min(job.wallSeconds * 1000, 2 ** 31 - 1), "wallSeconds"));
  timers.push(setInterval(() => bytesIn(job.scratch, diskLimit) > diskLimit && stop("fileWriteMB"), DISK_CHECK_MS));

  const stdout = collect(child.stdout, job.outputKB * 1024, () => stop("outputKB"));
  const stderr = collect(child.stderr, job.outputKB * 1024, () => stop("outputKB"));
  const reported = collect(control, 4096, () => {});
  child.stdin?.on("error", () => {}).end(job.stdin ?? "");

  try {
    const own = await ended();
    job.signal?.throwIfAborted();
    const report: Report = [...`${reported()}`.matchAll(/^(\w+) (.*)$/gm)].map(([, word = "", value = ""]) => [
      word,
      value,
    ]);
    const said = (word: string): string | undefined => report.find((line) => line[0] === word)?.[1];
    if (said("fault")) throw new NotGraded(`Could not start the program: ${said("fault")}`);
    const ending = hasLauncher ? reportedEnding(said("status"), said("signal")) : own;
    const limit =
      (said("limit") as JobLimit | undefined) ??
      passed ??
      (ending?.kind === "signal" ? limitOfSignal[ending.signal] : undefined);
    const final: JobEnding | undefined = limit ? { kind: "limit", limit, value: job[limit] } : ending;
    if (!final)
      throw new NotGraded(`The sandbox ended without saying how the program did. ${stderr().subarray(0, 300)}`.trim());
    const cpuSeconds = said("cpuMs") ? Number(said("cpuMs")) / 1000 : null;
    return {
      ending: final,
      stdout: job.decodeStdout?.(stdout()) ?? `${stdout()}`,
      stderr: `${stderr()}`,
      cpuSeconds,
      report,
    };
  } finally {
    for (const timer of timers) clearTimeout(timer);
    job.signal?.removeEventListener("abort", stopNow);
    cancel();
  }
}

function reportedEnding(status: string | undefined, signal: string | undefined): JobEnding | undefined {
  if (status) return { kind: "exited", status: Number(status) };
  if (!signal) return undefined;
  const name = Object.entries(constants.signals).find(([, number]) => number === Number(signal))?.[0];
  return { kind: "signal", signal: name ?? `signal ${signal}` };
}

/** Keeps the first `cap` bytes, and goes on draining so that the writer never blocks. */
function collect(stream: Readable | null, cap: number, onOverflow: () => void): () => Buffer {
  const chunks: Buffer[] = [];
  let size = 0;
  stream?.on("error", () => {});
  stream?.on("data", (chunk: Buffer) => {
    if (size < cap) chunks.push(chunk.subarray(0, cap - size));
    size += chunk.length;
    if (size > cap) onOverflow();
  });
  return () => Buffer.concat(chunks);
}

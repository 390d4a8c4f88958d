// Times whole processes. Linux only, as Valgrind is.
import { spawn } from "node:child_process";
import { on, once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";

export interface Command {
  words: string[];
  cwd?: string;
  env?: Record<string, string>;
  /** Any other status is an error, so that a quick failure cannot pass for speed. */
  status?: number;
}

export async function seconds(...commands: Command[]): Promise<number> {
  return secondsFor(async () => {
    for (const command of commands) await run(command, () => {});
  });
}

export async function secondsFor(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** The most that the command and its descendants held at once. Watching takes time, so `seconds` does not. */
export async function peakMegabytes(command: Command): Promise<number> {
  let peak = 0;
  let timer: NodeJS.Timeout | undefined;
  await run(command, (pid) => {
    timer = setInterval(() => {
      peak = Math.max(peak, residentKilobytes(pid));
    }, 5);
  }).finally(() => clearInterval(timer));
  return peak / 1024;
}

/** Starts `grade --watch`, whose every report must have `expected` in it. `untilReport` waits for the next. */
export function watching({ words }: Command, expected: string): { untilReport(): Promise<void>; stop(): void } {
  const child = spawn(words[0] as string, [...words.slice(1), "--watch"], { stdio: ["ignore", "pipe", "ignore"] });
  const reports = on(child.stdout, "data", { close: ["close"] });
  return {
    async untilReport() {
      const report = String((await reports.next()).value);
      if (!report.includes(expected)) throw new Error(`--watch printed: ${report}`);
    },
    stop: () => child.kill(),
  };
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] as number;
}

async function run({ words, cwd, env, status = 0 }: Command, onStart: (pid: number) => void): Promise<void> {
  const child = spawn(words[0] as string, words.slice(1), { cwd, env: { ...process.env, ...env }, stdio: "ignore" });
  onStart(child.pid as number);
  const [actual] = await once(child, "exit");
  if (actual !== status) throw new Error(`${words.join(" ")} ended with ${actual}, not ${status}.`);
}

function residentKilobytes(pid: number): number {
  try {
    const own = Number(/^VmRSS:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0);
    return readdirSync(`/proc/${pid}/task`)
      .flatMap((thread) => readFileSync(`/proc/${pid}/task/${thread}/children`, "utf8").match(/\d+/g) ?? [])
      .reduce((sum, child) => sum + residentKilobytes(Number(child)), own);
  } catch {
    // It ended while we looked.
    return 0;
  }
}

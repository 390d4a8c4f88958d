import { readFileSync } from "node:fs";
import type { Helper } from "./pool.js";

const TICK_MS = 20;
/** The child's own timer comes first, since it can tell the line that was running. */
const CPU_GRACE = 0.06;
const WALL_GRACE = 3;

/** Kills a child that has passed a time limit inside a library call that its own timer cannot interrupt. */
export class Watchdog {
  /** The limit for which the child was killed. */
  passed: "cpuSeconds" | "wallSeconds" | undefined;
  /** Since the last reset: of CPU where that can be read, and otherwise by the clock. */
  secondsUsed = 0;
  #start: { cpu: number | undefined; wall: number } | undefined;
  #wasOver = false;
  readonly #timer: NodeJS.Timeout;

  constructor(
    private readonly child: Helper,
    private readonly limits: { cpuSeconds: number; wallSeconds: number },
  ) {
    this.#timer = setInterval(() => this.#check(), TICK_MS);
  }

  /** The child has answered, and its time starts again. */
  reset(): void {
    this.#start = undefined;
    this.#wasOver = false;
  }

  stop(): void {
    clearInterval(this.#timer);
  }

  #check(): void {
    const now = { cpu: cpuSecondsOf(this.child.pid), wall: performance.now() / 1000 };
    this.#start ??= now;
    const wall = now.wall - this.#start.wall;
    const cpu = now.cpu === undefined || this.#start.cpu === undefined ? undefined : now.cpu - this.#start.cpu;
    this.secondsUsed = Math.max(this.secondsUsed, cpu ?? wall);
    const isOverCpu = cpu !== undefined && cpu > this.limits.cpuSeconds + CPU_GRACE;
    const isOver = isOverCpu || wall > this.limits.wallSeconds + WALL_GRACE;
    // If the grader was busy, an answer may be waiting in the pipe. It is read before the next tick.
    if (isOver && this.#wasOver) {
      this.passed ??= isOverCpu ? "cpuSeconds" : "wallSeconds";
      this.child.kill();
    }
    this.#wasOver = isOver;
  }
}

/** Of a process's main thread. Only Linux tells. */
function cpuSecondsOf(pid: number | undefined): number | undefined {
  const TICKS_PER_SECOND = 100;
  try {
    const stat = readFileSync(`/proc/${pid}/task/${pid}/stat`, "latin1");
    const [user, system] = stat
      .slice(stat.lastIndexOf(")") + 2)
      .split(" ")
      .slice(11, 13);
    return (Number(user) + Number(system)) / TICKS_PER_SECOND;
  } catch {
    return undefined;
  }
}

import type { Helper } from "../../platform/types.js";

interface Times {
  cpu: number | undefined;
  wall: number;
}

/** The child's own timer comes first, since it can tell the line that was running. */
const CPU_GRACE = 0.06;
const WALL_GRACE = 3;

/** Kills a child that has passed a time limit inside a library call that its own timer cannot interrupt. */
export class Watchdog {
  /** The limit for which the child was killed. */
  passed: "cpuSeconds" | "wallSeconds" | undefined;
  /** Since the last reset: of CPU where that can be read, and otherwise by the clock. */
  secondsUsed = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly child: Helper,
    private readonly limits: { cpuSeconds: number; wallSeconds: number },
  ) {
    this.reset();
  }

  /** The child has answered, and its time starts again. */
  reset(): void {
    this.stop();
    this.#checkIn(Math.min(this.limits.cpuSeconds, this.limits.wallSeconds), this.#now(), false);
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  #now(): Times {
    return { cpu: this.child.cpuSeconds(), wall: performance.now() / 1000 };
  }

  #checkIn(seconds: number, start: Times, wasOver: boolean): void {
    this.#timer = setTimeout(() => this.#check(start, wasOver), 1000 * Math.min(Math.max(seconds, 0.01), 60));
  }

  #check(start: Times, wasOver: boolean): void {
    const now = this.#now();
    const wall = now.wall - start.wall;
    const cpu = now.cpu === undefined || start.cpu === undefined ? undefined : now.cpu - start.cpu;
    this.secondsUsed = cpu ?? wall;
    const cpuLeft = cpu === undefined ? Infinity : this.limits.cpuSeconds + CPU_GRACE - cpu;
    const left = Math.min(cpuLeft, this.limits.wallSeconds + WALL_GRACE - wall);
    // If the grader was busy, an answer may be waiting in the pipe. It is read before the next check.
    if (left > 0 || !wasOver) this.#checkIn(left, start, left <= 0);
    else {
      this.passed = cpuLeft <= 0 ? "cpuSeconds" : "wallSeconds";
      this.child.kill();
    }
  }
}

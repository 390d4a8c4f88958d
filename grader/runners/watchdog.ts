import { MachineBusy } from "../errors.js";
import { type Helper, helperNames } from "../platform/types.js";

/** A helper's own timer comes first, since it can tell the line that was running. */
const CPU_GRACE = 0.06;
const PATIENCE_GRACE = 3;
const SECONDS_BETWEEN_LOOKS = { least: 0.01, most: 5 };

/**
 * Kills a helper that no longer keeps its own limits, as inside a library call that its timer cannot interrupt.
 * Only the processor time that it got counts against it. The clock runs only while it is not seen to get any.
 */
export class Watchdog {
  /** Why the helper was killed. One that `stalled` may only have been waiting for the processor. */
  verdict: "passed" | "stalled" | undefined;
  /** Of CPU, from the last reset to the last look. */
  secondsUsed = 0;
  #start = 0;
  #secondsStalled = 0;
  #untilTimer = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly helper: Helper,
    private readonly limits: { cpuSeconds: number; wallSeconds: number },
  ) {
    this.reset();
  }

  /** The helper has answered, and its time starts again. It is left alone until its own timer, if it has one, is due. */
  reset(timerSeconds = 0): void {
    this.stop();
    this.#start = this.helper.cpuSeconds() ?? 0;
    this.secondsUsed = this.#secondsStalled = 0;
    this.#untilTimer = timerSeconds + CPU_GRACE;
    this.#lookIn(this.#secondsLeft(), false);
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  /** For when the helper has died. */
  throwIfStalled(): void {
    if (this.verdict !== "stalled") return;
    const seconds = Math.round(this.#secondsStalled);
    throw new MachineBusy(
      `${helperNames[this.helper.kind.name]} gave no answer in ${seconds} s, and whether it hung or was kept waiting cannot be told.`,
    );
  }

  #secondsLeft(): number {
    const { cpuSeconds, wallSeconds } = this.limits;
    const left = Math.min(
      cpuSeconds + CPU_GRACE - this.secondsUsed,
      wallSeconds + PATIENCE_GRACE - this.#secondsStalled,
    );
    return Math.max(left, this.#untilTimer);
  }

  /** A look that comes late counts as on time: the machine may have been asleep. */
  #lookIn(wanted: number, wasOver: boolean): void {
    const seconds = Math.min(Math.max(wanted, SECONDS_BETWEEN_LOOKS.least), SECONDS_BETWEEN_LOOKS.most);
    this.#timer = setTimeout(() => this.#look(seconds, wasOver), 1000 * seconds);
  }

  #look(seconds: number, wasOver: boolean): void {
    const used = (this.helper.cpuSeconds() ?? this.#start) - this.#start;
    this.#secondsStalled = used > this.secondsUsed ? 0 : this.#secondsStalled + seconds;
    this.secondsUsed = used;
    this.#untilTimer -= seconds;
    const left = this.#secondsLeft();
    // If the grader was busy, an answer may be waiting in the pipe. It is read before the next look.
    if (left > 0 || !wasOver) this.#lookIn(left, left <= 0);
    else {
      this.verdict = used >= this.limits.cpuSeconds + CPU_GRACE ? "passed" : "stalled";
      this.helper.kill();
    }
  }
}

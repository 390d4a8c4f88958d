// All the work that explaining one submission may do. It is counted and not timed, so that every machine gives the same report.
import type { RunOptions } from "../runners/runner.js";

const WORK = {
  /** Inputs that grading skipped, and that may be smaller than those that failed. */
  inputs: 240,
  replays: 400,
  recordings: 60,
  mutants: 1900,
  /** Of a copy that holds mutants. */
  builds: 6,
};

/** A safety limit, for a machine that is very busy or a program whose work is all inside a library. */
const SECONDS = 60;

export class Budget {
  /** Their signal also aborts at the safety limit. */
  readonly options: RunOptions;
  readonly #left = { ...WORK };
  readonly #timeUp = AbortSignal.timeout(1000 * SECONDS);
  #wasCutShort = false;

  constructor(private readonly callers: RunOptions) {
    const signal = AbortSignal.any([this.#timeUp, ...(callers.signal ? [callers.signal] : [])]);
    this.options = { ...callers, signal };
  }

  /** Spends as many as are wanted, or as are left, and gives that number. */
  take(work: keyof typeof WORK, wanted: number): number {
    const granted = Math.min(wanted, this.#left[work]);
    this.#left[work] -= granted;
    return granted;
  }

  /** A step that fails costs only what it would have added. The caller's own abort still gets through. */
  async orElse<T>(step: Promise<T>, without: T): Promise<T> {
    const outcome = await step.catch(() => {
      this.#wasCutShort ||= this.#timeUp.aborted;
      return without;
    });
    this.callers.signal?.throwIfAborted();
    return outcome;
  }

  /** Call when a time limit has stopped work that the count allowed. */
  cutShort(): void {
    this.#wasCutShort = true;
  }

  get notes(): string[] {
    return this.#wasCutShort
      ? [
          "The search for the cause was cut short by its time limit, so another run may name other lines. The verdict is not affected.",
        ]
      : [];
  }
}

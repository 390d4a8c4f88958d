import { type Ending, MAX_ABORTS_PER_FAMILY, type RunInput, type RunLimit } from "./runner.js";

/** Reaching one of these takes seconds, which is too much to spend on a family twice. */
export const SLOW_LIMITS: RunLimit[] = ["cpuSeconds", "wallSeconds", "memoryMB"];

/** Tells which families of inputs can earn nothing any more, and need not be run further. */
export class FailedFamilies {
  readonly #earlyEndings = new Map<string, number>();

  add({ family }: RunInput, ending: Ending): void {
    if (family === undefined || ending.kind === "exited") return;
    const weight = ending.kind === "limit" && SLOW_LIMITS.includes(ending.limit) ? MAX_ABORTS_PER_FAMILY : 1;
    this.#earlyEndings.set(family, (this.#earlyEndings.get(family) ?? 0) + weight);
  }

  skips({ family }: RunInput): boolean {
    return family !== undefined && (this.#earlyEndings.get(family) ?? 0) >= MAX_ABORTS_PER_FAMILY;
  }
}

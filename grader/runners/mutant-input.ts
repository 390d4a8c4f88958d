import type { RunInput } from "./runner.js";

/** A copy of a program can hold many mutants. It calls this to learn which is on, in each function and each turn of a loop. */
export const MUTANT_FUNCTION = "heapgrade_mutant";

export interface MutantInput extends RunInput {
  /** The number of the mutant that is on. With 0 the program is as it was written. */
  mutant: number;
  /** The run is stopped when it has asked this often. Many mutants make a loop endless, and this ends those quickly. */
  turns: number;
}

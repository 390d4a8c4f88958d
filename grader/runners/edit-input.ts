import type { RunInput } from "./runner.js";

/** A copy of a program can hold many edits. It calls this to learn which is on, in each function and each turn of a loop. */
export const EDIT_FUNCTION = "heapgrade_edit";

export interface EditInput extends RunInput {
  /** The number of the edit that is on. With 0 the program is as it was written. */
  edit: number;
  /** The run is stopped when it has asked this often. Many edits make a loop endless, and this ends those quickly. */
  turns: number;
}

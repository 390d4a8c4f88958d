// Tells a copy of the program which of its edits is on.
import type { EditInput } from "../../../grader/runners/edit-input.js";
import type { RunInput } from "../../../grader/runners/runner.js";
import { Halt } from "./halt.js";

let edit = 0;
let turnsLeft = 0;

export function resetEdit(input: RunInput & Partial<EditInput>): void {
  edit = input.edit ?? 0;
  turnsLeft = input.turns ?? 0;
}

export function currentEdit(): number {
  if (--turnsLeft < 0) throw new Halt({ kind: "limit", limit: "steps" });
  return edit;
}

// Tells a copy of the program which of its edits is on.
import { haltAtLimit } from "./halt.js";

let edit = 0;
let turnsLeft = 0;

export function resetEdit(wanted: number, turns: number): void {
  edit = wanted;
  turnsLeft = turns;
}

export function currentEdit(): number {
  if (--turnsLeft < 0) throw haltAtLimit("steps");
  return edit;
}

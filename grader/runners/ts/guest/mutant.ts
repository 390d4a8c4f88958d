// Tells a copy of the program which of its mutants is on.
import { haltAtLimit } from "./halt.js";

let mutant = 0;
let turnsLeft = 0;

export function resetMutant(wanted: number, turns: number): void {
  mutant = wanted;
  turnsLeft = turns;
}

export function currentMutant(): number {
  if (--turnsLeft < 0) throw haltAtLimit("steps");
  return mutant;
}

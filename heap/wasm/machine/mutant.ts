// Tells a copy of the program which of its mutants is on.
import type { MachineInput } from "../types.js";
import { Halt } from "./halt.js";

let mutant = 0;
let turnsLeft = 0;

export function resetMutant(input: MachineInput): void {
  mutant = input.mutant ?? 0;
  turnsLeft = input.turns ?? Infinity;
}

export function currentMutant(): number {
  if (--turnsLeft < 0) throw new Halt({ kind: "limit", limit: "steps" });
  return mutant;
}

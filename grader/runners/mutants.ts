// Runs a copy of a program that holds mutants to try, on the tracked heap. It never bears on a score.
import type { Diagnostic, Program } from "../program.js";
import type { MutantInput } from "./mutant-input.js";
import type { Run, RunOptions } from "./runner.js";

export interface MutatedBuild {
  errors: Diagnostic[];
  /** A run for each input, in order. There are fewer if they took too long, and none if there are errors. */
  run(inputs: MutantInput[]): Promise<Run[]>;
}

export async function buildMutated(program: Program, options: RunOptions): Promise<MutatedBuild> {
  if (program.language === "ts") return (await import("./ts/replays.js")).buildMutatedTypeScript(program, options);
  return (await import("./wasm/mutants.js")).buildMutatedWasm(program, options);
}

// Runs a copy of a program that holds mutants to try, on the tracked heap. It never bears on a score.
import type { Program } from "../program.js";
import type { MutatedBuild } from "./replayer.js";
import type { RunOptions } from "./runner.js";

export type { MutatedBuild };

export async function buildMutated(program: Program, options: RunOptions): Promise<MutatedBuild> {
  if (program.language === "ts") return (await import("./ts/replays.js")).buildMutatedTypeScript(program, options);
  return (await import("./wasm/mutants.js")).buildMutatedWasm(program, options);
}

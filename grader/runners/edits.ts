// Runs a copy of a program that holds edits to try, on the tracked heap. It never bears on a score.
import type { Diagnostic, Program } from "../program.js";
import type { EditInput } from "./edit-input.js";
import type { Run, RunOptions } from "./runner.js";

export interface EditedBuild {
  errors: Diagnostic[];
  /** A run for each input, in order. There are fewer if they took too long, and none if there are errors. */
  run(inputs: EditInput[]): Promise<Run[]>;
}

export async function buildEdited(program: Program, options: RunOptions): Promise<EditedBuild> {
  if (program.language === "ts") return (await import("./ts/replays.js")).buildEditedTypeScript(program, options);
  return (await import("./wasm/edits.js")).buildEditedWasm(program, options);
}

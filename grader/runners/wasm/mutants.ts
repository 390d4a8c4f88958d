import type { Program } from "../../program.js";
import type { MutatedBuild } from "../replayer.js";
import type { RunOptions } from "../runner.js";
import { buildModule } from "./build/build.js";
import { runModule } from "./run.js";

export async function buildMutatedWasm(program: Program, options: RunOptions): Promise<MutatedBuild> {
  const { module, diagnostics } = await buildModule(program, { ...options, standalone: false });
  return {
    errors: diagnostics.filter(({ severity }) => severity === "error"),
    run: async (inputs) =>
      (module ? await runModule(module, program, inputs, options) : []).filter((run) => run !== null),
  };
}

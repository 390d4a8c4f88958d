import type { Program } from "../../program.js";
import { startAhead } from "../pool.js";
import type { RunOptions } from "../runner.js";
import { buildModule } from "./build/build.js";
import type { BuiltModule } from "./build/protocol.js";

const KEPT_MODULES = 16;

/** The newest few, by their programs' text. */
const modules = new Map<string, Promise<BuiltModule | undefined>>();

export function keepModule(program: Program, module: BuiltModule | Promise<BuiltModule | undefined>): void {
  modules.set(JSON.stringify(program), Promise.resolve(module));
  for (const key of [...modules.keys()].slice(0, -KEPT_MODULES)) modules.delete(key);
}

/** Undefined if the program cannot be built for the tracked heap. */
export function moduleOf(program: Program, options: RunOptions): Promise<BuiltModule | undefined> {
  const key = JSON.stringify(program);
  const failed = (): undefined => void (options.signal?.aborted && modules.delete(key));
  if (!modules.has(key)) {
    startAhead({ name: "machine" });
    keepModule(
      program,
      buildModule(program, options).then(({ module }) => module, failed),
    );
  }
  return modules.get(key) as Promise<BuiltModule | undefined>;
}

// The tracked heap's face for C and C++: adds checks to a WebAssembly module, and runs or replays it.
import { UnknownInstruction } from "./binary/opcodes.js";
import { Unsupported } from "./machine/halt.js";

export { useClock } from "./machine/budget.js";
export { execute, flushPrompt, lastUsage } from "./machine/execute.js";
export { type Loaded, load } from "./machine/load.js";
export { replayAll } from "./replay/serve.js";
export { useHost } from "./wasi/host.js";

/** If `error` says that the program needs what WebAssembly lacks, the words that follow "This program uses". */
export function cannotRun(error: unknown): string | undefined {
  return error instanceof Unsupported || error instanceof UnknownInstruction ? error.message : undefined;
}

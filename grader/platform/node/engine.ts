// Contexts for a TypeScript program, and settings of V8 itself.
import type { Script } from "../types.js";

const vm = process.getBuiltinModule("node:vm");

/** node:v8 takes 10 ms to load, which a short run need not pay. */
const v8 = (): typeof import("node:v8") => process.getBuiltinModule("node:v8");

/** With room to inline the whole of a checked access. */
const OPTIMISING = "--turbofan --max-inlined-bytecode-size-cumulative=5000";

let isOptimising = false;

/** Throws a SyntaxError if the engine refuses the code. */
export function compileScript(code: string, filename?: string): Script {
  return new vm.Script(code, { filename });
}

/** An ordinary global object can be frozen, and has no object of the helper's behind it. */
export function openContext(): object {
  return vm.createContext(vm.constants.DONT_CONTEXTIFY, {
    codeGeneration: { strings: false, wasm: false },
    microtaskMode: "afterEvaluate",
  });
}

/** The child starts without it: each context is cold, and optimising a lab's short runs costs twice what it saves. */
export function setOptimising(wanted: boolean): void {
  if (wanted !== isOptimising) v8().setFlagsFromString(wanted ? OPTIMISING : "--no-turbofan");
  isOptimising = wanted;
}

/** Garbage does not count, or the verdict would depend on when the collector last ran. */
export function measureObjects(allowance: number): number {
  const withGarbage = megabytesInUse();
  if (withGarbage <= allowance) return withGarbage;
  v8().setFlagsFromString("--expose-gc");
  const collect: () => void = vm.runInNewContext("gc");
  v8().setFlagsFromString("--no-expose-gc");
  collect();
  return megabytesInUse();
}

function megabytesInUse(): number {
  return v8().getHeapStatistics().used_heap_size / 2 ** 20;
}

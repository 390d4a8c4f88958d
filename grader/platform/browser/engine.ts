// A worker cannot make a second context, so a TypeScript program is given the worker's own, stripped of the browser.
import type { Script } from "../types.js";

// The guest deletes these two.
// biome-ignore lint/security/noGlobalEval: this is how a worker runs a program
const evaluate: (code: string) => unknown = eval;
const CompiledFunction = Function;

export function compileScript(code: string): Script {
  CompiledFunction(code);
  return { runInContext: () => evaluate(code) };
}

/** Removes what the guest's lockdown does not know of: the browser's inherited globals, and ways to compile a string. */
export function openContext(): object {
  for (let owner = Object.getPrototypeOf(globalThis); owner !== Object.prototype; owner = Object.getPrototypeOf(owner))
    for (const name of Reflect.ownKeys(owner)) Reflect.deleteProperty(owner, name);
  const Refused = (): never => {
    throw new EvalError("Code generation from strings disallowed for this context");
  };
  for (const sample of [() => {}, function* () {}, async () => {}, async function* () {}])
    Object.defineProperty(Object.getPrototypeOf(sample), "constructor", { value: Refused });
  return globalThis;
}

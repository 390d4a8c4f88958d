import type { Frame } from "./findings.js";

/** Says where the program is. A stack is a number above 0, which is cheap to keep with every block. */
export interface Tracer {
  /** With `constructing`, the stack of the `new` expression, without that class's constructors. */
  here(constructing?: { name: string }): number;
  frames(stack: number): Frame[];
  /** The call under test that was running. */
  call(stack: number): string | undefined;
}

/** As many as Valgrind shows. */
export const MAX_FRAMES = 12;

export let tracer: Tracer;

export function useTracer(replacement: Tracer): void {
  tracer = replacement;
}

/** Equal for stacks that read the same. */
export function framesKey(frames: Frame[]): string {
  return frames.map((frame) => `${frame.function} ${frame.file}:${frame.line}`).join("\n");
}

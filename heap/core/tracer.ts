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

export let tracer: Tracer = engineTracer();

export function useTracer(replacement: Tracer): void {
  tracer = replacement;
}

/** Equal for stacks that read the same. */
export function framesKey(frames: Frame[]): string {
  return frames.map((frame) => `${frame.function} ${frame.file}:${frame.line}`).join("\n");
}

/** The frames of a JavaScript error that are the user's own. */
export function framesOfError(error: Error): Frame[] {
  const ownFolder = parseStack(new Error())[0]?.folder;
  return parseStack(error)
    .filter(({ folder }) => folder !== ownFolder && !/^node:|node_modules/.test(folder))
    .map(({ frame }) => frame);
}

/** Serves code that the grader did not load, such as a user's own tests. A stack costs some microseconds. */
function engineTracer(): Tracer {
  const captured: { error: Error; constructing?: { name: string } }[] = [];
  return {
    here: (constructing) => captured.push({ error: new Error(), constructing }),
    frames(stack) {
      const { error, constructing } = captured[stack - 1] as (typeof captured)[number];
      const frames = framesOfError(error);
      const outermost = frames.findIndex((frame) => frame.function === `new ${constructing?.name}`);
      return frames.slice(outermost + 1, outermost + 1 + MAX_FRAMES);
    },
    call: () => undefined,
  };
}

function parseStack(error: Error): { folder: string; frame: Frame }[] {
  const lines = (error.stack ?? "").matchAll(/^\s+at (?:(.+?) \()?(.*[/\\]|node:)([^/\\]+):(\d+):\d+\)?$/gm);
  return [...lines].map(([, name = "(anonymous)", folder = "", file = null, line]) => ({
    folder,
    frame: { function: name, file, line: Number(line) },
  }));
}

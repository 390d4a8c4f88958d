// Stacks taken from JavaScript's own errors.
import type { Frame } from "../core/findings.js";
import { MAX_FRAMES, type Tracer } from "../core/tracer.js";

/** The frames of a JavaScript error that are the user's own. */
export function framesOfError(error: Error): Frame[] {
  const heapFolder = withoutSubfolder(parseStack(new Error())[0]?.folder ?? "");
  return parseStack(error)
    .filter(({ folder }) => withoutSubfolder(folder) !== heapFolder && !/^node:|node_modules/.test(folder))
    .map(({ frame }) => frame);
}

/** Serves code that the grader did not load, such as a user's own tests. A stack costs some microseconds. */
export function engineTracer(): Tracer {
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

/** The heap's source is in two folders. Once bundled, it is in one. */
function withoutSubfolder(folder: string): string {
  return folder.replace(/(core|typescript)[/\\]$/, "");
}

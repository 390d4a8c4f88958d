import { unmeasuredHeap } from "../../../heap/core/findings.js";
import type { Recording } from "../../../heap/core/recording.js";
import { NotGraded } from "../../errors.js";
import type { Diagnostic, Program } from "../../program.js";
import type { Run, RunInput, Runner, RunOptions } from "../runner.js";
import { childRecipe } from "./child-command.js";
import { type Helper, withHelper } from "./pool.js";
import type { Request } from "./protocol.js";
import { typeWarnings } from "./type-check.js";

interface Progress {
  /** Null until the program has been built. */
  errors: Diagnostic[] | null;
  runs: (Run | null)[];
}

export const runTypeScript: Runner = async (program, inputs, options) => {
  const running = runAll(program, inputs, options, false);
  if (options.cores === 1) await running;
  const [{ errors, runs }, warnings] = await Promise.all([running, typeWarnings(program, options)]);
  const built = !errors?.length;
  const diagnostics = built ? warnings : errors;
  return {
    checker: "heap",
    sandbox: "vm",
    unchecked: [],
    diagnostics,
    built,
    runs: built ? runs : inputs.map(() => null),
  };
};

/** Replays one input, keeping every step. */
export async function recordTypeScript(
  program: Program,
  input: RunInput,
  options: RunOptions,
): Promise<Recording | undefined> {
  const recording = (await runAll(program, [input], options, true)).runs[0]?.recording;
  return recording?.steps.length ? recording : undefined;
}

async function runAll(program: Program, inputs: RunInput[], options: RunOptions, record: boolean): Promise<Progress> {
  const { limits, signal } = options;
  const recipe = childRecipe(limits.memoryMB);
  const progress: Progress = { errors: null, runs: [] };
  for (let careful = false; ; careful = true) {
    const rest = inputs.slice(progress.runs.length);
    const aborts = abortsByFamily(inputs, progress.runs);
    const request = { program, inputs: rest, limits, record, careful, aborts };
    const death = await withHelper(recipe, signal, (child) => converse(child, request, progress));
    if (death === null) break;
    // One huge allocation kills Node outright. Go through the runs singly to see which one asks for it.
    if (progress.errors === null || !/out of memory|invalid (\w+ )?(size|length)/i.test(death)) {
      throw new NotGraded(`The process that runs TypeScript died with ${death.slice(0, 500)}`);
    }
    if (careful) progress.runs.push(outOfMemory(limits.memoryMB));
  }
  const broken = progress.errors?.find(({ file }) => program.given.some(({ name }) => name === file));
  if (broken) throw new NotGraded(`The lab's own ${broken.file}:${broken.line} does not compile: ${broken.message}`);
  return progress;
}

/** Adds the child's answers to `progress`. Gives null, or how the child died. */
async function converse(child: Helper, request: Request, progress: Progress): Promise<string | null> {
  const wanted = progress.runs.length + request.inputs.length;
  const { compileSeconds, cpuSeconds, wallSeconds } = request.limits;
  // The child keeps its own time. This is for a child that no longer can.
  const watchdog = setTimeout(child.kill, 1000 * (compileSeconds + cpuSeconds + 3 * wallSeconds));
  try {
    child.send(`${JSON.stringify(request)}\n`);
    // Loaded while the child is at work.
    const { replySchema } = await import("./reply-schema.js");
    do {
      const line = await child.receive();
      if (line === undefined) return await child.epitaph();
      watchdog.refresh();
      const reply = replySchema.parse(JSON.parse(line));
      if (reply.type === "fault") throw new NotGraded(reply.message);
      if (reply.type === "build") progress.errors = reply.diagnostics;
      else progress.runs.push(...reply.runs);
    } while (!progress.errors?.length && progress.runs.length < wanted);
    return null;
  } finally {
    clearTimeout(watchdog);
  }
}

function abortsByFamily(inputs: RunInput[], runs: (Run | null)[]): [string, number][] {
  const aborts = new Map<string, number>();
  for (const [index, run] of runs.entries()) {
    const family = inputs[index]?.family;
    if (family !== undefined && run && run.ending.kind !== "exited") aborts.set(family, (aborts.get(family) ?? 0) + 1);
  }
  return [...aborts];
}

function outOfMemory(value: number): Run {
  const ending = { kind: "limit" as const, limit: "memoryMB" as const, value, stack: [] };
  return { ending, stdout: "", stderr: "", debugOutput: "", findings: [], heap: unmeasuredHeap };
}

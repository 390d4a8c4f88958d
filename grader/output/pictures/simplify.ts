import type { BlockState, CellValue, Recording, Step, Variable } from "../../../heap/core/recording.js";
import { linksOf, variableValue } from "./heap.js";

/**
 * Takes the lab's own bookkeeping out of a recording, so that what is left is about the student's code.
 * Where memory was fine, it ends with the last call to begin before output line `differsAt` was written.
 */
export function simplified(recording: Recording, differsAt = Number.POSITIVE_INFINITY): Recording {
  const calls = recording.calls.filter(
    ({ linesBefore = 0 }, index) => recording.faultStep !== null || index === 0 || linesBefore < differsAt,
  );
  const relevant = withoutIdleGlobals(trimmed({ ...recording, calls }));
  return { ...relevant, steps: withoutLabVariables(relevant) };
}

/** Leaves out the globals that no call changes and that no variable of the called code ever leads to. */
function withoutIdleGlobals(recording: Recording): Recording {
  const { steps, calls } = recording;
  if (calls.length === 0) return recording;
  const labFiles = new Set(calls.map(({ before }) => steps[before]?.at.file));
  const states = steps.flatMap((step) => step.changed);
  const links = states.flatMap(linksOf);
  const used = new Set([
    ...steps.flatMap((step) => step.variables.filter(({ file }) => !labFiles.has(file)).map(targetOf)),
    ...calls
      .flatMap(({ before, after }) => steps.slice(before + 1, after + 1))
      .flatMap((step) => step.changed.map(({ id }) => id)),
  ]);
  for (const id of used) for (const { from, to } of links) if (from.id === id) used.add(to);
  const idle = new Set(states.filter(({ id, storage }) => storage === "global" && !used.has(id)).map(({ id }) => id));
  for (const { from, to } of links) if (!idle.has(from.id)) idle.delete(to);

  const without = (step: Step): Step => ({
    ...step,
    variables: step.variables.filter((variable) => !idle.has(targetOf(variable))),
    changed: step.changed.filter(({ id }) => !idle.has(id)),
  });
  return { ...recording, steps: steps.map(without) };
}

/**
 * The lab's variables show only between calls, and only those of the functions that make the calls. One that lives in
 * memory is a box, under the student's name for it, if it is passed by reference; otherwise it is a plain variable.
 */
function withoutLabVariables({ steps, calls }: Recording): Step[] {
  const starts = calls.flatMap(({ before }) => steps[before] ?? []);
  const labFiles = new Set(starts.map(({ at }) => at.file));
  const callers = new Set(starts.flatMap(({ at, variables }) => [at, ...variables].map((each) => each.function)));
  const states = steps.flatMap((step) => step.changed);
  const variables = steps.flatMap((step) => step.variables);
  const names = new Map(states.map(({ id, name }) => [id, name]));
  const inMemory = new Set(states.filter(variableValue).map(({ id }) => id));
  const everSet = new Set(states.filter((block) => variableValue(block)?.kind === "pointer").map(({ id }) => id));

  const labOnly = new Set(variables.map(targetOf).filter((id) => inMemory.has(id)));
  const studentPointers = [
    ...variables.filter(({ file }) => !labFiles.has(file)),
    ...states.flatMap((block) => block.cells),
  ];
  for (const pointer of studentPointers) labOnly.delete(targetOf(pointer));

  const everUsed = new Set(variables.filter(targetOf).map(({ name }) => name));
  const idle = new Set(
    starts.flatMap((step) => step.variables.map(({ name }) => name)).filter((name) => !everUsed.has(name)),
  );

  const contents = new Map<number, CellValue | undefined>();
  return steps.map((step) => {
    for (const block of step.changed) contents.set(block.id, variableValue(block));
    const shown = step.variables.flatMap((variable): Variable | [] => {
      const target = targetOf(variable);
      if (!labFiles.has(variable.file)) return variable;
      if (!labFiles.has(step.at.file) || !callers.has(variable.function) || idle.has(variable.name)) return [];
      if (!inMemory.has(target)) return variable;
      const value = contents.get(target);
      const isFirstName = step.variables.find((other) => targetOf(other) === target) === variable;
      return value && isFirstName && labOnly.has(target) && everSet.has(target) ? { ...variable, value } : [];
    });
    const changed = step.changed.filter(({ id }) => !labOnly.has(id));
    return {
      ...step,
      variables: shown,
      changed: changed.map((block) => ({ ...block, name: names.get(block.id) ?? null })),
    };
  });
}

/** From the first call to the last, or further where something goes wrong. */
function trimmed({ steps, calls, faultStep, truncated }: Recording): Recording {
  const first = Math.max(0, Math.min(calls[0]?.before ?? 0, faultStep ?? steps.length));
  const lastFault = steps.findLastIndex(({ faults }) => faults.length > 0);
  const last = Math.max(calls.at(-1)?.after ?? steps.length - 1, faultStep ?? 0, lastFault);
  const atStart: BlockState[] = steps.slice(0, first + 1).flatMap((step) => step.changed);
  return {
    steps: steps.slice(first, last + 1).map((step, index) => (index === 0 ? { ...step, changed: atStart } : step)),
    calls: calls.map((call) => ({ ...call, before: call.before - first, after: call.after - first })),
    faultStep: faultStep === null ? null : faultStep - first,
    truncated,
  };
}

/** 0, which no block has, for anything but a pointer. */
function targetOf({ value }: { value: CellValue }): number {
  return value.kind === "pointer" ? value.block : 0;
}

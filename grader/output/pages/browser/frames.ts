import type { Variable } from "../../../../heap/core/recording.js";

export interface Frame {
  name: string;
  variables: Variable[];
}

/** Outermost first. A name that comes again in the same function begins a recursive call. */
export function framesOf(variables: Variable[]): Frame[] {
  const frames: Frame[] = [];
  for (const variable of variables) {
    const last = frames.at(-1);
    if (last?.name === variable.function && !last.variables.some(({ name }) => name === variable.name))
      last.variables.push(variable);
    else frames.push({ name: variable.function, variables: [variable] });
  }
  return frames;
}

// Says where in the program a step is.
import type { Recording } from "../../../../heap/core/recording.js";
import { framesOf } from "./frames.js";
import type { Moment } from "./moments.js";

/** A function's variables go out of scope in a step of their own, which is where most blocks are lost. */
export function ownPlace({ at, variables }: Moment, earlier: Moment | undefined): string {
  const [was, is] = [framesOf(earlier?.variables ?? []), framesOf(variables)];
  const returns = is.length < was.length && was.at(-1)?.name === at.function && earlier?.at.line === at.line;
  return returns ? `As ${at.function} returns` : `After line ${at.line}`;
}

export function driverPlace({ calls }: Recording, index: number): string {
  const call = calls.findLast(({ before }) => before <= index);
  if (call?.before === index) return `Before ${call.label}`;
  if (call?.after === index) return `After ${call.label}`;
  return "In the lab's code";
}

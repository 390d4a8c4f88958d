// What instrumented code calls: see child/instrument.ts for where.
import { abandon } from "../../../../heap/typescript/new-delete.js";
import { endLocals, locals } from "../../../../heap/typescript/variables.js";
import type { hookNames } from "../protocol.js";
import { step } from "./budget.js";
import { depth, MAX_DEPTH, moveTo, popFrame, pushFrame } from "./call-stack.js";
import { end, halt, noteThrow, throwIfEnded } from "./halt.js";
import { operandHooks } from "./operands.js";
import { addGlobals } from "./roots.js";

export type Hooks = Record<(typeof hookNames)[number], (...args: never[]) => unknown>;

/** For each depth, how many locals were alive when the function began. */
const outerLocals = new Int32Array(MAX_DEPTH + 2);

export const plainHooks = {
  at: moveTo,
  tested: (value: unknown): unknown => value,
  returning: (value: unknown): unknown => value,
  see(): void {},
  turn(site: number): void {
    moveTo(site);
    step(true);
  },
  enter(site: number): void {
    if (depth >= MAX_DEPTH) throw halt((stack) => ({ kind: "stack-overflow", stack }));
    step(false);
    pushFrame(site);
    outerLocals[depth] = locals.length;
  },
  leave(): void {
    if (locals.length === outerLocals[depth]) popFrame();
    else {
      try {
        endFunctionLocals();
      } finally {
        popFrame();
      }
    }
  },
  threw: noteThrow,
  resume: throwIfEnded,
  abandon(self: () => unknown): void {
    try {
      if (end === null) abandon(self());
    } catch {
      // The constructor threw before super(), so nothing was allocated.
    }
  },
  globals: addGlobals,
  ...operandHooks,
} satisfies Hooks;

export function endFunctionLocals(): void {
  if (end === null) endLocals(outerLocals[depth] as number);
}

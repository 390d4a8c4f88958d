import type { StudentFunction } from "../source/program.js";
import type { Block, Statement } from "../source/statements.js";
import type { Span } from "../source/tokens.js";

/** One small change to a function. If it makes the failing inputs pass, its line is the one to look at. */
export interface Mutant {
  kind: keyof typeof COSTS;
  within: StudentFunction;
  /** The line to show. For new code, that of the statement that it follows, if there is one. */
  line: number;
  /** A line that runs whenever the mutant has any effect. */
  runsWith: number;
  /** The other line, when two statements trade places. */
  otherLine?: number;
  /** For new code: which side of `line` it is on. */
  side?: "before" | "after";
  cost: number;
  changes: Change[];
  part?: Part;
}

/** The few tokens that differ, where a change rewrites the whole expression around them. */
export interface Part {
  at: Span;
  text: string;
}

export type Change =
  | { type: "expression"; at: Span; text: string }
  | { type: "statement"; at: Statement; text: string }
  /** Before a statement, or at the end of a block. */
  | { type: "insert"; at: Statement | Block; text: string }
  /** In a new `else` of this `if`. */
  | { type: "else"; at: Statement; text: string };

/** How far-fetched each kind of mutant is. Cheaper ones are tried first, and win a tie. */
export const COSTS = {
  comparison: 1,
  order: 1,
  "off-by-one": 1.2,
  value: 1.5,
  "wider-condition": 2.6,
  removal: 2.4,
  addition: 1.8,
} as const;

/** A new text for a span, and what it adds to its kind's cost. */
export interface Variant {
  kind: Mutant["kind"];
  text: string;
  extra?: number;
  part?: Part;
}

/** The mutants of a longer function would be too many to make, let alone to try. */
const MAX_TOKENS = 1500;

export function isMutable({ tokens, before, body }: StudentFunction): boolean {
  return body.to - body.from <= MAX_TOKENS && !/\bconst(expr|eval)\b/.test(tokens.text(before));
}

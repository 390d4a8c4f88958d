import type { Trace } from "../../heap/core/trace.js";
import type { Verdict } from "../judge/verdict.js";
import type { Mutant } from "../mutants/mutant.js";
import type { Place } from "../result/result.js";

/** Failures that one bug accounts for. */
export interface Location {
  /** The first is the one that was traced. */
  verdicts: Verdict[];
  trace: Trace | undefined;
  /** Absent if no mutant fixes them. No line is named then. */
  fix?: {
    at: Omit<Place, "note">;
    mutant: Pick<Mutant, "kind" | "side" | "line">;
    /** Those that this very mutant made pass, smallest first. */
    fixed: Verdict[];
    /** Their group has a leak of its own, which may remain. */
    mayStillLeak: boolean;
  };
}

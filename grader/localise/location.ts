import type { Verdict } from "../judge/verdict.js";
import type { Place } from "../result/result.js";

/** One bug, and the line to change. */
export interface Location {
  /** Failures that it accounts for. The first is the one that `account` is about. */
  verdicts: Verdict[];
  place: Place;
  /** What happened at that line, and why it was chosen. */
  account: string;
  /** Another way in which the bug shows, on another input. */
  otherSymptom?: string;
  /** A mutant made all of `verdicts` pass, so every symptom of theirs is this bug's. */
  isProven: boolean;
}

import type { Finding } from "../../../heap/core/findings.js";
import type { Diagnostic } from "../../program.js";
import type { Place } from "../../result/result.js";
import type { Run } from "../../runners/runner.js";
import type { Routine } from "../../source/routine.js";
import type { Diagnosis, Terms } from "../diagnosis.js";
import type { Moment, Reading } from "../moment.js";
import type { Line, StudentCode } from "../student-code.js";

/** All that is known of one mistake in one run. */
export interface Facts {
  diagnosis: Diagnosis;
  /** It has a recording if it could be replayed. */
  run: Run;
  code: StudentCode;
  warnings: Diagnostic[];
  terms: Terms;
  /** The first, if it is a memory error or a leak. */
  finding: Finding | undefined;
  /** Where the error showed or the run stopped, unless that was in the lab's code. */
  fault: (Line & { routine: Routine }) | undefined;
  /** The function that the lab was testing. */
  tested: Routine | undefined;
  moment: Moment | undefined;
  /** The expressions of the fault's line, at that moment. */
  readings: Reading[];
}

export interface Recognition {
  /** They come before the places that the checker gave. */
  places: Place[];
  /** It takes the place of the general advice. */
  explanation: string;
  /** The cause, for the title. It is given only when the first place is surely the line to change. */
  name?: string;
}

export type Classic = (facts: Facts) => Recognition | undefined;

export const ALLOCATES = /^(new|malloc|calloc|realloc|strdup|newArray)$/;

export function isGone(finding: Finding | undefined): finding is Finding {
  return finding?.cause === "use-after-free" || finding?.cause === "double-free";
}

/** Of the pointers that the line follows, those with this kind of value. */
export function followed({ readings }: Pick<Facts, "readings">, kind: "null" | "unset" | "pointer"): Reading[] {
  return readings.filter(({ text, value }) => value?.kind === kind && readings.some(({ base }) => base?.text === text));
}

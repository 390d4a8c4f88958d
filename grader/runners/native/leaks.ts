import type { Finding, HeapSummary } from "../../../heap/core/findings.js";
import { leakTotals } from "../../../heap/core/loss-records.js";
import type { RunRecord } from "./record.js";

/** `findings` is undefined for a run whose leaks were not checked. */
export function heapSummary(
  { allocs, frees, bytes, miscounted }: RunRecord,
  findings: Finding[] | undefined,
): HeapSummary {
  return {
    ...(miscounted ? { allocs: null, frees: null, bytesAllocated: null } : { allocs, frees, bytesAllocated: bytes }),
    ...leakTotals(findings),
  };
}

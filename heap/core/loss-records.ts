// Loss records that a checker found, or what is left of them once some are set aside.
import type { Amount, Finding, HeapSummary, Leak } from "./findings.js";
import { leakClasses, lossMessage } from "./phrases.js";

export type LossRecord = Pick<Finding, "kind" | "stack" | "call"> & { leak: Leak };

/** Numbers and words the records as Valgrind does, smallest first. */
export function leakFindings(records: LossRecord[]): Finding[] {
  const total = ({ leak }: LossRecord): number => leak.bytes + leak.indirectBytes;
  const rank = ({ kind }: LossRecord): number => leakClasses.findIndex((leakClass) => leakClass.kind === kind);
  // Ties go by content, since the order of discovery follows addresses.
  const text = ({ stack, call }: LossRecord): string => JSON.stringify([stack, call]);
  const sorted = records.toSorted((a, b) => total(a) - total(b) || rank(b) - rank(a) || (text(a) < text(b) ? -1 : 1));
  return sorted.map((record, at) => {
    const message = lossMessage(record.leak, leakClasses[rank(record)]?.words ?? "", at + 1, sorted.length);
    return { ...record, cause: "leak", message, details: [], count: 1 };
  });
}

export function leakTotals(findings: Finding[] | undefined): Omit<HeapSummary, "allocs" | "frees" | "bytesAllocated"> {
  const amount = (kind: string): Amount | null =>
    findings?.reduce(
      (sum, { kind: own, leak }) =>
        own === kind && leak ? { bytes: sum.bytes + leak.bytes, blocks: sum.blocks + leak.blocks } : sum,
      { bytes: 0, blocks: 0 },
    ) ?? null;
  return {
    definitelyLost: amount("Leak_DefinitelyLost"),
    indirectlyLost: amount("Leak_IndirectlyLost"),
    possiblyLost: amount("Leak_PossiblyLost"),
    stillReachable: amount("Leak_StillReachable"),
  };
}

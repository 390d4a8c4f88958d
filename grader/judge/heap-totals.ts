import type { Amount, HeapSummary } from "../../heap/core/findings.js";

/** A total is null when any of its parts was not measured, or when there are no parts. */
export function sumHeaps(heaps: HeapSummary[]): HeapSummary {
  const total = (pick: (heap: HeapSummary) => number | null | undefined): number | null => {
    const parts = heaps.map(pick).filter((part) => typeof part === "number");
    return parts.length > 0 && parts.length === heaps.length ? parts.reduce((sum, part) => sum + part) : null;
  };
  const amount = (pick: (heap: HeapSummary) => Amount | null): Amount | null => {
    const bytes = total((heap) => pick(heap)?.bytes);
    const blocks = total((heap) => pick(heap)?.blocks);
    return bytes === null || blocks === null ? null : { bytes, blocks };
  };
  return {
    allocs: total((heap) => heap.allocs),
    frees: total((heap) => heap.frees),
    bytesAllocated: total((heap) => heap.bytesAllocated),
    definitelyLost: amount((heap) => heap.definitelyLost),
    indirectlyLost: amount((heap) => heap.indirectlyLost),
    possiblyLost: amount((heap) => heap.possiblyLost),
    stillReachable: amount((heap) => heap.stillReachable),
  };
}

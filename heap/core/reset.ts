import { resetAllocator } from "./allocator.js";
import { resetBlocks } from "./blocks.js";
import { variableNames } from "./describe.js";
import { resetErrors } from "./errors.js";
import { type Host, useHost } from "./host.js";
import { resetPointerLosses } from "./pointer-losses.js";

/** Starts an empty heap. The host's shadow must say that all of the heap's memory is unaddressable. */
export function resetCore(host: Host, limitBytes: number): void {
  useHost(host);
  resetBlocks();
  resetErrors();
  resetPointerLosses();
  resetAllocator(limitBytes);
  variableNames.clear();
}

import type { Host } from "../core/host.js";
import { resetCore } from "../core/reset.js";
import { resetAccess } from "./access.js";
import { resetPointerTypes } from "./compound-types.js";
import { typeScript } from "./contents.js";
import { resetHandles } from "./known-handles.js";
import { memory, resetMemory, shadow } from "./memory.js";
import { resetNullAccess } from "./null-access.js";
import { resetStatics } from "./statics.js";
import { resetPlacement } from "./struct.js";
import { resetSwaps } from "./swaps.js";
import { resetVariables } from "./variables.js";

const host: Host = { memory, shadow, language: typeScript };

/** An empty heap for a new program. No pointer from before may be used again. */
export function resetHeap(limitBytes: number): void {
  resetMemory();
  resetCore(host, limitBytes);
  resetAccess();
  resetHandles();
  resetStatics();
  resetPlacement();
  resetSwaps();
  resetNullAccess();
  resetPointerTypes();
  resetVariables();
}

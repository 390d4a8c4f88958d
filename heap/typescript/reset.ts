import { resetAllocator } from "../core/allocator.js";
import { resetBlocks } from "../core/blocks.js";
import { variableNames } from "../core/describe.js";
import { resetErrors } from "../core/errors.js";
import { resetDrops } from "../core/pointer-losses.js";
import { resetAccess } from "./access.js";
import { resetPointerTypes } from "./compound-types.js";
import { resetHandles } from "./known-handles.js";
import { resetMemory } from "./memory.js";
import { resetNullAccess } from "./null-access.js";
import { resetStatics } from "./statics.js";
import { resetPlacement } from "./struct.js";
import { resetVariables } from "./variables.js";

/** An empty heap for a new program. No pointer from before may be used again. */
export function resetHeap(limitBytes: number): void {
  resetMemory();
  resetAccess();
  resetBlocks();
  resetHandles();
  resetErrors();
  resetDrops();
  resetAllocator(limitBytes);
  resetStatics();
  resetPlacement();
  resetNullAccess();
  resetPointerTypes();
  resetVariables();
  variableNames.clear();
}

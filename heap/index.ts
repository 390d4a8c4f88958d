// `heapgrade/heap`. Everything here is kept for good.
import { useTracer } from "./core/tracer.js";
import { engineTracer } from "./typescript/engine-tracer.js";
import { installOperations } from "./typescript/operations.js";
import { resetHeap } from "./typescript/reset.js";

export { BadAlloc, failAllocation } from "./core/allocator.js";
export type { Finding, HeapSummary } from "./core/findings.js";
export { bits } from "./typescript/bit-fields.js";
export { memcpy, memmove, memset, readString, writeString } from "./typescript/bytes.js";
export { checkHeap, type HeapReport } from "./typescript/check.js";
export { array, arrayPtr, fnPtr, ptr, voidPtr } from "./typescript/compound-types.js";
export type { TypeOf } from "./typescript/field-types.js";
export type { Ref } from "./typescript/handles.js";
export { type AnyPointer, addressOf } from "./typescript/handles.js";
export type { Type } from "./typescript/layout.js";
export { assign, construct, destroy } from "./typescript/lifetime.js";
export { calloc, free, malloc, realloc, strdup } from "./typescript/malloc.js";
export { del, delArray, newArray, newCopy, newValue } from "./typescript/new-delete.js";
export { byteOffset, cast, castArray, type Pointer, ref, samePointer } from "./typescript/pointer.js";
export {
  bool,
  char,
  double,
  float,
  int,
  int8,
  int16,
  int32,
  int64,
  long,
  longDouble,
  short,
  sizeT,
  uint8,
  uint16,
  uint32,
  uint64,
} from "./typescript/scalars.js";
export { fields, offsetOf, Struct, sizeOf } from "./typescript/struct.js";
export { global, local, scope } from "./typescript/variables.js";

installOperations();
// Ready for a user's own tests. The grader sets its own tracer and limit before it runs a program.
useTracer(engineTracer());
resetHeap(2 ** 30);

// memcpy, memmove and memset, checked. A copy carries unset bytes along without complaint.
import { blockNear } from "./address-space.js";
import { type Direction, reportBadAccess } from "./bad-access.js";
import { hex } from "./describe.js";
import { Crash, reportError } from "./errors.js";
import { language, memory, shadow } from "./host.js";
import { losePointersIn } from "./pointer-losses.js";

/** For a function whose ranges must not overlap. `inside` names it. */
export function checkOverlap(target: number, source: number, size: number, inside: string): void {
  if (Math.abs(target - source) >= size) return;
  const message = `Source and destination overlap in ${inside}(${hex(target)}, ${hex(source)}, ${size})`;
  const subject = language.subjectAt(target, blockNear(target));
  reportError("Overlap", message, () => ({ cause: "overlap", details: [], subject }), inside);
}

export function copyBytes(target: number, source: number, size: number, inside?: string): void {
  checkRange("read", source, size, inside);
  checkRange("write", target, size, inside);
  losePointersIn(target, size);
  memory.copy(target, source, size);
  shadow.copy(target, source, size);
}

export function setBytes(address: number, size: number, byte: number, inside?: string): void {
  checkRange("write", address, size, inside);
  losePointersIn(address, size);
  memory.fill(address, size, byte);
  shadow.markSet(address, size);
}

/** Reports the first unaddressable byte of the range, and crashes if the range is not all mapped. */
export function checkRange(direction: Direction, address: number, size: number, inside?: string): void {
  const good = shadow.addressableBytes(address, size);
  if (good === size) return;
  reportBadAccess(direction, address + good, Math.min(size - good, memory.pointerSize), { inside });
  if (!memory.isMapped(address, size)) throw new Crash("SIGSEGV");
}

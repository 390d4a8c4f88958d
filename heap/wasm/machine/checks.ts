// What happens when a check's quick test fails. By Valgrind's rule, copying an unset value is silent and using it is not.
import { type Direction, reportBadAccess } from "../../core/bad-access.js";
import { copyBytes, setBytes } from "../../core/bytes.js";
import { Crash, reportError } from "../../core/errors.js";
import type { Hooks } from "../instrument/hooks.js";
import { GRANULE, SCRATCH } from "../instrument/layout.js";
import { chargeBytes, poll } from "./budget.js";
import { enterAt } from "./call-stack.js";
import { unsetResult, unsetResult32 } from "./exact.js";
import { Halt } from "./halt.js";
import { controlBytes, isMapped, layout } from "./memory.js";
import { describeOrigin, originAt, UNKNOWN } from "./origins.js";
import { addressableBytes, expire, isExpired, loadToScratch, storeUnsetBits } from "./shadow.js";
import { functionAt } from "./symbols.js";
import { usedExpired } from "./undefined.js";

/** Of the unset value that was last loaded. Values do not stay long outside memory, so it stands for any that is there. */
let origin = UNKNOWN;

export function resetChecks(): void {
  origin = UNKNOWN;
}

export function reportUnset(kind: string, message: string, inside?: string): void {
  reportError(kind, message, () => ({ cause: "uninitialised", details: describeOrigin(origin) }), inside);
}

export function reportUnsetCondition(inside?: string): void {
  reportUnset("UninitCondition", "Conditional jump or move depends on uninitialised value(s)", inside);
}

function reportUnsetAddress(): void {
  reportUnset("UninitValue", "Use of uninitialised value of size 4");
}

/** Constants cannot be changed, as on a real machine. */
export function checkWritable(address: number, size: number): void {
  if (address >= layout.writableStart || size === 0) return;
  reportBadAccess("write", address, Math.min(size, 8));
  throw new Crash("SIGSEGV");
}

function reportInvalid(direction: Direction, address: number, size: number): void {
  reportBadAccess(direction, address, size);
  if (!isMapped(address, size)) throw new Crash("SIGSEGV");
}

export const hooks: Omit<Hooks, "addPart"> = {
  load(signedAddress, unsetAddress, size, frame, site) {
    const address = signedAddress >>> 0;
    enterAt(frame, site);
    if (unsetAddress !== 0) reportUnsetAddress();
    const valid = addressableBytes(address, size);
    if (valid === size) {
      if (isExpired(address)) usedExpired(address);
      const firstUnset = loadToScratch(address, size);
      if (firstUnset !== 0) origin = originAt(firstUnset);
      return;
    }
    // What an invalid read gives counts as set, so that the one mistake is reported once.
    controlBytes.fill(0, SCRATCH, SCRATCH + size);
    // The C library reads strings a word at a time, and ignores what lies past the end.
    const isHarmless = valid > 0 && address % size === 0 && functionAt(site).owner === "library";
    if (!isHarmless) reportInvalid("read", address, size);
  },

  store(signedAddress, unsetAddress, size, frame, site) {
    const address = signedAddress >>> 0;
    // The compiler's code says so that a variable's block is entered.
    if (address >= layout.unheededStart && address < layout.unheededEnd)
      return expire(layout.stackBottom + (address - layout.unheededStart) * GRANULE, size * GRANULE, false);
    enterAt(frame, site);
    if (isExpired(address)) usedExpired(address);
    if (unsetAddress !== 0) reportUnsetAddress();
    checkWritable(address, size);
    if (addressableBytes(address, size) < size) reportInvalid("write", address, size);
    for (let i = 0; i < size; i++) storeUnsetBits(address + i, controlBytes[SCRATCH + i] as number, origin);
  },

  copy(to, from, size, unsetAny, frame, site) {
    enterAt(frame, site);
    if (unsetAny !== 0) reportUnsetAddress();
    if (size > 0 && isExpired(from >>> 0)) usedExpired(from >>> 0);
    checkWritable(to >>> 0, size);
    copyBytes(to >>> 0, from >>> 0, size >>> 0);
    chargeBytes(size >>> 0);
  },

  fill(to, byte, size, unsetAny, unsetByte, frame, site) {
    enterAt(frame, site);
    if (unsetAny !== 0) reportUnsetAddress();
    checkWritable(to >>> 0, size);
    setBytes(to >>> 0, size >>> 0, byte);
    if (unsetByte & 255) for (let i = 0; i < size; i++) storeUnsetBits(to + i, unsetByte & 255, origin);
    chargeBytes(size >>> 0);
  },

  unsetCondition(frame, site) {
    enterAt(frame, site);
    reportUnsetCondition();
  },

  unsetAddress(frame, site) {
    enterAt(frame, site);
    reportUnsetAddress();
  },

  exact32: unsetResult32,
  exact64: (opcode, a, unsetA, b, unsetB) => unsetResult(64, opcode, a, unsetA, b, unsetB),

  poll(frame, site) {
    enterAt(frame, site);
    poll();
  },

  stackOverflow(frame, site) {
    enterAt(frame, site);
    throw new Halt({ kind: "stack-overflow" });
  },

  probe() {},
  returned() {},
};

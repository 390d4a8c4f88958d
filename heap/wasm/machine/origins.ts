// Where unset values were made. An origin is a heap block's number, or minus a site in the function whose frame it was.
// Fresh bytes are their own origin, so one is stored only when unset bytes are copied.

import { blockNear } from "../../core/address-space.js";
import { originIn } from "../../core/describe.js";
import type { Detail } from "../../core/findings.js";
import { originDetail } from "../../core/phrases.js";
import { FRESH } from "../instrument/layout.js";
import { siteHolding } from "./call-stack.js";
import { shadowBytes } from "./memory.js";
import { functionStart } from "./symbols.js";

export const UNKNOWN: number = 0;

const PAGE_BITS = 16;
const WORDS_IN_PAGE = 1 << (PAGE_BITS - 2);
/** An origin for each four bytes. One is read only after the same run has written it. */
const pages = new Array<Int32Array | undefined>(2 ** (31 - PAGE_BITS)).fill(undefined);

/** For a byte that is not wholly set. */
export function originAt(address: number): number {
  if (shadowBytes[address] === FRESH) return blockNear(address) || -siteHolding(address) | 0;
  return pages[address >>> PAGE_BITS]?.[(address >>> 2) & (WORDS_IN_PAGE - 1)] ?? UNKNOWN;
}

export function noteOrigin(address: number, origin: number): void {
  pages[address >>> PAGE_BITS] ??= new Int32Array(WORDS_IN_PAGE);
  const page = pages[address >>> PAGE_BITS] as Int32Array;
  page[(address >>> 2) & (WORDS_IN_PAGE - 1)] = origin;
}

export function describeOrigin(origin: number): Detail[] {
  if (origin === UNKNOWN) return [];
  if (origin > 0) return [originIn(origin)];
  return [originDetail("stack", [functionStart(-origin)])];
}

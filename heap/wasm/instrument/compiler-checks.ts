// The branches that the compiler adds to look for undefined behaviour. The source does not have them, so they may test
// an unset value, and they are no condition's outcome.
import type { Module } from "../binary/module.js";
import * as op from "../binary/opcodes.js";
import { Reader } from "../binary/reader.js";

const HANDLER = /^(__ubsan_handle_|__hg_bad_index|__hg_overflow)/;
const I32_SHR_U = 0x76;
const I64_SHR_U = I32_SHR_U + op.WIDE_ARITHMETIC;

/**
 * Whether the `br_if` that ends at this offset is one of them. A check fails by falling through to a call of its
 * handler. That of a shift first works out the bits that are lost.
 */
export function isCompilersCheck(module: Module, after: number): boolean {
  const reader = new Reader(module.code, after);
  for (let [isShift, hasLoaded] = [false, false]; ; ) {
    const opcode = reader.byte();
    const operand = op.skipOperands(reader, opcode);
    if (opcode === op.CALL) return HANDLER.test(module.names[operand] ?? "");
    hasLoaded ||= opcode >= op.I32_LOAD && opcode < op.I32_STORE;
    isShift ||= !hasLoaded && (opcode === I32_SHR_U || opcode === I64_SHR_U);
    if (opcode === op.BR_IF && isShift) [isShift, hasLoaded] = [false, true];
    else if (opcode < op.DROP && !(isShift && (opcode === op.END || opcode === op.BLOCK))) return false;
  }
}

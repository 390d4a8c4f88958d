// memory.copy and memory.fill. The usual case, in which all is addressable and the source is set, never leaves the module.
import * as op from "../binary/opcodes.js";
import type { Writer } from "../binary/writer.js";
import { hook, register } from "./hooks.js";
import { type MemoryMap, SET, SHADOW_OFFSET } from "./layout.js";

const { I32, I64 } = op;
/** For no more than this, a loop is quicker than the engine's own copy. */
const FEW_BYTES = 64;
const MOST_BYTES = 2 ** 30;
/** The bytes that count as one tick. */
const TICK_BITS = 5;

/** The body of a function that takes the parameters of that hook, and calls it in any but the usual case. */
export function writeBulk(
  out: Writer,
  { writableStart, addressLimit, programOffset }: MemoryMap,
  kind: "copy" | "fill",
): void {
  const isCopy = kind === "copy";
  const count = isCopy ? 6 : 7;
  const [to, source, size, frame, site] = [0, 1, 2, count - 2, count - 1];
  const [done, mask] = [count, count + 1];
  const wide = (opcode: number): Writer => out.arithmetic(I64, opcode);
  const at = (start: number): Writer => out.get(start).get(done).byte(op.I32_ADD);
  const isOutside = (start: number, lowest: number): void => {
    out
      .get(start)
      .i32(lowest)
      .byte(op.I32_SUB)
      .i32(addressLimit - lowest)
      .byte(op.I32_GT_U)
      .byte(op.I32_OR);
    out.get(start).get(size).byte(op.I32_ADD).i32(addressLimit).byte(op.I32_GT_U).byte(op.I32_OR);
  };
  /** Leaves a 1 in each of the next eight bytes that needs the hook. */
  const getTrouble = (): void => {
    at(to).memory(op.I64_LOAD, SHADOW_OFFSET).repeatedByte(0xfe);
    wide(op.I32_OR);
    if (isCopy) at(source).memory(op.I64_LOAD, SHADOW_OFFSET).arithmetic(I64, op.I32_AND);
    out.integer(I64, -1).arithmetic(I64, op.I32_XOR);
  };
  /** Has ones for those of the next eight bytes that are in the range. */
  const setMask = (): void => {
    out
      .integer(I64, -1)
      .integer(I64, 1)
      .get(size)
      .get(done)
      .byte(op.I32_SUB)
      .i32(3)
      .byte(op.I32_SHL)
      .byte(op.I64_EXTEND_I32_U);
    wide(op.I32_SHL).integer(I64, 1).arithmetic(I64, op.I32_SUB);
    out.get(size).get(done).byte(op.I32_SUB).i32(8).byte(op.I32_GE_U).byte(op.SELECT).set(mask);
  };
  /** `depth` counts the blocks between here and the one that ends at the hook. */
  const checkNext = (depth: number, isMasked: boolean): void => {
    getTrouble();
    if (isMasked) out.get(mask).arithmetic(I64, op.I32_AND);
    out.isZero(I64).byte(op.I32_EQZ).with(op.BR_IF, depth);
  };
  /** Goes round again while more than `left` bytes are left. */
  const repeatWhile = (left: number): void => {
    out
      .get(done)
      .i32(8)
      .byte(op.I32_ADD)
      .tee(done)
      .i32(left)
      .byte(op.I32_ADD)
      .get(size)
      .byte(op.I32_LT_U)
      .with(op.BR_IF, 0)
      .end();
  };

  out.unsigned(2).with(1, I32).with(1, I64).block();
  out.get(size).i32(MOST_BYTES).byte(op.I32_GT_U);
  for (let unset = size + 1; unset < frame; unset++) out.get(unset).byte(op.I32_OR);
  out.leaveIf().get(size).byte(op.I32_EQZ).with(op.BR_IF, 1).i32(0);
  isOutside(to, writableStart);
  if (isCopy) isOutside(source, 0);
  out.leaveIf();

  out.get(size).i32(FEW_BYTES).byte(op.I32_GT_U);
  // The loop goes forwards, and the hook may have to start again from the first byte.
  if (isCopy)
    out
      .get(to)
      .get(source)
      .byte(op.I32_SUB)
      .i32(FEW_BYTES)
      .byte(op.I32_ADD)
      .i32(2 * FEW_BYTES)
      .byte(op.I32_LT_U)
      .byte(op.I32_OR);
  out.byte(op.I32_EQZ).with(op.IF, op.VOID).with(op.LOOP, op.VOID);
  setMask();
  checkNext(2, true);
  at(to);
  at(to).memory(op.I64_LOAD, SHADOW_OFFSET).get(mask);
  wide(op.I32_OR).memory(op.I64_STORE, SHADOW_OFFSET);
  // old ^ ((old ^ new) & mask)
  at(to);
  for (let copies = 0; copies < 2; copies++) at(to).memory(op.I64_LOAD, programOffset);
  if (isCopy) at(source).memory(op.I64_LOAD, programOffset);
  else out.get(source).i32(255).byte(op.I32_AND).byte(op.I64_EXTEND_I32_U).repeatedByte(1).arithmetic(I64, op.I32_MUL);
  wide(op.I32_XOR).get(mask);
  wide(op.I32_AND);
  wide(op.I32_XOR).memory(op.I64_STORE, programOffset);
  repeatWhile(0);
  out.byte(op.RETURN).end();

  out.get(size).i32(8).byte(op.I32_GT_U).with(op.IF, op.VOID).with(op.LOOP, op.VOID);
  checkNext(2, false);
  repeatWhile(8);
  out.end();
  setMask();
  checkNext(0, true);
  out.get(to).i32(SHADOW_OFFSET).byte(op.I32_ADD).i32(SET).get(size).with(op.PREFIX, op.MEMORY_FILL).byte(0);
  out.get(to).i32(programOffset).byte(op.I32_ADD).get(source);
  if (isCopy) out.i32(programOffset).byte(op.I32_ADD).get(size).with(op.PREFIX, op.MEMORY_COPY).with(0, 0);
  else out.get(size).with(op.PREFIX, op.MEMORY_FILL).byte(0);
  out.with(op.GLOBAL_GET, register.ticks).get(size).i32(TICK_BITS).byte(op.I32_SHR_U).byte(op.I32_SUB).tee(done);
  out.with(op.GLOBAL_SET, register.ticks).get(done).i32(0).byte(op.I32_GT_S).with(op.BR_IF, 1);
  out.get(frame).get(site).with(op.CALL, hook.poll).byte(op.RETURN).end();

  for (let param = 0; param < count; param++) out.get(param);
  out.with(op.CALL, hook[kind]).end();
}

// The stack in the program's memory. What the stack pointer uncovers is unset, and what it leaves is unaddressable.
import type { FunctionType } from "../binary/module.js";
import * as op from "../binary/opcodes.js";
import type { Writer } from "../binary/writer.js";
import type { FunctionContext, ModuleContext } from "./context.js";
import { hook, register, registerNames } from "./hooks.js";
import { FRESH, MAX_FRAME_BYTES, SHADOW_OFFSET, UNADDRESSABLE } from "./layout.js";

export const moveStackType: FunctionType = { params: [op.I32, op.I32, op.I32], results: [] };

/** For less than this, a loop is quicker than memory.fill. */
const SMALL_FRAME = 256;

/** The body of `moveStack(to, frame, site)`, which stands for every assignment to the stack pointer. */
export function writeMoveStack(out: Writer, { layout, stackPointer }: ModuleContext): void {
  const [to, frame, site, from] = [0, 1, 2, 3];
  const pointer = registerNames.length + stackPointer;
  const mark = (low: number, high: number, state: number): void => {
    out.get(high).get(low).byte(op.I32_SUB).i32(SMALL_FRAME).byte(op.I32_GT_U).with(op.IF, op.VOID);
    out.get(low).i32(SHADOW_OFFSET).byte(op.I32_ADD).i32(state).get(high).get(low).byte(op.I32_SUB);
    out.with(op.PREFIX, op.MEMORY_FILL).byte(0).byte(op.RETURN).end();
    // The stack pointer is a multiple of 16.
    out.with(op.LOOP, op.VOID);
    for (const half of [0, 8])
      out
        .get(low)
        .repeatedByte(state)
        .memory(op.I64_STORE, SHADOW_OFFSET + half);
    out.get(low).i32(16).byte(op.I32_ADD).tee(low).get(high).byte(op.I32_LT_U).with(op.BR_IF, 0).end();
  };
  out.unsigned(1).unsigned(1).byte(op.I32);
  out.get(to).i32(layout.stackBottom).byte(op.I32_SUB);
  out.i32(layout.stackTop - layout.stackBottom).byte(op.I32_GT_U);
  out.with(op.GLOBAL_GET, pointer).tee(from).get(to).byte(op.I32_SUB);
  out.i32(MAX_FRAME_BYTES).byte(op.I32_GT_S).byte(op.I32_OR);
  out.with(op.IF, op.VOID).get(frame).get(site).with(op.CALL, hook.stackOverflow).byte(op.UNREACHABLE).end();
  out.get(frame).get(to).memory(op.I32_STORE, 4);
  out.get(to).with(op.GLOBAL_SET, pointer);
  out.get(to).get(from).byte(op.I32_LT_U).with(op.IF, op.VOID);
  out.get(to).with(op.GLOBAL_GET, register.lowestStack).byte(op.I32_LT_U);
  out.with(op.IF, op.VOID).get(to).with(op.GLOBAL_SET, register.lowestStack).end();
  mark(to, from, FRESH);
  out.byte(op.RETURN).end();
  out.get(to).get(from).byte(op.I32_NE).with(op.IF, op.VOID);
  mark(from, to, UNADDRESSABLE);
  out.end().end();
}

/** The largest frame that is marked in line. */
const INLINE_FRAME = 96;

/** Takes a frame of a constant size, whose address is in the local `to`. Only a new depth needs the checks of `moveStack`. */
export function enterFrame(context: FunctionContext, to: number, bytes: number): void {
  const { out, parent } = context;
  if (bytes <= INLINE_FRAME) out.block().get(to).with(op.GLOBAL_GET, register.lowestStack).byte(op.I32_GE_U).leaveIf();
  out.get(to);
  context.callHere(parent.moveStack);
  if (bytes > INLINE_FRAME) return;
  out
    .end()
    .get(to)
    .with(op.GLOBAL_SET, registerNames.length + parent.stackPointer);
  out.get(context.frame).get(to).memory(op.I32_STORE, 4);
  for (let at = 0; at < bytes; at += 8)
    out
      .get(to)
      .repeatedByte(FRESH)
      .memory(op.I64_STORE, SHADOW_OFFSET + at);
}

export function leaveFrame(context: FunctionContext, from: number, bytes: number): void {
  const { out, parent } = context;
  out.get(from).i32(bytes).byte(op.I32_ADD);
  if (bytes > INLINE_FRAME) return void context.callHere(parent.moveStack);
  out.with(op.GLOBAL_SET, registerNames.length + parent.stackPointer);
  for (let at = 0; at < bytes; at += 8)
    out
      .get(from)
      .repeatedByte(UNADDRESSABLE)
      .memory(op.I64_STORE, SHADOW_OFFSET + at);
}

// Blocks, branches and calls. A value's unset bits go with it: to a callee as more arguments, and back as a second result.
import type { FunctionType } from "../binary/module.js";
import * as op from "../binary/opcodes.js";
import type { Reader } from "../binary/reader.js";
import { mayTrap, popCondition } from "./arithmetic.js";
import { isCompilersCheck } from "./compiler-checks.js";
import { bitsType, type FunctionContext, NONE, type Value } from "./context.js";
import { cost, hook, register } from "./hooks.js";
import { RECORD_BYTES } from "./layout.js";

interface Label {
  isLoop: boolean;
  result: number;
  /** Of the operand stack, outside the block. */
  height: number;
}

/** The spare local in which a branch hands over the unset bits of its block's result. */
const CARRIED = 2;
/** The number of its tag. The runtime, which defines it, is linked before the library that has longjmp's. */
const CPP_EXCEPTION = 0;

export class Control {
  private readonly labels: Label[] = [];
  private isReachable = true;

  /** The function's body is put in a block, so that every way out of it passes the code after that. */
  constructor(
    private readonly context: FunctionContext,
    result: number,
  ) {
    this.open(op.BLOCK, result);
  }

  get isFinished(): boolean {
    return this.labels.length === 0;
  }

  instruction(opcode: number, reader: Reader): void {
    const { context } = this;
    const { out } = context;
    const start = reader.at;
    const operand = op.skipOperands(reader, opcode);
    if (opcode === op.BR_IF && context.owner !== "library" && isCompilersCheck(context.parent.module, reader.at))
      context.pop();
    else if (opcode === op.IF || opcode === op.BR_IF) context.requireSet(popCondition(context), hook.unsetCondition);
    if (opcode === op.BR_TABLE) context.requireSet(context.pop(), hook.unsetCondition);
    if (op.OPENING.includes(opcode)) this.open(opcode, operand);
    else if (op.CLOSING.includes(opcode)) this.close(opcode, operand);
    else if (opcode === op.CALL_INDIRECT) this.call(opcode, operand);
    else if (opcode === op.BR_IF) {
      this.carry(operand);
      out.with(opcode, operand);
    } else if (opcode === op.RETURN) {
      this.carry(this.labels.length - 1);
      out.with(op.BR, this.labels.length - 1);
      this.skipUnreachable(reader);
    } else if (opcode !== op.NOP) {
      if (opcode === op.BR || opcode === op.BR_TABLE) this.carry(operand);
      if (opcode === op.UNREACHABLE) mayTrap(context);
      out.byte(opcode).append(reader.bytes.subarray(start, reader.at));
      this.skipUnreachable(reader);
    }
  }

  /** Counts a call or a turn of a loop, and lets the host look at the limits when the count runs down. */
  count(amount: number): void {
    const { out, owner } = this.context;
    const counter = owner === "submitted" ? register.steps : register.ticks;
    const left = this.context.spare(op.I32, 0);
    out.block().with(op.GLOBAL_GET, counter).i32(amount).byte(op.I32_SUB).tee(left).with(op.GLOBAL_SET, counter);
    out.get(left).i32(0).byte(op.I32_GT_S).leaveIf();
    this.context.callHere(hook.poll).end();
  }

  private open(opcode: number, result: number): void {
    if (result !== op.VOID && result < op.F64) throw new op.UnknownInstruction(opcode);
    // A variable may be assigned on only some of the ways through the block.
    this.context.detach();
    this.labels.push({ isLoop: opcode === op.LOOP, result, height: this.context.stack.length });
    this.context.out.with(opcode, result);
    if (opcode === op.LOOP) this.count(cost.loopTurn);
  }

  private close(opcode: number, operand: number): void {
    const { context } = this;
    const { out, stack } = context;
    const { result, height } = this.labels.at(-1) as Label;
    if (this.isReachable) this.carryResult(result);
    this.isReachable = true;
    stack.length = height;
    if (opcode === op.CATCH || opcode === op.DELEGATE) out.with(opcode, operand);
    // What the host throws to end a run must pass every handler, so a cleanup is made to catch C++ exceptions alone.
    else if (opcode === op.CATCH_ALL) out.with(op.CATCH, CPP_EXCEPTION).byte(op.DROP);
    else out.byte(opcode);
    if (opcode === op.END || opcode === op.DELEGATE) {
      this.labels.pop();
      if (result === op.VOID) return;
      out.get(context.spare(bitsType(result), CARRIED));
      context.pushComputed(result);
    } else if (opcode === op.CATCH) {
      const { types, tags } = context.parent.module;
      for (const type of types[tags[operand] as number]?.params ?? []) context.push(type);
    }
  }

  private carry(depth: number): void {
    const { isLoop, result } = this.labels.at(-1 - depth) as Label;
    if (!isLoop) this.carryResult(result);
  }

  private carryResult(type: number): void {
    const { context } = this;
    if (type !== op.VOID) context.getUnset(context.stack.at(-1) as Value).set(context.spare(bitsType(type), CARRIED));
  }

  call(opcode: number, index: number): void {
    const { context } = this;
    const { out, stack } = context;
    const { types, functions, imports } = context.parent.module;
    const isDirect = opcode === op.CALL;
    const { params, results } = types[isDirect ? (functions[index] as number) : index] as FunctionType;
    if (isDirect) context.recordSite();
    else {
      context.requireSet(context.pop(), hook.unsetAddress);
      out.with(op.GLOBAL_SET, register.target);
      mayTrap(context);
    }
    for (const argument of stack.splice(stack.length - params.length)) context.getUnset(argument);
    context.getRecord(RECORD_BYTES);
    if (isDirect) out.with(opcode, context.parent.numberOf(index));
    else
      out
        .with(op.GLOBAL_GET, register.target)
        .with(opcode, types.length + index)
        .byte(0);
    const [result] = results;
    if (result === undefined) return;
    // What the host returns is always set.
    if (isDirect && index < imports.length) context.push(result, NONE);
    else context.pushComputed(result);
  }

  /** Leaves out what follows a jump, up to the next place that can be jumped to. */
  private skipUnreachable(reader: Reader): void {
    this.isReachable = false;
    for (let depth = 0; ; ) {
      const opcode = reader.bytes[reader.at] as number;
      if (depth === 0 && op.CLOSING.includes(opcode)) return;
      if (opcode === op.END || opcode === op.DELEGATE) depth--;
      else if (op.OPENING.includes(opcode)) depth++;
      op.skipOperands(reader, reader.byte());
    }
  }
}

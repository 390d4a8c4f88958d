// Rewrites one function, instruction by instruction.
import * as op from "../binary/opcodes.js";
import { Reader } from "../binary/reader.js";
import { Writer } from "../binary/writer.js";
import { bulk, load, store } from "./access.js";
import { compute, convertSaturating, select } from "./arithmetic.js";
import { bitsType, FunctionContext, type ModuleContext, NONE, type Value } from "./context.js";
import { Control } from "./control.js";
import type { FrameUse, Slot } from "./frame.js";
import { cost, hook, type Probe, registerNames } from "./hooks.js";
import type { Plan } from "./plan.js";
import { enterFrame, leaveFrame } from "./stack.js";
import { Variables } from "./variables.js";

/** A function's locals are written before its code, but are known only after it. */
const code = new Writer(1 << 16);
/** In place of a value's local: it is the address of a frame that was dropped, and is not on the real stack. */
const DROPPED_FRAME = -2;

export function rewriteFunction(out: Writer, parent: ModuleContext, plan: Plan): void {
  code.length = 0;
  const context = new FunctionContext(parent, code, plan);
  const isProbed = new BodyRewriter(context, plan, false).rewrite();
  if (plan.type.results.length > 0 && isProbed) tellResult(context);
  if (plan.type.results.length > 0) context.getUnset(context.pop());
  out.unsigned(context.locals.length - context.frame - 1);
  for (let local = context.frame + 1; local < context.locals.length; local++)
    out.with(1, context.locals[local] as number);
  out.append(code.end().written());
}

/** Rewrites the body of a function, or of one that is inlined in it. */
class BodyRewriter {
  private readonly reader: Reader;
  private readonly variables: Variables;
  /** The local that holds the stack pointer as it was on entry, where that is needed. */
  private stackOnEntry = NONE;
  /** The local that holds the address of a frame that is marked in line. */
  private frameAddress = NONE;

  constructor(
    private readonly context: FunctionContext,
    private readonly plan: Plan,
    private readonly isInlined: boolean,
  ) {
    this.reader = new Reader(context.parent.module.code, plan.codeStart, plan.body.end);
    this.variables = new Variables(context, plan, isInlined);
  }

  /** Says whether there was a probe in it. */
  rewrite(): boolean {
    const { context, plan, reader, variables } = this;
    const { probes } = context.parent;
    context.offset = plan.body.start;
    this.enter();
    const control = new Control(context, plan.type.results[0] ?? op.VOID);
    if (!this.isInlined && (plan.makesCalls || plan.owner === "submitted")) control.count(cost.call);
    let isProbed = false;
    while (!control.isFinished) {
      context.offset = reader.at;
      const probe = plan.isInProgram ? probes?.get(reader.at) : undefined;
      if (probe) callProbe(context, variables, probe);
      isProbed ||= probe !== undefined;
      const opcode = reader.byte();
      if (opcode === op.CALL) this.call(control, reader.unsigned());
      else if (opcode < op.DROP) control.instruction(opcode, reader);
      else if (opcode === op.LOCAL_GET) this.getLocal(reader.unsigned());
      else if (opcode === op.LOCAL_SET || opcode === op.LOCAL_TEE) variables.set(opcode, reader.unsigned());
      else if (opcode >= op.I32_EQZ && opcode <= op.LAST_NUMERIC) compute(context, opcode);
      else if (opcode === op.GLOBAL_GET || opcode === op.GLOBAL_SET) this.global(opcode, reader.unsigned());
      else if (opcode >= op.I32_LOAD && opcode <= op.LAST_STORE) this.access(opcode, op.skipOperands(reader, opcode));
      else other(context, opcode, reader);
    }
    this.leave();
    return isProbed;
  }

  private enter(): void {
    const { context, plan, reader } = this;
    const { frame, readsStack, movesStack, calls, frameBytes } = plan.survey;
    const stackPointer = registerNames.length + context.parent.stackPointer;
    if (frame) reader.at = frame.bodyStart;
    if (frame && !plan.dropsFrame) {
      code.with(op.GLOBAL_GET, stackPointer).i32(frame.bytes).byte(op.I32_SUB);
      context.push(op.I32).isFrame = true;
      this.frameAddress = this.variables.set(op.LOCAL_SET, frame.local);
      enterFrame(context, this.frameAddress, frame.bytes);
      // Gaps are left only beside the program's variables, and only where their addresses are taken.
      if (!plan.isInProgram || !frame.escapes) context.plainFrame = { local: this.frameAddress, bytes: frame.bytes };
    } else if (frame ? frame.isRestored : readsStack && !movesStack && !calls) {
      this.stackOnEntry = context.addLocal(op.I32);
      code.with(op.GLOBAL_GET, stackPointer).set(this.stackOnEntry);
      if (frame) return;
      // A function that calls no other may keep its frame below the stack pointer. That is moved for it, unseen.
      code.get(this.stackOnEntry).i32(frameBytes).byte(op.I32_SUB);
      context.callHere(context.parent.moveStack);
    }
  }

  private leave(): void {
    const { frame, movesStack } = this.plan.survey;
    if (frame && !this.plan.dropsFrame && !movesStack) leaveFrame(this.context, this.frameAddress, frame.bytes);
    else if (!frame && this.stackOnEntry !== NONE) this.restoreStack();
  }

  private restoreStack(): void {
    code.get(this.stackOnEntry);
    this.context.callHere(this.context.parent.moveStack);
  }

  private call(control: Control, index: number): void {
    const callee = this.plan.inlined(index);
    if (callee) this.context.inside(callee, () => new BodyRewriter(this.context, callee, true).rewrite());
    else control.call(op.CALL, index);
  }

  private getLocal(index: number): void {
    const { frame } = this.plan.survey;
    if (!this.plan.dropsFrame || index !== frame?.local) return void this.variables.get(index);
    const restore = frame.skipsRestore(this.reader);
    // After an exception, the frames of the functions that it left are still to be given back.
    if (restore === "frame") this.restoreStack();
    else if (!restore) this.context.push(op.I32).local = DROPPED_FRAME;
  }

  private access(opcode: number, offset: number): void {
    const { context, variables } = this;
    const isLoad = opcode < op.I32_STORE;
    const at = context.stack.length - (isLoad ? 1 : 2);
    if (context.stack[at]?.local !== DROPPED_FRAME) return void (isLoad ? load : store)(context, opcode, offset);
    const { local, size } = (this.plan.survey.frame as FrameUse).slots.get(offset) as Slot;
    context.stack.copyWithin(at, at + 1).pop();
    if (!isLoad) return void variables.set(op.LOCAL_SET, local);
    variables.get(local);
    if (opcode === op.I32_LOAD8_S || opcode === op.I32_LOAD16_S)
      compute(context, size === 1 ? op.I32_EXTEND8_S : op.I32_EXTEND16_S);
    else if (size < 4) {
      context.pushConstant(256 ** size - 1);
      compute(context, op.I32_AND);
    }
  }

  private global(opcode: number, index: number): void {
    const { context, stackOnEntry } = this;
    const { frame } = this.plan.survey;
    const isStack = index === context.parent.stackPointer;
    if (opcode === op.GLOBAL_GET) context.push(op.I32).isFrame = isStack;
    else context.pop();
    if (frame?.exits.includes(this.reader.at)) {
      code.byte(op.DROP);
      leaveFrame(context, this.frameAddress, frame.bytes);
    } else if (isStack && opcode === op.GLOBAL_SET) context.callHere(context.parent.moveStack);
    else if (isStack && stackOnEntry !== NONE) code.get(stackOnEntry);
    else code.with(opcode, registerNames.length + index);
  }
}

function callProbe(context: FunctionContext, variables: Variables, { kind, baseLocal }: Probe): void {
  if (baseLocal === undefined) code.i32(0);
  else {
    variables.get(baseLocal);
    context.pop();
  }
  code.i32(kind);
  context.callHere(hook.probe);
}

function tellResult(context: FunctionContext): void {
  const result = context.stack.at(-1) as Value;
  const isWide = bitsType(result.type) === op.I64;
  const copy = context.spare(result.type, 0);
  code.tee(copy).get(copy);
  if (result.type !== bitsType(result.type)) code.byte(isWide ? op.I64_REINTERPRET_F64 : op.I32_REINTERPRET_F32);
  if (!isWide) code.byte(op.I64_EXTEND_I32_U);
  context
    .getUnset(result)
    .byte(isWide ? op.I64_EQZ : op.I32_EQZ)
    .with(op.CALL, hook.returned);
}

function other(context: FunctionContext, opcode: number, reader: Reader): void {
  const start = reader.at;
  const operand = op.skipOperands(reader, opcode);
  if (opcode === op.I32_CONST) context.pushConstant(operand);
  else if (opcode > op.I32_CONST && opcode <= op.F64_CONST) {
    code.byte(opcode).append(reader.bytes.subarray(start, reader.at));
    context.push(op.I32 - (opcode - op.I32_CONST));
  } else if (opcode === op.SELECT) select(context);
  else if (opcode === op.PREFIX) (operand < op.MEMORY_COPY ? convertSaturating : bulk)(context, operand);
  else {
    if (opcode !== op.MEMORY_SIZE) {
      context.pop();
      code.byte(op.DROP);
    }
    if (opcode === op.DROP) return;
    // Only the heap hands out memory, so the program has none to count and can get no more.
    code.i32(opcode === op.MEMORY_SIZE ? 0 : -1);
    context.push(op.I32);
  }
}

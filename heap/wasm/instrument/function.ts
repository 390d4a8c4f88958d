// Rewrites one function, instruction by instruction.
import type { Body, FunctionType } from "../binary/module.js";
import * as op from "../binary/opcodes.js";
import { Reader } from "../binary/reader.js";
import { Writer } from "../binary/writer.js";
import { bulk, load, store } from "./access.js";
import { compute, convertSaturating, select } from "./arithmetic.js";
import { bitsType, FunctionContext, type ModuleContext, NONE, type Owner, type Value } from "./context.js";
import { Control } from "./control.js";
import { cost, hook, type Probe, registerNames, SITE_HAS_FRAME, SITE_IN_PROGRAM } from "./hooks.js";
import { survey } from "./survey.js";
import { Variables } from "./variables.js";

/** A function's locals are written before its code, but are known only after it. */
const code = new Writer(1 << 16);

export function rewriteFunction(
  out: Writer,
  parent: ModuleContext,
  type: FunctionType,
  body: Body,
  owner: Owner,
): void {
  const reader = new Reader(parent.module.code, body.start, body.end);
  const declared = reader.list(() => new Array<number>(reader.unsigned()).fill(reader.byte())).flat();
  const { usages, calls, readsStack, movesStack, frameBytes } = survey(
    new Reader(reader.bytes, reader.at, body.end),
    parent.stackPointer,
  );
  const flags = (owner === "submitted" || owner === "given" ? SITE_IN_PROGRAM : 0) | (readsStack ? SITE_HAS_FRAME : 0);
  code.length = 0;
  const context = new FunctionContext(parent, code, type, owner, flags);
  const variables = new Variables(context, declared, usages);
  context.offset = body.start;

  // A function that calls no other may keep its frame below the stack pointer. That is moved for it, unseen.
  const stackOnEntry = readsStack && !movesStack && !calls ? context.addLocal(op.I32) : NONE;
  if (stackOnEntry !== NONE) {
    code.with(op.GLOBAL_GET, registerNames.length + parent.stackPointer).tee(stackOnEntry);
    code.i32(frameBytes).byte(op.I32_SUB);
    context.callHere(parent.moveStack);
  }
  const control = new Control(context);
  if (calls || owner === "submitted") control.count(cost.call);
  let isProbed = false;
  while (!control.isFinished) {
    context.offset = reader.at;
    const probe = parent.probes?.get(reader.at);
    if (probe) callProbe(context, variables, probe);
    isProbed ||= probe !== undefined;
    const opcode = reader.byte();
    if (opcode < op.DROP) control.instruction(opcode, reader);
    else if (opcode === op.LOCAL_GET) variables.get(reader.unsigned());
    else if (opcode === op.LOCAL_SET || opcode === op.LOCAL_TEE) variables.set(opcode, reader.unsigned());
    else if (opcode >= op.I32_EQZ && opcode <= op.LAST_NUMERIC) compute(context, opcode);
    else if (opcode === op.GLOBAL_GET || opcode === op.GLOBAL_SET)
      global(context, opcode, reader.unsigned(), stackOnEntry);
    else other(context, opcode, reader);
  }
  if (stackOnEntry !== NONE) {
    code.get(stackOnEntry);
    context.callHere(parent.moveStack);
  }
  if (type.results.length > 0 && isProbed) tellResult(context);
  if (type.results.length > 0) context.getUnset(context.pop());
  out.list(context.locals.slice(context.frame + 1), (local) => out.with(1, local)).append(code.end().written());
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

function global(context: FunctionContext, opcode: number, index: number, stackOnEntry: number): void {
  const { stackPointer, moveStack } = context.parent;
  const isStack = index === stackPointer;
  if (opcode === op.GLOBAL_GET) context.push(op.I32).isFrame = isStack;
  else context.pop();
  if (isStack && opcode === op.GLOBAL_SET) context.callHere(moveStack);
  else if (isStack && stackOnEntry !== NONE) code.get(stackOnEntry);
  else code.with(opcode, registerNames.length + index);
}

function other(context: FunctionContext, opcode: number, reader: Reader): void {
  if (opcode >= op.I32_LOAD && opcode <= op.LAST_STORE) {
    reader.unsigned();
    (opcode < op.I32_STORE ? load : store)(context, opcode, reader.unsigned());
    return;
  }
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

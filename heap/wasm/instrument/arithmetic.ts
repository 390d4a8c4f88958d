// How unset bits pass through instructions that compute. Where a rule is not exact, it errs towards "set".
import * as op from "../binary/opcodes.js";
import { bitsType, type FunctionContext, NONE, type Value } from "./context.js";
import { hook, register } from "./hooks.js";

const { I32, I64, F32, F64, F32_ABS, F64_ABS, I32_EXTEND8_S } = op;
const [F32_EQ, F32_ADD, F64_ADD] = [0x5b, 0x92, 0xa0];
const [I64_EXTEND_I32_U, I32_REINTERPRET_F32] = [0xad, 0xbc];
/** What each conversion gives, from i32.wrap_i64 on. */
const convertedTypes = [
  ...[I32, I32, I32, I32, I32, I64, I64, I64, I64, I64, I64, F32, F32, F32, F32, F32, F64, F64, F64, F64, F64],
  ...[I32, I64, F32, F64, I32, I32, I64, I64, I64],
];

/** Any instruction from i32.eqz to the last conversion. */
export function compute(context: FunctionContext, opcode: number): void {
  const top = context.stack.at(-1) as Value;
  // Unoptimised code does these two to nearly every condition. They leave its unset bit as it is.
  if (opcode === op.I32_EQZ && top.isBit) context.push(I32, context.pop().unset);
  else if (opcode === op.I32_AND && top.constant === 1 && context.stack.at(-2)?.isBit) context.pop();
  else if (opcode < F32_EQ) {
    const narrow = opcode >= op.I64_EQZ ? opcode - op.WIDE_COMPARISON : opcode;
    exactly(context, narrow, narrow === op.I32_EQZ ? 1 : 2, I32);
  } else if (opcode < op.I32_CLZ) {
    const b = context.pop();
    wholly(context, context.pop(), b, I32);
  } else if (opcode < F32_ABS) integer(context, opcode > op.I32_ROTR ? opcode - op.WIDE_ARITHMETIC : opcode);
  else if (opcode >= op.I32_WRAP_I64) convert(context, opcode);
  else if (opcode >= F64_ADD || (opcode >= F32_ADD && opcode < F64_ABS)) bitwise(context);
  else {
    const { type, unset } = context.pop();
    context.push(type, unset);
  }
  if (opcode < op.I32_CLZ || (opcode === op.I32_AND && top.constant === 1))
    (context.stack.at(-1) as Value).isBit = true;
  context.out.byte(opcode);
}

export function convertSaturating(context: FunctionContext, operation: number): void {
  const value = context.pop();
  wholly(context, value, value, operation < 4 ? I32 : I64);
  context.out.with(op.PREFIX, operation);
}

/** In the program this is a `?:`, and so a use. An optimiser also selects between values that nothing will use. */
export function select(context: FunctionContext): void {
  const { out } = context;
  const condition = popCondition(context);
  const b = context.pop();
  const a = context.pop();
  const spreads = context.owner === "library" && condition.unset !== NONE;
  if (!spreads) context.requireSet(condition, hook.unsetCondition);
  if (a.unset === NONE && b.unset === NONE && !spreads) context.push(a.type);
  else {
    context.keep(condition);
    if (spreads) out.integer(bitsType(a.type), -1);
    context.getUnset(a);
    context.getUnset(b);
    context.getValue(condition).byte(op.SELECT);
    if (spreads) out.get(condition.unset).byte(op.SELECT);
    context.pushComputed(a.type);
  }
  out.byte(op.SELECT);
}

/** Pops a value that is tested for zero. One bit that is set and is 1 decides that, whatever the others are. */
export function popCondition(context: FunctionContext): Value {
  const condition = context.pop();
  if (condition.unset === NONE || condition.isBit) return condition;
  context.keep(condition);
  context.out.i32(0).get(condition.unset);
  context.getValue(condition).get(condition.unset).i32(-1).byte(op.I32_XOR).byte(op.I32_AND).byte(op.SELECT);
  condition.unset = context.slot(I32);
  context.out.set(condition.unset);
  return condition;
}

/** A trap does not say where it was, so that is noted first. */
export function mayTrap(context: FunctionContext): void {
  context.recordSite();
  context.getRecord().with(op.GLOBAL_SET, register.trapFrame);
}

function integer(context: FunctionContext, opcode: number): void {
  const { type, constant } = context.stack.at(-1) as Value;
  if (opcode >= op.I32_DIV_S && opcode <= op.I32_REM_U && (constant ?? 0) <= 0) mayTrap(context);
  if (opcode < op.I32_ADD) exactly(context, opcode, 1, type);
  else if (opcode >= op.I32_SHL) shift(context, opcode);
  else if (opcode !== op.I32_AND && opcode !== op.I32_OR) {
    const isFrame = opcode === op.I32_SUB && constant !== undefined && (context.stack.at(-2) as Value).isFrame;
    bitwise(context).isFrame = isFrame;
  } else if (constant === undefined) exactly(context, opcode, 2, type);
  else {
    context.pop();
    const { unset, isFrame } = context.pop();
    // A frame may be aligned further, by clearing its low bits.
    if (unset === NONE) context.push(type).isFrame = isFrame && opcode === op.I32_AND && constant < 0;
    else {
      const undecided = opcode === op.I32_AND ? constant : ~constant;
      context.out.get(unset).i32(undecided).byte(op.I32_AND);
      context.pushComputed(type);
    }
  }
}

/** A bit of the result is unset if that bit of either operand is. */
function bitwise(context: FunctionContext): Value {
  const b = context.pop();
  const a = context.pop();
  if (b.unset === NONE) return context.push(a.type, a.unset);
  context.getEitherUnset(a, b);
  context.pushComputed(a.type);
  return context.stack.at(-1) as Value;
}

function shift(context: FunctionContext, opcode: number): void {
  const distance = context.pop();
  const { type, unset } = context.pop();
  if (unset === NONE && distance.unset === NONE) return void context.push(type);
  context.keep(distance);
  if (distance.unset !== NONE) context.out.integer(type, -1);
  if (unset === NONE) context.out.integer(type, 0);
  else {
    context.out.get(unset);
    context.getValue(distance).arithmetic(type, opcode);
  }
  if (distance.unset !== NONE) context.out.get(distance.unset).isZero(type).byte(op.I32_EQZ).byte(op.SELECT);
  context.pushComputed(type);
}

/** The result is unset throughout if any bit of an operand is. */
function wholly(context: FunctionContext, a: Value, b: Value, type: number): void {
  if (a.unset === NONE && b.unset === NONE) return void context.push(type);
  // A comparison of two values gives 0 or 1, so it has only one bit to be unsure of.
  context.out.integer(bitsType(type), 0).integer(bitsType(type), a === b ? -1 : 1);
  (a === b ? context.getUnset(a) : context.getEitherUnset(a, b)).isZero(bitsType(a.type)).byte(op.SELECT);
  context.pushComputed(type);
}

/** The set bits may decide the result by themselves. The host works that out, once there is an unset bit. */
function exactly(context: FunctionContext, opcode: number, operands: 1 | 2, type: number): void {
  const { out } = context;
  const upper = operands === 2 ? context.pop() : undefined;
  const a = context.pop();
  const b = upper ?? a;
  if (a.unset === NONE && b.unset === NONE) return void context.push(type);
  context.keep(a, upper);
  out.with(op.BLOCK, type).integer(type, 0);
  (upper ? context.getEitherUnset(a, b) : context.getUnset(a)).isZero(a.type);
  out.leaveIf().byte(op.DROP).i32(opcode);
  context.getValue(a);
  context.getUnset(a);
  context.getValue(b);
  context.getUnset(b).with(op.CALL, a.type === I64 ? hook.exact64 : hook.exact32);
  if (a.type !== type) out.byte(op.I32_WRAP_I64);
  out.end();
  context.pushComputed(type);
}

function convert(context: FunctionContext, opcode: number): void {
  const type = convertedTypes[opcode - op.I32_WRAP_I64] as number;
  const value = context.pop();
  const movesBits =
    [op.I32_WRAP_I64, op.I64_EXTEND_I32_S, I64_EXTEND_I32_U].includes(opcode) || opcode >= I32_EXTEND8_S;
  if (movesBits && value.unset !== NONE) {
    context.out.get(value.unset).byte(opcode);
    context.pushComputed(type);
  } else if (movesBits || opcode >= I32_REINTERPRET_F32) context.push(type, value.unset);
  else {
    if (type === I32 || type === I64) mayTrap(context);
    wholly(context, value, value, type);
  }
}

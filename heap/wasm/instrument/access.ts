// The checks on loads and stores. The usual case, a valid address and a value that is set, costs one look at the shadow.
import * as op from "../binary/opcodes.js";
import { bitsType, type FunctionContext, NONE, type Value } from "./context.js";
import { hook, SITE_IN_PROGRAM } from "./hooks.js";
import { PAGE_BYTES, SCRATCH, SHADOW_OFFSET } from "./layout.js";

const { I32, I64, F32, F64 } = op;
/** By size. Short loads extend their sign, so that bytes that are all set read as -1. */
const shadowLoads = [0, op.I32_LOAD8_S, op.I32_LOAD16_S, 0, op.I32_LOAD, 0, 0, 0, op.I64_LOAD];
const shadowStores = [0, op.I32_STORE8, op.I32_STORE16, 0, op.I32_STORE, 0, 0, 0, op.I64_STORE];
/** By size. A shadow byte whose lowest bit is 1 is addressable; it is so for SET, FRESH and COPIED. */
const lowestBits = [0, 0x01, 0x0101, 0, 0x01010101];

export function load(context: FunctionContext, opcode: number, givenOffset: number): void {
  const { out } = context;
  const size = op.accessedBytes(opcode);
  const type = op.accessedType(opcode);
  const address = context.pop();
  const offset = keepAddress(context, address, givenOffset);
  // The result's slot may be where the address's unset bits are, so it is written last.
  const unset = context.slot(type);
  const width = size === 8 ? I64 : I32;
  out.with(op.BLOCK, bitsType(type)).integer(bitsType(type), 0);
  getShadow(context, address, offset, size, 0).integer(width, -1);
  out.byte(size === 8 ? op.I64_EQ : op.I32_EQ);
  andIsSet(context, address);
  out.leaveIf().byte(op.DROP);
  callHook(context, hook.load, address, offset, size);
  // The integer form of the same load extends the unset bits just as it does the value.
  out.i32(0).memory(type === F32 ? op.I32_LOAD : type === F64 ? op.I64_LOAD : opcode, SCRATCH);
  out.end().set(unset);
  out.memory(opcode, context.parent.layout.programOffset + offset);
  context.push(type, unset);
}

export function store(context: FunctionContext, opcode: number, givenOffset: number): void {
  const { out } = context;
  const { writableStart, programOffset } = context.parent.layout;
  const size = op.accessedBytes(opcode);
  const value = context.pop();
  const address = context.pop();
  const offset = keepAddress(context, address, givenOffset, value);
  const width = size === 8 ? I64 : I32;
  // In a replay the hook sees every store, but those to the library's own variables.
  const isWatched = context.parent.probes && (context.site & SITE_IN_PROGRAM || !address.isFrame);
  const isValid =
    !isWatched && address.local === context.plainFrame?.local && offset + size <= context.plainFrame.bytes;
  const markSet = () =>
    context
      .getValue(address)
      .integer(width, -1)
      .memory(shadowStores[size] as number, SHADOW_OFFSET + offset);
  if (isValid && value.unset === NONE) return void markSet().memory(opcode, programOffset + offset);
  out.block().block();
  if (isValid) out.get(value.unset).isZero(bitsType(value.type));
  else if (isWatched) out.i32(0);
  else {
    getShadow(context, address, offset, size, writableStart).integer(width, -1).arithmetic(width, op.I32_XOR);
    if (size === 8) out.repeatedByte(1);
    else out.i32(lowestBits[size] as number);
    out.arithmetic(width, op.I32_AND).isZero(width);
    andIsSet(context, address);
    andIsSet(context, value);
  }
  out.leaveIf().i32(0);
  context.getUnset(value).memory(bitsType(value.type) === I64 ? op.I64_STORE : op.I32_STORE, SCRATCH);
  callHook(context, hook.store, address, offset, size);
  out.with(op.BR, 1).end();
  markSet()
    .end()
    .memory(opcode, programOffset + offset);
}

/** memory.copy and memory.fill, which bulk.ts does. */
export function bulk(context: FunctionContext, operation: number): void {
  const size = context.pop();
  const source = context.pop();
  const destination = context.pop();
  context.getEitherUnset(destination, size);
  context.getUnset(source);
  if (operation === op.MEMORY_COPY) context.out.byte(op.I32_OR);
  context.callHere(operation === op.MEMORY_COPY ? context.parent.copy : context.parent.fill);
}

/** Gives the offset that is left. A large one is a global's address, and adding an index to that must wrap round. */
function keepAddress(context: FunctionContext, address: Value, offset: number, stored?: Value): number {
  const isLarge = offset >= PAGE_BYTES / 2;
  if (!isLarge && (address.local !== NONE || address.constant !== undefined)) return offset;
  const { out } = context;
  if (stored) out.set(context.spare(stored.type, 1));
  if (isLarge) out.i32(offset).byte(op.I32_ADD);
  address.local = context.spare(I32, 0);
  out.tee(address.local);
  if (isLarge && address.constant !== undefined) address.constant = (address.constant + offset) | 0;
  if (isLarge) address.isFrame = false;
  if (stored) out.get(context.spare(stored.type, 1));
  return isLarge ? 0 : offset;
}

/** An address that is below `lowest` or has no shadow is looked up as null, which is unaddressable. */
function getShadow(context: FunctionContext, address: Value, offset: number, size: number, lowest: number) {
  const { out } = context;
  const { addressLimit } = context.parent.layout;
  const { constant, isFrame } = address;
  context.getValue(address);
  if (!isFrame && !(constant !== undefined && constant >= lowest && constant < addressLimit)) {
    const first = Math.max(0, lowest - offset);
    out.i32(0);
    context.getValue(address);
    if (first > 0) out.i32(first).byte(op.I32_SUB);
    out.i32(addressLimit - first).byte(op.I32_LT_U);
    out.byte(op.SELECT);
  }
  return out.memory(shadowLoads[size] as number, SHADOW_OFFSET + offset);
}

function andIsSet({ out }: FunctionContext, { type, unset }: Value): void {
  if (unset !== NONE) out.get(unset).isZero(bitsType(type)).byte(op.I32_AND);
}

function callHook(context: FunctionContext, index: number, address: Value, offset: number, size: number): void {
  context.getValue(address);
  if (offset > 0) context.out.i32(offset).byte(op.I32_ADD);
  context.getUnset(address).i32(size);
  context.callHere(index);
}

// The numbers of WebAssembly's types and instructions, as far as they are needed by name.
import type { Reader } from "./reader.js";

export const I32 = 0x7f;
export const I64 = 0x7e;
export const F32 = 0x7d;
export const F64 = 0x7c;
/** The type of a block with no result. */
export const VOID = 0x40;

export const UNREACHABLE = 0x00;
export const NOP = 0x01;
export const BLOCK = 0x02;
export const LOOP = 0x03;
export const IF = 0x04;
export const ELSE = 0x05;
export const TRY = 0x06;
export const CATCH = 0x07;
export const THROW = 0x08;
export const RETHROW = 0x09;
export const END = 0x0b;
export const BR = 0x0c;
export const BR_IF = 0x0d;
export const BR_TABLE = 0x0e;
export const RETURN = 0x0f;
export const CALL = 0x10;
export const CALL_INDIRECT = 0x11;
export const DELEGATE = 0x18;
export const CATCH_ALL = 0x19;
export const DROP = 0x1a;
export const SELECT = 0x1b;
export const LOCAL_GET = 0x20;
export const LOCAL_SET = 0x21;
export const LOCAL_TEE = 0x22;
export const GLOBAL_GET = 0x23;
export const GLOBAL_SET = 0x24;
/** The first of the loads. The stores follow them. */
export const I32_LOAD = 0x28;
export const I64_LOAD = 0x29;
export const I32_LOAD8_S = 0x2c;
export const I32_LOAD16_S = 0x2e;
export const I32_STORE = 0x36;
export const I64_STORE = 0x37;
export const I32_STORE8 = 0x3a;
export const I32_STORE16 = 0x3b;
export const LAST_STORE = 0x3e;
export const MEMORY_SIZE = 0x3f;
export const MEMORY_GROW = 0x40;
export const I32_CONST = 0x41;
export const I64_CONST = 0x42;
export const F32_CONST = 0x43;
export const F64_CONST = 0x44;
/** The first of the instructions that only compute. */
export const I32_EQZ = 0x45;
export const I32_EQ = 0x46;
export const I32_NE = 0x47;
export const I32_LT_U = 0x49;
export const I32_GT_S = 0x4a;
export const I32_GT_U = 0x4b;
export const I32_GE_U = 0x4f;
export const I64_EQZ = 0x50;
export const I64_EQ = 0x51;
export const I32_CLZ = 0x67;
export const I32_CTZ = 0x68;
export const I32_ADD = 0x6a;
export const I32_SUB = 0x6b;
export const I32_MUL = 0x6c;
export const I32_DIV_S = 0x6d;
export const I32_REM_U = 0x70;
export const I32_AND = 0x71;
export const I32_OR = 0x72;
export const I32_XOR = 0x73;
export const I32_SHL = 0x74;
export const I32_SHR_U = 0x76;
export const I32_ROTR = 0x78;
export const F32_ABS = 0x8b;
export const F64_ABS = 0x99;
export const I32_WRAP_I64 = 0xa7;
export const I64_EXTEND_I32_S = 0xac;
export const I64_EXTEND_I32_U = 0xad;
export const I32_REINTERPRET_F32 = 0xbc;
export const I64_REINTERPRET_F64 = 0xbd;
export const I32_EXTEND8_S = 0xc0;
export const I32_EXTEND16_S = 0xc1;
export const LAST_NUMERIC = 0xc4;
/** Followed by a number: up to 7 for a conversion that saturates, or one of the two below. */
export const PREFIX = 0xfc;
export const MEMORY_COPY = 10;
export const MEMORY_FILL = 11;

export const OPENING: number[] = [BLOCK, LOOP, IF, TRY];
/** These end a block, or one arm of it. */
export const CLOSING: number[] = [END, ELSE, CATCH, CATCH_ALL, DELEGATE];

/** Turns an i32 comparison into its i64 twin. */
export const WIDE_COMPARISON = I64_EQZ - I32_EQZ;
/** Turns i32 arithmetic, from clz to rotr, into its i64 twin. */
export const WIDE_ARITHMETIC = 0x12;

/** By opcode, from i32.load to the last store. */
const ACCESSED_BYTES = [4, 8, 4, 8, 1, 1, 2, 2, 1, 1, 2, 2, 4, 4, 4, 8, 4, 8, 1, 2, 1, 2, 4];
const ACCESSED_TYPES = [
  ...[I32, I64, F32, F64, I32, I32, I32, I32, I64, I64, I64, I64, I64, I64],
  ...[I32, I64, F32, F64, I32, I32, I64, I64, I64],
];

export function accessedBytes(opcode: number): number {
  return ACCESSED_BYTES[opcode - I32_LOAD] as number;
}

export function accessedType(opcode: number): number {
  return ACCESSED_TYPES[opcode - I32_LOAD] as number;
}

/** Of the instructions that only compute. */
export function isUnary(opcode: number): boolean {
  const isAmong = (first: number, count: number): boolean => opcode >= first && opcode < first + count;
  const countsBits = isAmong(I32_CLZ, 3) || isAmong(I32_CLZ + WIDE_ARITHMETIC, 3);
  const isOfFloat = isAmong(F32_ABS, 7) || isAmong(F64_ABS, 7);
  return opcode >= I32_WRAP_I64 || opcode === I32_EQZ || opcode === I64_EQZ || countsBits || isOfFloat;
}

/** The module uses a part of WebAssembly that no C or C++ statement compiles to. */
export class UnknownInstruction extends Error {
  constructor(opcode: number) {
    super(`the WebAssembly instruction 0x${opcode.toString(16)}`);
  }
}

/** Steps over what follows an opcode, and gives the first number there, or an access's offset. Only known instructions are let through. */
export function skipOperands(reader: Reader, opcode: number): number {
  if (opcode >= I32_EQZ && opcode <= LAST_NUMERIC) return 0;
  if (opcode >= LOCAL_GET && opcode <= GLOBAL_SET) return reader.unsigned();
  if ((opcode >= I32_LOAD && opcode <= LAST_STORE) || opcode === CALL_INDIRECT) {
    const first = reader.unsigned();
    const second = reader.unsigned();
    return opcode === CALL_INDIRECT ? first : second;
  }
  switch (opcode) {
    case I32_CONST:
    case I64_CONST:
      return reader.signed();
    case F32_CONST:
    case F64_CONST:
      return reader.take(opcode === F32_CONST ? 4 : 8).length;
    case BLOCK:
    case LOOP:
    case IF:
    case TRY:
    case CATCH:
    case THROW:
    case RETHROW:
    case DELEGATE:
    case BR:
    case BR_IF:
    case CALL:
    case MEMORY_SIZE:
    case MEMORY_GROW:
      return reader.unsigned();
    case BR_TABLE:
      for (let labels = reader.unsigned(); labels > 0; labels--) reader.unsigned();
      return reader.unsigned();
    case UNREACHABLE:
    case NOP:
    case ELSE:
    case END:
    case RETURN:
    case CATCH_ALL:
    case DROP:
    case SELECT:
      return 0;
    case PREFIX: {
      const operation = reader.unsigned();
      if (operation === MEMORY_COPY || operation === MEMORY_FILL) reader.take(operation === MEMORY_COPY ? 2 : 1);
      else if (operation > 7) throw new UnknownInstruction(opcode * 256 + operation);
      return operation;
    }
    default:
      throw new UnknownInstruction(opcode);
  }
}

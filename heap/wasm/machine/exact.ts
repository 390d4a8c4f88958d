// Which bits of a result are unset, for the instructions where set bits can decide it by themselves.
import { I32_AND, I32_CLZ, I32_CTZ, I32_EQ, I32_EQZ, I32_GE_U, I32_NE, I32_OR } from "../binary/opcodes.js";

const I32_LT_S = 0x48;

/** The commonest cases are worked out without BigInt, which is slow. */
export function unsetResult32(opcode: number, a: number, unsetA: number, b: number, unsetB: number): number {
  if (opcode === I32_AND) return (unsetA & unsetB) | (unsetA & b) | (a & unsetB);
  if (opcode === I32_OR) return (unsetA & unsetB) | (unsetA & ~b) | (~a & unsetB);
  return Number(unsetResult(32, opcode, BigInt(a), BigInt(unsetA), BigInt(b), BigInt(unsetB)));
}

/** `opcode` is the instruction's i32 form. Some bit of an operand is unset. */
export function unsetResult(
  width: number,
  opcode: number,
  a: bigint,
  unsetA: bigint,
  b: bigint,
  unsetB: bigint,
): bigint {
  if (opcode === I32_AND) return (unsetA & unsetB) | (unsetA & b) | (a & unsetB);
  if (opcode === I32_OR) return (unsetA & unsetB) | (unsetA & ~b) | (~a & unsetB);
  if (opcode === I32_EQZ) return a & ~unsetA ? 0n : 1n;
  if (opcode === I32_EQ || opcode === I32_NE) return (a ^ b) & ~(unsetA | unsetB) ? 0n : 1n;
  if (opcode >= I32_LT_S && opcode <= I32_GE_U) {
    // In order: <, >, <=, >=, each signed and then unsigned. Flipping the sign bit turns the one order into the other.
    const sign = opcode % 2 === 0 ? 1n << BigInt(width - 1) : 0n;
    const ranges = [range(width, a ^ sign, unsetA), range(width, b ^ sign, unsetB)] as const;
    const relation = (opcode - I32_LT_S) >> 1;
    const [left, right] = relation === 0 || relation === 3 ? ranges : [ranges[1], ranges[0]];
    return left.most < right.least || left.least >= right.most ? 0n : 1n;
  }
  // A count of zeros stops at the first 1, and what lies beyond that does not matter.
  const { least: ones, most } = range(width, a, unsetA);
  const unset = most ^ ones;
  const isDecided =
    opcode === I32_CLZ ? ones > unset : opcode === I32_CTZ && ones !== 0n && (ones & -ones) < (unset & -unset);
  return isDecided ? 0n : BigInt(2 * width - 1);
}

function range(width: number, value: bigint, unset: bigint): { least: bigint; most: bigint } {
  return { least: BigInt.asUintN(width, value & ~unset), most: BigInt.asUintN(width, value | unset) };
}

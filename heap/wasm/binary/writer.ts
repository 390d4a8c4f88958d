import * as op from "./opcodes.js";

const repeatedBytes: Uint8Array[] = [];
/** Fewer are copied more quickly by a loop. */
const MANY_BYTES = 32;

/** Writes a module. Methods return the writer, so that a sequence of instructions reads as one line. */
export class Writer {
  private bytes: Uint8Array;
  length = 0;

  constructor(capacity = 1024) {
    this.bytes = new Uint8Array(capacity);
  }

  written(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  byte(value: number): this {
    if (this.length === this.bytes.length) this.grow(1);
    this.bytes[this.length++] = value;
    return this;
  }

  append(more: ArrayLike<number>): this {
    if (this.length + more.length > this.bytes.length) this.grow(more.length);
    if (more.length > MANY_BYTES) this.bytes.set(more, this.length);
    else for (let at = 0; at < more.length; at++) this.bytes[this.length + at] = more[at] as number;
    this.length += more.length;
    return this;
  }

  /** An opcode and the unsigned number that follows it. */
  with(opcode: number, operand: number): this {
    if (this.length + 6 > this.bytes.length) this.grow(6);
    if (operand > 127) return this.byte(opcode).unsigned(operand);
    this.bytes[this.length++] = opcode;
    this.bytes[this.length++] = operand;
    return this;
  }

  unsigned(value: number): this {
    let rest = value;
    for (; rest > 127; rest >>>= 7) this.byte((rest & 127) | 128);
    return this.byte(rest);
  }

  signed(value: number): this {
    let rest = value | 0;
    for (; rest < -64 || rest > 63; rest >>= 7) this.byte((rest & 127) | 128);
    return this.byte(rest & 127);
  }

  name(text: string): this {
    return this.sized(new TextEncoder().encode(text));
  }

  sized(content: ArrayLike<number>): this {
    return this.unsigned(content.length).append(content);
  }

  list<T>(items: readonly T[], write: (item: T, index: number) => void): this {
    this.unsigned(items.length);
    items.forEach(write);
    return this;
  }

  /** What `write` writes, after its size. */
  measured(write: () => void): this {
    const start = this.append([0, 0, 0, 0, 0]).length;
    write();
    const size = this.length - start;
    for (let i = 0; i < 5; i++) this.bytes[start - 5 + i] = ((size >>> (7 * i)) & 127) | (i < 4 ? 128 : 0);
    return this;
  }

  get(local: number): this {
    return this.with(op.LOCAL_GET, local);
  }

  set(local: number): this {
    return this.with(op.LOCAL_SET, local);
  }

  tee(local: number): this {
    return this.with(op.LOCAL_TEE, local);
  }

  i32(value: number): this {
    return this.byte(op.I32_CONST).signed(value);
  }

  /** A 32-bit number as a constant of either integer type. */
  integer(type: number, value: number): this {
    return this.byte(type === op.I64 ? op.I64_CONST : op.I32_CONST).signed(value);
  }

  /** An i64 constant whose bytes are all alike. */
  repeatedByte(value: number): this {
    repeatedBytes[value] ??= encodeRepeated(value);
    return this.byte(op.I64_CONST).append(repeatedBytes[value]);
  }

  /** The i32 arithmetic `opcode`, or its twin for i64. */
  arithmetic(type: number, opcode: number): this {
    return this.byte(type === op.I64 ? opcode + op.WIDE_ARITHMETIC : opcode);
  }

  isZero(type: number): this {
    return this.byte(type === op.I64 ? op.I64_EQZ : op.I32_EQZ);
  }

  /** A load or store that promises no alignment. */
  memory(opcode: number, offset: number): this {
    return this.with(opcode, 0).unsigned(offset);
  }

  block(): this {
    return this.with(op.BLOCK, op.VOID);
  }

  /** Leaves the innermost block if the value on the stack is not zero. */
  leaveIf(): this {
    return this.with(op.BR_IF, 0);
  }

  end(): this {
    return this.byte(op.END);
  }

  private grow(more: number): void {
    const larger = new Uint8Array(2 * (this.length + more));
    larger.set(this.written());
    this.bytes = larger;
  }
}

function encodeRepeated(value: number): Uint8Array {
  const bytes: number[] = [];
  let rest = BigInt.asIntN(64, BigInt(value) * 0x0101010101010101n);
  for (; rest < -64n || rest > 63n; rest >>= 7n) bytes.push(Number(rest & 127n) | 128);
  return Uint8Array.from([...bytes, Number(rest & 127n)]);
}

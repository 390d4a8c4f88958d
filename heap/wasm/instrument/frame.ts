// How a function uses its frame on the stack. Unoptimised code keeps every variable there, and the C++ library is
// unoptimised. Where no address in the frame is ever taken, its slots can be locals, which need no checks.
import type { FunctionType, Module } from "../binary/module.js";
import * as op from "../binary/opcodes.js";
import { Reader } from "../binary/reader.js";

/** What is always read and written whole, at one offset in the frame. */
export interface Slot {
  /** The number of the local that can stand for it, past the function's own. */
  local: number;
  type: number;
  size: number;
}

/** Follows the frame's address through a function, one instruction at a time. */
export class FrameUse {
  /** The stack pointer is only ever the frame's address, or what it was on entry. */
  isFixed = true;
  /** An address in the frame may be kept or passed on, or slots overlap. */
  escapes = false;
  /** It puts the stack pointer back at its frame, as after catching an exception. */
  isRestored = false;
  /** By offset. */
  readonly slots = new Map<number, Slot>();
  /** The offsets after the instructions that give the frame back. */
  readonly exits: number[] = [];
  /** For each copy of the address on the operand stack, how many values lie under it. */
  private readonly pending: number[] = [];
  private depth = 0;

  private constructor(
    private readonly module: Module,
    private readonly stackPointer: number,
    /** The local that holds the address. */
    readonly local: number,
    readonly bytes: number,
    /** The offset after the prologue. */
    readonly bodyStart: number,
    private readonly firstSlot: number,
  ) {}

  /** Undefined unless the code starts by taking a frame of a constant size. */
  static at(start: number, module: Module, stackPointer: number, localCount: number): FrameUse | undefined {
    const reader = new Reader(module.code, start);
    const bytes = follows(reader, op.GLOBAL_GET, stackPointer) && reader.byte() === op.I32_CONST ? reader.signed() : 0;
    if (bytes <= 0 || reader.byte() !== op.I32_SUB) return undefined;
    const [opcode, local] = [reader.byte(), reader.unsigned()];
    const afterSet = reader.at;
    if (opcode !== op.LOCAL_SET && opcode !== op.LOCAL_TEE) return undefined;
    const hasAddress = opcode === op.LOCAL_TEE || follows(reader, op.LOCAL_GET, local);
    const moves = hasAddress && follows(reader, op.GLOBAL_SET, stackPointer);
    if (!moves && opcode === op.LOCAL_TEE) return undefined;
    return new FrameUse(module, stackPointer, local, bytes, moves ? reader.at : afterSet, localCount);
  }

  /** Just after a `local.get` of the address: steps over the rest if that only restores the stack pointer. */
  skipsRestore(reader: Reader): "frame" | "exit" | undefined {
    const start = reader.at;
    const first = reader.bytes[start];
    if (first !== op.GLOBAL_SET && first !== op.I32_CONST) return undefined;
    const isExit = first === op.I32_CONST;
    if (isExit) reader.at++;
    const fits = !isExit || (reader.signed() === this.bytes && reader.byte() === op.I32_ADD);
    if (fits && follows(reader, op.GLOBAL_SET, this.stackPointer)) return isExit ? "exit" : "frame";
    reader.at = start;
    return undefined;
  }

  /** The reader is after the instruction. Gives the slot that it reads or writes, if any. */
  follow(opcode: number, operand: number, reader: Reader): Slot | undefined {
    const { pending } = this;
    if (opcode === op.LOCAL_GET && operand === this.local) {
      const restore = this.skipsRestore(reader);
      if (restore === "exit") this.exits.push(reader.at);
      this.isRestored ||= restore === "frame";
      if (!restore && !this.escapes) pending.push(this.depth++);
      return undefined;
    }
    if (opcode === op.GLOBAL_GET || opcode === op.GLOBAL_SET) this.isFixed &&= operand !== this.stackPointer;
    else if (opcode === op.LOCAL_SET || opcode === op.LOCAL_TEE) this.isFixed &&= operand !== this.local;
    if (pending.length === 0) return undefined;

    const { taken, given } = effectOf(opcode, operand, this.module);
    const lowest = this.depth - taken;
    this.depth = lowest + given;
    if ((pending.at(-1) as number) < lowest) return undefined;
    const isAccess = opcode >= op.I32_LOAD && opcode <= op.LAST_STORE && pending.pop() === lowest;
    const slot = isAccess ? this.slotAt(operand, opcode) : undefined;
    if (!slot) {
      this.escapes = true;
      pending.length = 0;
    }
    return slot;
  }

  private slotAt(offset: number, opcode: number): Slot | undefined {
    const [type, size] = [op.accessedType(opcode), op.accessedBytes(opcode)];
    const known = this.slots.get(offset);
    if (known) return known.type === type && known.size === size ? known : undefined;
    if (offset + size > this.bytes || (type === op.I64 && size < 8) || this.slots.size === MAX_SLOTS) return undefined;
    for (const [other, slot] of this.slots) if (other < offset + size && offset < other + slot.size) return undefined;
    const slot = { local: this.firstSlot + this.slots.size, type, size };
    this.slots.set(offset, slot);
    return slot;
  }
}

const MAX_SLOTS = 64;

function follows(reader: Reader, opcode: number, operand: number): boolean {
  return reader.byte() === opcode && reader.unsigned() === operand;
}

/** How many values an instruction takes from the operand stack, and gives. One that may branch counts as taking all. */
function effectOf(opcode: number, operand: number, { types, functions }: Module): { taken: number; given: number } {
  if (opcode === op.LOCAL_GET || (opcode >= op.I32_CONST && opcode <= op.F64_CONST)) return { taken: 0, given: 1 };
  if (opcode >= op.I32_LOAD && opcode < op.I32_STORE) return { taken: 1, given: 1 };
  if (opcode >= op.I32_STORE && opcode <= op.LAST_STORE) return { taken: 2, given: 0 };
  if (opcode >= op.I32_EQZ && opcode <= op.LAST_NUMERIC) return { taken: op.isUnary(opcode) ? 1 : 2, given: 1 };
  if (opcode === op.LOCAL_SET || opcode === op.DROP) return { taken: 1, given: 0 };
  if (opcode === op.LOCAL_TEE) return { taken: 1, given: 1 };
  if (opcode === op.SELECT) return { taken: 3, given: 1 };
  if (opcode !== op.CALL && opcode !== op.CALL_INDIRECT) return { taken: 2 ** 20, given: 0 };
  const { params, results } = types[opcode === op.CALL ? (functions[operand] as number) : operand] as FunctionType;
  return { taken: params.length + (opcode === op.CALL ? 0 : 1), given: results.length };
}

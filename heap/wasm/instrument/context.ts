// What is known while one function is rewritten: its locals, and the values on its operand stack.
import type { FunctionType, Module } from "../binary/module.js";
import * as op from "../binary/opcodes.js";
import type { Writer } from "../binary/writer.js";
import { type Probe, SITE_HAS_FRAME, SITE_IN_PROGRAM, SITE_SHIFT } from "./hooks.js";
import { type MemoryMap, RECORD_BYTES } from "./layout.js";
import type { Owner, Plan } from "./plan.js";

export interface ModuleContext {
  module: Module;
  layout: MemoryMap;
  /** Among the module's own globals. */
  stackPointer: number;
  /** The functions that stack.ts and bulk.ts add. */
  moveStack: number;
  copy: number;
  fill: number;
  /** The new number of one of the program's functions. */
  numberOf(index: number): number;
  /** For a replay, by the offset of the instruction that each comes before. A replay also sees every store. */
  probes?: Map<number, Probe>;
}

export const NONE = -1;

export interface Value {
  type: number;
  /** The local that holds its unset bits, or NONE if it is known to have none. */
  unset: number;
  /** A local that holds the value too, or NONE. */
  local: number;
  /** For an i32 constant. */
  constant: number | undefined;
  /** It is the stack pointer, less a constant. */
  isFrame: boolean;
  /** It is 0 or 1, as the result of a comparison is. */
  isBit: boolean;
}

/** The type that holds the unset bits of a value of this type. */
export function bitsType(type: number): number {
  return type === op.I64 || type === op.F64 ? op.I64 : op.I32;
}

/** After a function's own parameters come their unset bits, and then the address of its record on the call stack. */
export function checkedParams({ params }: FunctionType): number[] {
  return [...params, ...params.map(bitsType), op.I32];
}

export class FunctionContext {
  readonly stack: Value[] = [];
  /** The types of the new function's locals, parameters first. */
  readonly locals: number[];
  /** The local with the address of this function's record. */
  readonly frame: number;
  /** Of the instruction in hand. */
  offset = 0;
  /** A frame with no gaps in it, all of which can be written: the local that holds its address, and its size. */
  plainFrame: { local: number; bytes: number } | undefined;
  private readonly spares: number[] = [];
  /** By stack depth and type, the local for unset bits. */
  private readonly slots: number[] = [];

  /** The function whose code is in hand, and how far its record is past this one's. It differs inside an inlined call. */
  private plan: Plan;
  private recordOffset = 0;
  /** The locals of inlined calls that are under way, and of those that are over. */
  private readonly borrowed: number[] = [];
  private readonly returned: number[][] = [[], [], [], []];

  constructor(
    readonly parent: ModuleContext,
    readonly out: Writer,
    plan: Plan,
  ) {
    this.plan = plan;
    this.locals = checkedParams(plan.type);
    this.frame = this.locals.length - 1;
  }

  get owner(): Owner {
    return this.plan.owner;
  }

  get site(): number {
    const { isInProgram, survey, dropsFrame } = this.plan;
    return (
      (this.offset << SITE_SHIFT) |
      (isInProgram ? SITE_IN_PROGRAM : 0) |
      (survey.readsStack && !dropsFrame ? SITE_HAS_FRAME : 0)
    );
  }

  addLocal(type: number): number {
    return this.locals.push(type) - 1;
  }

  /** A local for a variable. That of an inlined call serves again after it. */
  addVariable(type: number): number {
    if (this.recordOffset === 0) return this.addLocal(type);
    const local = this.returned[op.I32 - type]?.pop() ?? this.addLocal(type);
    this.borrowed.push(local);
    return local;
  }

  /** Runs `rewrite` for an inlined call. The callee still has a record, so stacks are as they would be without. */
  inside(callee: Plan, rewrite: () => void): void {
    const { plan, borrowed } = this;
    const count = borrowed.length;
    this.recordSite();
    this.plan = callee;
    this.recordOffset += RECORD_BYTES;
    rewrite();
    this.recordOffset -= RECORD_BYTES;
    this.plan = plan;
    for (const local of borrowed.splice(count)) this.returned[op.I32 - (this.locals[local] as number)]?.push(local);
  }

  /** The address of the running function's record, or of one so many bytes further on. */
  getRecord(further = 0): Writer {
    const offset = this.recordOffset + further;
    return offset === 0 ? this.out.get(this.frame) : this.out.get(this.frame).i32(offset).byte(op.I32_ADD);
  }

  /** A local for use within one instruction. */
  spare(type: number, number: number): number {
    const key = number * 4 + (op.I32 - type);
    this.spares[key] ??= this.addLocal(type);
    return this.spares[key];
  }

  /** The local for the unset bits of a value at this depth; by default, of the next to be pushed. */
  slot(type: number, depth: number = this.stack.length): number {
    const key = depth * 2 + (op.I32 - bitsType(type));
    this.slots[key] ??= this.addLocal(bitsType(type));
    return this.slots[key];
  }

  push(type: number, unset: number = NONE): Value {
    const value = { type, unset, local: NONE, constant: undefined, isFrame: false, isBit: false };
    this.stack.push(value);
    return value;
  }

  pushConstant(constant: number): void {
    this.out.i32(constant);
    this.push(op.I32).constant = constant;
  }

  /** Pushes a value whose unset bits the code just written has left on the real stack. */
  pushComputed(type: number): void {
    this.out.set(this.slot(type));
    this.push(type, this.slot(type));
  }

  pop(): Value {
    return this.stack.pop() as Value;
  }

  getUnset({ type, unset }: Value): Writer {
    return unset === NONE ? this.out.integer(bitsType(type), 0) : this.out.get(unset);
  }

  /** The unset bits of two values of one type, together. */
  getEitherUnset(a: Value, b: Value): Writer {
    if (a.unset === NONE || b.unset === NONE) return this.getUnset(a.unset === NONE ? b : a);
    return this.out.get(a.unset).get(b.unset).arithmetic(bitsType(a.type), op.I32_OR);
  }

  /** For a value that `keep` was given. */
  getValue({ local, constant }: Value): Writer {
    return constant === undefined ? this.out.get(local) : this.out.i32(constant);
  }

  /** Lets `getValue` fetch the top value of the real stack, or the two top ones. They stay there. */
  keep(lower: Value, upper?: Value): void {
    const isLoose = lower.local === NONE && lower.constant === undefined;
    if (upper && isLoose) {
      upper.local = this.spare(upper.type, 1);
      lower.local = this.spare(lower.type, 0);
      this.out.set(upper.local).tee(lower.local).get(upper.local);
      return;
    }
    const top = upper ?? lower;
    if (top.local !== NONE || top.constant !== undefined) return;
    top.local = this.spare(top.type, 0);
    this.out.tee(top.local);
  }

  /** Copies the unset bits that values on the stack share with a variable: with `shared`, or with any. */
  detach(shared?: number): void {
    for (let depth = 0; depth < this.stack.length; depth++) {
      const value = this.stack[depth] as Value;
      if (value.unset === NONE || (shared !== undefined && value.unset !== shared)) continue;
      const own = this.slot(value.type, depth);
      if (value.unset !== own) this.out.get(value.unset).set(own);
      value.unset = own;
    }
  }

  /** Calls a function whose last parameters are the frame and the site. */
  callHere(index: number): Writer {
    return this.getRecord().i32(this.site).with(op.CALL, index);
  }

  /** Calls the hook if any bit of this i32 is unset. */
  requireSet({ unset }: Value, hook: number): void {
    if (unset === NONE) return;
    this.out.block().get(unset).byte(op.I32_EQZ).leaveIf();
    this.callHere(hook).end();
  }

  /** Notes in this function's record where it is. */
  recordSite(): Writer {
    return this.out.get(this.frame).i32(this.site).memory(op.I32_STORE, this.recordOffset);
  }
}

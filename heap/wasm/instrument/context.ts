// What is known while one function is rewritten: its locals, and the values on its operand stack.
import type { FunctionType, Module } from "../binary/module.js";
import * as op from "../binary/opcodes.js";
import type { Writer } from "../binary/writer.js";
import { type Probe, SITE_SHIFT } from "./hooks.js";
import type { Layout } from "./layout.js";

/** Whose source a function came from. A `template` is the library's, but was compiled with the program. */
export type Owner = "submitted" | "given" | "template" | "library";

export interface ModuleContext {
  module: Module;
  layout: Layout;
  /** Among the module's own globals. */
  stackPointer: number;
  /** The function that stack.ts adds. */
  moveStack: number;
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
  private readonly spares: number[] = [];
  /** By stack depth and type, the local for unset bits. */
  private readonly slots: number[] = [];

  constructor(
    readonly parent: ModuleContext,
    readonly out: Writer,
    readonly type: FunctionType,
    readonly owner: Owner,
    private readonly siteFlags: number,
  ) {
    this.locals = checkedParams(type);
    this.frame = this.locals.length - 1;
  }

  get site(): number {
    return (this.offset << SITE_SHIFT) | this.siteFlags;
  }

  addLocal(type: number): number {
    return this.locals.push(type) - 1;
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
    return this.out.get(this.frame).i32(this.site).with(op.CALL, index);
  }

  /** Calls the hook if any bit of this i32 is unset. */
  requireSet({ unset }: Value, hook: number): void {
    if (unset === NONE) return;
    this.out.block().get(unset).byte(op.I32_EQZ).leaveIf();
    this.callHere(hook).end();
  }

  /** Notes in this function's record where it is. */
  recordSite(): Writer {
    return this.out.get(this.frame).i32(this.site).memory(op.I32_STORE, 0);
  }
}

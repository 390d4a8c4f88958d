// A function's own locals. Each that can hold an unset value gets a second local for its unset bits.
import * as op from "../binary/opcodes.js";
import { bitsType, type FunctionContext, NONE } from "./context.js";

interface Variable {
  type: number;
  /** Its number in the new function. */
  local: number;
  unset: number;
  /** It is assigned at one place only, and that has been passed: what was true of that value stays true. */
  isFixed: boolean;
  isFrame: boolean;
}

export class Variables {
  private readonly all: Variable[];

  /** `assignments` counts, for each local, the instructions that set it. */
  constructor(
    private readonly context: FunctionContext,
    declared: number[],
    private readonly assignments: number[],
  ) {
    const { params } = context.type;
    const variable = (type: number, local: number, unset: number) => ({
      ...{ type, local, unset },
      ...{ isFixed: false, isFrame: false },
    });
    this.all = params.map((type, index) => variable(type, index, params.length + index));
    for (const type of declared) this.all.push(variable(type, context.addLocal(type), NONE));
  }

  get(index: number): void {
    const variable = this.all[index] as Variable;
    if (variable.unset === NONE && !variable.isFixed) variable.unset = this.context.addLocal(bitsType(variable.type));
    this.context.out.get(variable.local);
    this.push(variable);
  }

  /** local.set or local.tee */
  set(opcode: number, index: number): void {
    const { context } = this;
    const variable = this.all[index] as Variable;
    const value = context.pop();
    for (const other of context.stack) if (other.local === variable.local) other.local = NONE;
    context.out.with(opcode, variable.local);
    if (variable.unset === NONE && value.unset === NONE && this.assignments[index] === 1) {
      variable.isFixed = true;
      variable.isFrame = value.isFrame;
    } else {
      if (variable.unset === NONE) variable.unset = context.addLocal(bitsType(variable.type));
      else context.detach(variable.unset);
      context.getUnset(value).set(variable.unset);
    }
    if (opcode === op.LOCAL_TEE) this.push(variable);
  }

  private push({ type, local, unset, isFrame }: Variable): void {
    const value = this.context.push(type, unset);
    value.local = local;
    value.isFrame = isFrame;
  }
}

// A function's own locals. Each that can hold an unset value gets a second local for its unset bits.
// Unoptimised code has a local for every temporary, and V8 takes time and memory for each local at each check.
// So locals are shared among variables that are not in use at the same time.
import * as op from "../binary/opcodes.js";
import { bitsType, type FunctionContext, NONE } from "./context.js";
import type { Plan } from "./plan.js";
import { endOfUse, type Usage } from "./survey.js";

/** Locals of the new function. */
interface Place {
  type: number;
  local: number;
  unset: number;
  /** The offset after which another variable may have it. */
  freeAfter: number;
}

interface Variable {
  place: Place;
  /** It is assigned at one place only, a value with no unset bits, and that place has been passed. */
  isAlwaysSet: boolean;
  isFrame: boolean;
}

export class Variables {
  private readonly all: Variable[];
  /** For those whose one assignment is of a constant. They need no local. */
  private readonly constants: number[] = [];
  private readonly shared: Place[] = [];

  private readonly usages: Usage[];

  /** An inlined call's arguments are taken from the operand stack. */
  constructor(
    private readonly context: FunctionContext,
    private readonly plan: Plan,
    private readonly isInlined: boolean,
  ) {
    const { params } = plan.type;
    this.usages = plan.survey.usages;
    this.all = isInlined
      ? []
      : params.map((type, local) => {
          const place = { type, local, unset: params.length + local, freeAfter: Number.POSITIVE_INFINITY };
          return { place, isAlwaysSet: false, isFrame: false };
        });
    for (let local = params.length - 1; isInlined && local >= 0; local--) this.set(op.LOCAL_SET, local, true);
  }

  get(index: number): void {
    const constant = this.constants[index];
    if (constant === undefined) this.getLocal(index);
    else this.context.pushConstant(constant);
  }

  private getLocal(index: number): void {
    const variable = this.all[index] ?? this.add(index);
    this.context.out.get(variable.place.local);
    this.push(variable);
  }

  /** local.set or local.tee. Gives the new function's local, if one is needed. */
  set(opcode: number, index: number, isArgument = false): number {
    const { context } = this;
    const isOnlyAssignment = !this.all[index] && (this.usages[index]?.assignments ?? 0) === (isArgument ? 0 : 1);
    const value = context.pop();
    if (isOnlyAssignment && value.constant !== undefined) {
      this.constants[index] = value.constant;
      if (opcode === op.LOCAL_TEE) context.stack.push(value);
      else context.out.byte(op.DROP);
      return NONE;
    }
    const variable = this.all[index] ?? this.add(index, value.isFrame);
    const { place } = variable;
    for (const other of context.stack) if (other.local === place.local) other.local = NONE;
    context.out.with(opcode, place.local);
    if (isOnlyAssignment && value.unset === NONE) {
      variable.isAlwaysSet = true;
      variable.isFrame = value.isFrame;
    } else {
      context.detach(this.unsetOf(place));
      context.getUnset(value).set(place.unset);
    }
    if (opcode === op.LOCAL_TEE) this.push(variable);
    return place.local;
  }

  private add(index: number, isFrame = false): Variable {
    const { context } = this;
    const type = this.plan.locals[index] as number;
    // An optimiser may read a local that it did not set, where any value will do. That must not be another's unset one.
    // And a probe may ask for the frame's address at any time.
    const freeAfter =
      context.owner === "library" || isFrame || this.isInlined
        ? Number.POSITIVE_INFINITY
        : endOfUse(this.usages[index] as Usage);
    const canShare = freeAfter !== Number.POSITIVE_INFINITY;
    let place = canShare ? this.shared.find((one) => one.type === type && one.freeAfter <= context.offset) : undefined;
    if (!place) {
      place = { type, local: context.addVariable(type), unset: NONE, freeAfter };
      if (canShare) this.shared.push(place);
    }
    place.freeAfter = freeAfter;
    this.all[index] = { place, isAlwaysSet: false, isFrame: false };
    return this.all[index];
  }

  private unsetOf(place: Place): number {
    if (place.unset === NONE) place.unset = this.context.addVariable(bitsType(place.type));
    return place.unset;
  }

  private push({ place, isAlwaysSet, isFrame }: Variable): void {
    const value = this.context.push(place.type, isAlwaysSet ? NONE : this.unsetOf(place));
    value.local = place.local;
    value.isFrame = isFrame;
  }
}

// Decides how each function is rewritten. The library's small functions lose their frames and are inlined, since
// `v[i]` or `s.size()` is a chain of calls that nothing has optimised. The program's own stay as they are.
import type { Body, FunctionType, Module } from "../binary/module.js";
import { Reader } from "../binary/reader.js";
import { type Survey, survey } from "./survey.js";

/** Whose source a function came from. A `template` is the library's, but was compiled with the program. */
export type Owner = "submitted" | "given" | "template" | "library";

/** Bytes of code, with all that is inlined in it. Most of the compiled library never runs, so there it must cost no time. */
const MAX_INLINED_BYTES = { inLibrary: 200, elsewhere: 400 };
/** Inlined calls are not counted, and the call stack has room for this many between two that are. */
const MAX_INLINED_DEPTH = 6;

export class Plan {
  readonly type: FunctionType;
  readonly body: Body;
  /** After the declarations of its locals. */
  readonly codeStart: number;
  /** The types of its parameters, its locals, and the locals that stand for its slots. */
  readonly locals: number[];
  readonly survey: Survey;
  readonly isInProgram: boolean;
  readonly dropsFrame: boolean;
  /** What inlining it takes. Undefined while that is being worked out, as for a recursive call, or if it cannot be. */
  private cost: { bytes: number; depth: number; calls: boolean } | undefined;
  private isCostKnown = false;
  private readonly decisions = new Map<number, Plan | undefined>();

  constructor(
    private readonly plans: Plans,
    index: number,
    readonly owner: Owner,
  ) {
    const { module, stackPointer } = plans;
    this.type = module.types[module.functions[index] as number] as FunctionType;
    this.body = module.bodies[index - module.imports.length] as Body;
    const reader = new Reader(module.code, this.body.start, this.body.end);
    this.locals = [...this.type.params];
    for (let groups = reader.unsigned(); groups > 0; groups--)
      for (let count = reader.unsigned(), type = reader.byte(); count > 0; count--) this.locals.push(type);
    this.codeStart = reader.at;
    this.survey = survey(reader, module, stackPointer, this.locals.length);
    this.isInProgram = owner === "submitted" || owner === "given";
    const { frame, loops, calls } = this.survey;
    // The leak check looks for pointers in frames. A loop, as in `list::clear`, may hold the only one while it calls the program.
    this.dropsFrame = !this.isInProgram && frame !== undefined && !frame.escapes && !(loops && calls);
    if (this.dropsFrame) for (const { type } of frame?.slots.values() ?? []) this.locals.push(type);
  }

  /** Some call is left once the others are inlined. */
  get makesCalls(): boolean {
    const { callsIndirectly, callees } = this.survey;
    return callsIndirectly || callees.some((index) => this.inlined(index)?.cost?.calls ?? true);
  }

  /** The function that a call of `index` stands for, if it is inlined here. */
  inlined(index: number): Plan | undefined {
    // Its own cost comes first, and a decision stands, or a recursive function could be inlined in itself without end.
    this.findCost();
    if (!this.decisions.has(index)) this.decisions.set(index, this.decide(index));
    return this.decisions.get(index);
  }

  private decide(index: number): Plan | undefined {
    const most = MAX_INLINED_BYTES[this.owner === "library" ? "inLibrary" : "elsewhere"];
    const callee = this.plans.inlines ? this.plans.of(index) : undefined;
    const cost = callee?.findCost();
    return cost && cost.bytes <= most && cost.depth <= MAX_INLINED_DEPTH ? callee : undefined;
  }

  private findCost(): Plan["cost"] {
    if (this.isCostKnown) return this.cost;
    this.isCostKnown = true;
    if (!this.plans.inlines) return undefined;
    const { loops, catches, callees, usages } = this.survey;
    // Its locals are used again by the next, so it must not read one that it has not set.
    const setsFirst = usages.every((usage, local) => local < this.type.params.length || usage.scope);
    if (!this.dropsFrame || loops || catches || !setsFirst) return undefined;
    const cost = { bytes: this.body.end - this.codeStart, depth: 1, calls: this.survey.callsIndirectly };
    for (const index of callees) {
      const inner = this.inlined(index)?.cost;
      cost.calls ||= inner?.calls ?? true;
      if (inner) Object.assign(cost, { bytes: cost.bytes + inner.bytes, depth: Math.max(cost.depth, inner.depth + 1) });
    }
    this.cost = cost;
    return cost;
  }
}

/** A plan for each function that is not imported, made when it is first wanted. */
export class Plans {
  private readonly made: Plan[] = [];

  constructor(
    readonly module: Module,
    readonly stackPointer: number,
    private readonly owners: Owner[],
    readonly inlines: boolean,
  ) {}

  of(index: number): Plan | undefined {
    const owner = this.owners[index - this.module.imports.length];
    if (owner) this.made[index] ??= new Plan(this, index, owner);
    return this.made[index];
  }
}

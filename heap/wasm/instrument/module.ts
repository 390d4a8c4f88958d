// Adds checks to a linked module, libraries and all, as Valgrind does to a native program. Most of the C++ library is
// linked in through tables of virtual functions and never runs, so its larger parts get their checks at their first call.
import { external, type FunctionType, type Module, section } from "../binary/module.js";
import * as op from "../binary/opcodes.js";
import { Writer } from "../binary/writer.js";
import { writeBulk } from "./bulk.js";
import { bitsType, checkedParams, type ModuleContext } from "./context.js";
import { rewriteFunction } from "./function.js";
import { HOOK_COUNT, HOOK_MODULE, hook, hookTypes, registerNames } from "./hooks.js";
import type { MemoryMap } from "./layout.js";
import { type Owner, type Plan, Plans } from "./plan.js";
import { moveStackType, writeMoveStack } from "./stack.js";

const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const FUNCTION_REFERENCE = 0x70;
/** Less code than this is not worth a module of its own. */
const BYTES_WORTH_POSTPONING = 2500;

export const STACK_POINTER = "__stack_pointer";
/** The module from which a later part imports what the first exports. */
export const FIRST_PART = "first";

/** The name under which the host can set one of the program's own globals. */
export const globalExport = (index: number): string => `global ${index}`;

/**
 * Its parts import their memory and have no data: the host fills that in for each run. The program's imports are
 * named by their numbers, and `owners` has an entry for each function that is not imported.
 */
export class CheckedModule {
  private readonly plans: Plans;
  private readonly parts = new Map<number | undefined, WebAssembly.Module>();

  constructor(
    private readonly module: Module,
    private readonly layout: MemoryMap,
    private readonly owners: Owner[],
    private readonly probes?: ModuleContext["probes"],
  ) {
    const stackPointer = module.globals.findIndex(({ name }) => name === STACK_POINTER);
    // A replay is short, so there inlining would cost more time than it saves.
    this.plans = new Plans(module, stackPointer, owners, !probes);
  }

  /** The first part, or the one that a place in the table needs. */
  part(place?: number): WebAssembly.Module {
    if (!this.parts.has(place))
      this.parts.set(place, new WebAssembly.Module(place === undefined ? this.firstPart() : this.laterPart(place)));
    return this.parts.get(place) as WebAssembly.Module;
  }

  /** All that is exported, and what it calls. It defines the globals, the table and the tags. */
  private firstPart(): Uint8Array {
    const { module, owners } = this;
    const part = new Part(module, this.layout, this.plans, this.probes);
    const exported = module.exports.filter(({ kind }) => kind === external.function);
    const exports = exported.map(({ name, index }) => ({ name: `function ${name}`, index: part.numberOf(index) }));
    part.rewriteWanted();
    const elements = module.elements.map(({ start, functions }) => ({
      start,
      functions: functions.map((index, at) => {
        const isLibrarys = owners[index - module.imports.length] === "library";
        return isLibrarys && part.wouldAdd(index, BYTES_WORTH_POSTPONING)
          ? part.stub(index, start + at)
          : part.numberOf(index);
      }),
    }));
    return part.finish(elements, exports);
  }

  /** The function at this place in the table, and what it calls. Instantiating it puts the function there. */
  private laterPart(place: number): Uint8Array {
    const part = new Part(this.module, this.layout, this.plans, this.probes);
    const [index] = this.module.elements.flatMap(({ start, functions }) => functions[place - start] ?? []);
    return part.finish([{ start: place, functions: [part.numberOf(index as number)] }]);
  }
}

/** One WebAssembly module. Its functions are the hooks, the program's imports, three of our own, and then the program's. */
class Part implements ModuleContext {
  readonly stackPointer: number;
  readonly moveStack: number;
  readonly copy: number;
  readonly fill: number;
  /** The program's functions in their new order. A stub has the place in the table of what it stands for. */
  private readonly wanted: { index: number; place?: number }[] = [];
  private readonly numbers = new Map<number, number>();
  private readonly bodies = new Writer(1 << 18);
  private written = 0;

  constructor(
    readonly module: Module,
    readonly layout: MemoryMap,
    private readonly plans: Plans,
    readonly probes: ModuleContext["probes"],
  ) {
    const { bodies } = this;
    this.stackPointer = plans.stackPointer;
    this.moveStack = HOOK_COUNT + module.imports.length;
    // In a replay the hooks see every write.
    [this.copy, this.fill] = probes ? [hook.copy, hook.fill] : [this.moveStack + 1, this.moveStack + 2];
    bodies.measured(() => writeMoveStack(bodies, this));
    for (const kind of ["copy", "fill"] as const) bodies.measured(() => writeBulk(bodies, layout, kind));
  }

  numberOf(index: number): number {
    if (index < this.module.imports.length) return HOOK_COUNT + index;
    if (!this.numbers.has(index)) this.numbers.set(index, this.add({ index }));
    return this.numbers.get(index) as number;
  }

  stub(index: number, place: number): number {
    return this.add({ index, place });
  }

  /** Whether the function and what it calls come to so many more bytes of code. */
  wouldAdd(index: number, bytes: number): boolean {
    let left = bytes;
    const reached = new Set([index]);
    for (const each of reached) {
      const body = this.numbers.has(each) ? undefined : this.module.bodies[each - this.module.imports.length];
      if (!body) continue;
      left -= body.end - body.start;
      if (left <= 0) return true;
      for (const callee of (this.plans.of(each) as Plan).survey.callees) reached.add(callee);
    }
    return false;
  }

  /** Rewriting one makes others wanted. */
  rewriteWanted(): void {
    const { bodies } = this;
    for (let next = this.wanted[this.written]; next; next = this.wanted[++this.written]) {
      const { index, place } = next;
      bodies.measured(() => {
        if (place === undefined) rewriteFunction(bodies, this, this.plans.of(index) as Plan);
        else this.writeStub(this.module.functions[index] as number, place);
      });
    }
  }

  /** Without `exports` it is a later part. */
  finish(elements: Module["elements"], exports?: { name: string; index: number }[]): Uint8Array {
    this.rewriteWanted();
    const { types, imports, functions, globals, table } = this.module;
    const out = new Writer(this.bodies.length + (1 << 16)).append(HEADER);
    const write = <T>(id: number, items: readonly T[], item: (item: T, index: number) => void): void => {
      if (items.length > 0) out.byte(id).measured(() => out.list(items, item));
    };

    // The old types stay, for the tags. Then come their checked forms, and a type for each function of the host's or ours.
    const importTypes = imports
      .map((_, index) => types[functions[index] as number] as FunctionType)
      .map((type) => ({ ...type, params: checkedParams(type) }));
    const ownTypes = [moveStackType, hookTypes.copy, hookTypes.fill];
    const allTypes = [...types, ...types.map(checkedType), ...Object.values(hookTypes), ...importTypes, ...ownTypes];
    const tagType = allTypes.push({ params: [op.I32], results: [] }) - 1;
    // A program that never throws has no tag, but may have cleanups, which need one.
    const tags = this.module.tags.length > 0 ? this.module.tags : [tagType];
    const shared = [
      ...[...registerNames, ...globals.map((_, index) => globalExport(index))].map((name, index) => ({
        name,
        kind: external.global,
        index,
        type: [op.I32, 1],
      })),
      ...tags.map((type, index) => ({ name: `tag ${index}`, kind: external.tag, index, type: [0, type] })),
      ...(table ? [{ name: "table", kind: external.table, index: 0, type: [FUNCTION_REFERENCE, 0, 0] }] : []),
    ];
    const imported = [
      ...[...Object.keys(hookTypes), ...imports.keys()].map((name, index) => {
        const from = index < HOOK_COUNT ? HOOK_MODULE : "program";
        return { from, name: String(name), kind: external.function, type: [2 * types.length + index] };
      }),
      { from: HOOK_MODULE, name: "memory", kind: external.memory, type: [0, 0] },
      ...(exports ? [] : shared.map((each) => ({ from: FIRST_PART, ...each }))),
    ];
    const defined = [
      ...ownTypes.map((_, at) => tagType - ownTypes.length + at),
      ...this.wanted.map(({ index }) => types.length + (functions[index] as number)),
    ];

    write(section.type, allTypes, ({ params, results }) => out.byte(0x60).sized(params).sized(results));
    write(section.import, imported, ({ from, name, kind, type }) => {
      out.name(from).name(name).byte(kind);
      for (const number of type) out.unsigned(number);
    });
    write(section.function, defined, (type) => out.unsigned(type));
    if (exports) {
      if (table) out.byte(section.table).sized(table);
      write(section.tag, tags, (type) => out.with(0, type));
      const values = [...registerNames.map(() => 0), ...globals.map(({ value }) => value)];
      write(section.global, values, (value) => out.byte(op.I32).byte(1).i32(value).end());
      const exported = [...shared, ...exports.map((each) => ({ ...each, kind: external.function }))];
      write(section.export, exported, ({ name, kind, index }) => out.name(name).with(kind, index));
    }
    write(section.element, elements, (element) => {
      out.byte(0).i32(element.start).end();
      out.list(element.functions, (number) => out.unsigned(number));
    });
    out.byte(section.code).measured(() => out.unsigned(defined.length).append(this.bodies.written()));
    return out.written();
  }

  private add(wanted: Part["wanted"][number]): number {
    return this.moveStack + 2 + this.wanted.push(wanted);
  }

  /** It has the host put the real function in its place, and calls that. */
  private writeStub(type: number, place: number): void {
    const { bodies, module } = this;
    bodies.unsigned(0).i32(place).with(op.CALL, hook.addPart);
    for (const param of checkedParams(module.types[type] as FunctionType).keys()) bodies.get(param);
    bodies
      .i32(place)
      .with(op.CALL_INDIRECT, module.types.length + type)
      .byte(0)
      .end();
  }
}

function checkedType(type: FunctionType): FunctionType {
  return { params: checkedParams(type), results: [...type.results, ...type.results.map(bitsType)] };
}

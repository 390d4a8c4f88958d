// Adds checks to a linked module, libraries and all, as Valgrind does to a native program.
import { external, type FunctionType, type Module, section } from "../binary/module.js";
import { I32 } from "../binary/opcodes.js";
import { Writer } from "../binary/writer.js";
import { bitsType, checkedParams, type ModuleContext, type Owner } from "./context.js";
import { rewriteFunction } from "./function.js";
import { HOOK_COUNT, HOOK_MODULE, hookTypes, registerNames } from "./hooks.js";
import type { Layout } from "./layout.js";
import { moveStackType, writeMoveStack } from "./stack.js";

const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
/** About how much larger the checks make the code. */
const GROWTH = 8;

export const STACK_POINTER = "__stack_pointer";

/** The name under which the host can set one of the program's own globals. */
export const globalExport = (index: number): string => `global ${index}`;

/**
 * The new module imports its memory and has no data: the host fills that in for each run. The program's imports are
 * named by their numbers, and `owners` has an entry for each function that is not imported.
 */
export function addChecks(
  module: Module,
  layout: Layout,
  owners: Owner[],
  probes?: ModuleContext["probes"],
): Uint8Array {
  const { types, imports, functions, bodies, globals, elements, table, tags } = module;
  const stackPointer = globals.findIndex(({ name }) => name === STACK_POINTER);
  const context: ModuleContext = { module, layout, stackPointer, moveStack: HOOK_COUNT + functions.length, probes };
  const out = new Writer(GROWTH * module.code.length + 4096).append(HEADER);
  const write = <T>(id: number, items: readonly T[], item: (item: T, index: number) => void): void => {
    if (items.length > 0) out.byte(id).measured(() => out.list(items, item));
  };
  const typeOf = (index: number) => types[functions[index] as number] as FunctionType;

  // The old types stay, for the tags. Then come their checked forms, a type for each import, and that of moveStack.
  const importTypes = imports.map((_, index) => ({ ...typeOf(index), params: checkedParams(typeOf(index)) }));
  const allTypes = [...types, ...types.map(checkedType), ...Object.values(hookTypes), ...importTypes, moveStackType];
  const tagType = allTypes.push({ params: [I32], results: [] }) - 1;
  write(section.type, allTypes, ({ params, results }) => out.byte(0x60).sized(params).sized(results));
  const imported = [
    ...Object.keys(hookTypes).map((name) => [HOOK_MODULE, name] as const),
    ...imports.map((_, index) => ["program", String(index)] as const),
    [HOOK_MODULE, "memory"] as const,
  ];
  write(section.import, imported, ([from, name], index) => {
    out.name(from).name(name);
    if (name === "memory") out.byte(external.memory).with(0, 0);
    else out.with(external.function, 2 * types.length + index);
  });
  const defined = [...functions.slice(imports.length).map((type) => types.length + type), tagType - 1];
  write(section.function, defined, (type) => out.unsigned(type));
  if (table) out.byte(section.table).sized(table);
  // A program that never throws has no tag, but may have cleanups, which need one.
  write(section.tag, tags.length > 0 ? tags : [tagType], (type) => out.with(0, type));
  const values = [...registerNames.map(() => 0), ...globals.map(({ value }) => value)];
  write(section.global, values, (value) => out.byte(I32).byte(1).i32(value).end());
  const exported = [
    ...[...registerNames, ...globals.map((_, index) => globalExport(index))].map((name, index) => {
      return { name, kind: external.global, index };
    }),
    ...module.exports
      .filter(({ kind }) => kind === external.function)
      .map(({ name, kind, index }) => ({ name: `function ${name}`, kind, index: HOOK_COUNT + index })),
  ];
  write(section.export, exported, ({ name, kind, index }) => out.name(name).with(kind, index));
  write(section.element, elements, (element) => {
    out.byte(0).i32(element.start).end();
    out.list(element.functions, (index) => out.unsigned(HOOK_COUNT + index));
  });
  write(section.code, [...bodies, undefined], (body, index) => {
    out.measured(() => {
      if (body) rewriteFunction(out, context, typeOf(imports.length + index), body, owners[index] as Owner);
      else writeMoveStack(out, context);
    });
  });
  return out.written();
}

function checkedType(type: FunctionType): FunctionType {
  return { params: checkedParams(type), results: [...type.results, ...type.results.map(bitsType)] };
}

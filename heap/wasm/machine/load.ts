// Makes a module ready to run: adds the checks, and joins it to its host.

import { useTracer } from "../../core/tracer.js";
import { fromBase64 } from "../../support/bytes.js";
import { type Module, parseModule } from "../binary/module.js";
import { HOOK_MODULE, registerNames } from "../instrument/hooks.js";
import { planLayout } from "../instrument/layout.js";
import { CheckedModule, FIRST_PART, globalExport, STACK_POINTER } from "../instrument/module.js";
import type { Setup } from "../types.js";
import { useFiles } from "../wasi/files.js";
import { systemCall } from "../wasi/wasi.js";
import { tracer } from "./call-stack.js";
import { hooks } from "./checks.js";
import { Unsupported } from "./halt.js";
import { runtimeImports } from "./imports.js";
import { createMemory } from "./memory.js";
import type { Observer } from "./observer.js";
import { type Registers, registers, useRegisters } from "./registers.js";
import { functions, loadSymbols } from "./symbols.js";
import { forgetDescriptions } from "./variables.js";

export interface Loaded {
  setup: Setup;
  observer?: Observer;
  module: Module;
  /** The module's own that can change, with the values that they start with. */
  globals: [WebAssembly.Global, number][];
  start: Exported;
  exported(name: string): Exported | undefined;
}

/** It takes the address of its record on the call stack. */
type Exported = (frame: number) => void;

/** The machine has room for one module at a time. */
export let current: Loaded | undefined;

/** Explaining goes to and fro between a program, its replay and its mutants, and adding the checks is most of a short run. */
const KEPT_MODULES = 3;
let kept: { key: string; bytes: string; module: Module; checked: CheckedModule }[] = [];

export function load(setup: Setup, observer?: Observer): Loaded {
  current = undefined;
  const key = JSON.stringify([observer !== undefined, setup.limits.memoryMB, setup.program]);
  const earlier = kept.find((each) => each.key === key && each.bytes === setup.module.bytes);
  const module = earlier?.module ?? parseModule(fromBase64(setup.module.bytes));
  const layout = planLayout(module, setup.limits.memoryMB * 2 ** 20);
  if (!layout) throw new Unsupported("more global variables than fit in its memory");
  loadSymbols(module, setup.program);
  forgetDescriptions();
  useTracer(tracer);
  useFiles(setup.files);
  const owners = functions.map(({ owner }) => owner);
  const probes = observer?.probesIn(module);
  const checked = earlier?.checked ?? new CheckedModule(module, layout, owners, probes);
  if (!earlier) kept = [{ key, bytes: setup.module.bytes, module, checked }, ...kept].slice(0, KEPT_MODULES);
  const hosted = { ...runtimeImports, ...observer?.imports };
  const addPart = (place: number): void =>
    void new WebAssembly.Instance(checked.part(place), { ...imports, [FIRST_PART]: exports });
  const imports = {
    [HOOK_MODULE]: { ...hooks, ...observer?.hooks, addPart, memory: createMemory(layout) },
    program: Object.fromEntries(module.imports.map((each) => resolve(each, hosted)).entries()),
  };
  const { exports } = new WebAssembly.Instance(checked.part(), imports);
  const global = (name: string) => exports[name] as WebAssembly.Global;
  useRegisters({
    ...Object.fromEntries(registerNames.map((name) => [name, global(name)])),
    stackPointer: global(globalExport(module.globals.findIndex(({ name }) => name === STACK_POINTER))),
  } as Registers);
  registers.lowestStack.value = layout.stackTop;
  current = {
    setup,
    observer,
    module,
    globals: module.globals.flatMap(({ isMutable, value }, index) =>
      isMutable ? [[global(globalExport(index)), value]] : [],
    ),
    start: exports["function _start"] as Exported,
    exported: (name) => exports[`function ${name}`] as Exported | undefined,
  };
  return current;
}

// biome-ignore lint/suspicious/noExplicitAny: the module's types say what each is given
type HostFunction = (...args: any[]) => unknown;

function resolve({ module, name }: Module["imports"][number], hosted: typeof runtimeImports): HostFunction {
  if (module === "wasi_snapshot_preview1") return systemCall(name);
  if (module === "heapgrade" && Object.hasOwn(hosted, name)) return hosted[name] as HostFunction;
  throw new Unsupported(`the outside function ${name.slice(0, 100)}`);
}
